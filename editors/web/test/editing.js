import assert from "node:assert/strict";
import { ANBN } from "./grammars.js";
import { scenario } from "./site.js";

scenario("it opens on an example with its verdicts, colours and derivation", async (p) => {
  await p.open();
  await p.lens(/^✓ no difference/).waitFor();
  await p.lens(/^✓ rejected/).waitFor();
  await p.verdict("aabbcc is accepted");
  await p.run.locator(".pictures svg").waitFor();
  assert.equal(await p.page.locator(".token-type").first().textContent(), "S");
  await p.problem("No errors").waitFor();
});

scenario("every example in the menu passes its tests", async (p) => {
  await p.open();
  await p.button("Examples").click();
  const names = await p.page.locator(".menu .label").allTextContents();
  await p.page.keyboard.press("Escape");
  assert.ok(names.length > 20, names.join());
  for (const [index, name] of names.entries()) {
    await p.button("Examples").click();
    await p.page.getByRole("menuitem").nth(index).click();
    await p.lens("run all").click();
    const summary = await p.notice("passed").textContent();
    assert.match(summary, /^[1-9]\d* passed, 0 failed, 0 unknown/, name);
  }
});

scenario("a wrong grammar gets its counterexample, and a repair mends it", async (p) => {
  await p.open();
  await p.write((await p.text()).replace("cC -> cc\n", ""));
  await p.lens("missing word: a a b b c c").click();
  await p.verdict("is rejected");
  await p.run.getByRole("tab", { name: "Closest derivation" }).waitFor();
  await p.problem("is in the language").getByRole("button", { name: "Fixes…" }).click();
  await p.choice("Add the rule c C -> c c").click();
  await p.lens(/^✓ no difference/).waitFor();
  await p.run.getByText("The file has changed").waitFor();
});

scenario("the keyboard alone fixes, formats, explains, renames and runs", async (p) => {
  const { keyboard } = p.page;
  await p.openWith("%form chomsky\nS  ->   '😀' B\nB -> b\n// accept: 😀 b");
  await p.problem("line 2").waitFor();
  await p.editor.press("F8");
  assert.equal(await p.page.evaluate(() => String(getSelection())), "'😀' B");
  await keyboard.press("ControlOrMeta+.");
  await p.choice(/./).waitFor();
  await keyboard.press("Enter");
  await p.problem("No errors").waitFor();
  await keyboard.press("Shift+Alt+F");
  await p.untilText(/^S +-> \S+ B$/m);
  await keyboard.press("ControlOrMeta+Home");
  await keyboard.press("ArrowDown");
  await keyboard.press("ControlOrMeta+i");
  await p.page.locator(".markdown", { hasText: "start symbol" }).waitFor();
  p.page.once("dialog", (dialog) => dialog.accept("Top"));
  await keyboard.press("F2");
  await p.untilText(/^Top +->/m);
  await keyboard.press("ControlOrMeta+End");
  await keyboard.press("ArrowUp");
  await p.lens(/^✓ accepted/).waitFor();
  await keyboard.press("ControlOrMeta+Enter");
  await p.verdict("😀 b is accepted");
});

scenario("typing over a selection that ends at a lens leaves nothing of the lens", async (p) => {
  await p.open();
  const input = await p.page.context().newCDPSession(p.page);
  const deadKey = async () => {
    await input.send("Input.imeSetComposition", { text: "^", selectionStart: 1, selectionEnd: 1 });
    await input.send("Input.insertText", { text: "^" });
  };
  for (const type of [() => p.page.keyboard.type("^"), deadKey]) {
    await p.write(ANBN);
    await p.lens(/^✓ rejected/).waitFor();
    await p.editor.press("ControlOrMeta+a");
    await type();
    await p.untilText("^");
  }
});

scenario("a directive is completed", async (p) => {
  await p.openWith(`${ANBN}\n`);
  await p.page.keyboard.type("%lan");
  await p.page.getByRole("option", { name: /^%language/ }).click();
  await p.untilText(/^%language/m);
});

scenario(
  "a conversion keeps the verdicts and the original, can be undone, and a refusal says why",
  async (p) => {
    await p.openWith(ANBN);
    await p.choose("Convert", /to greibach/);
    await p.untilText(/%form greibach/);
    await p.lens(/^✓ accepted/).waitFor();
    await p.choose("My grammars", /^abc.kgr/);
    await p.untilText(ANBN);
    await p.choose("My grammars", /^abc-greibach.kgr/);
    await p.editor.press("ControlOrMeta+z");
    await p.untilText(ANBN);
    await p.choose("Examples", /^abc/);
    await p.choose("Convert", /^chomsky$/);
    await p.notice("needs a context-free grammar").waitFor();
  },
);

scenario("numbers beyond 32 bits do not wrap around", async (p) => {
  await p.openWith("%language { a^n | n = 4294967297 }\nS -> a");
  await p.lens("extra word: a").waitFor();
  await p.tryWord("a^4294967297");
  await p.verdict("is unknown");
});
