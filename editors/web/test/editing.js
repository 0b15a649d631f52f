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

scenario("Enter starts a line after a whole word, and completes half of one", async (p) => {
  const { keyboard } = p.page;
  await p.openWith("\n");
  for (const [typed, option] of [
    ["%leftmost", /^%leftmost/],
    ["%form kuroda", /^kuroda/],
    ["%kind matr", /^matrix/],
  ]) {
    await keyboard.type(typed);
    await p.page
      .locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)")
      .getByRole("option", { name: option, selected: true })
      .waitFor();
    // A list that has just opened takes no key.
    await p.page.waitForTimeout(150);
    await keyboard.press("Enter");
  }
  await p.untilText("\n%leftmost\n%form kuroda\n%kind matrix");
});

scenario("“Fixes…” is shown only where there is a fix", async (p) => {
  await p.openWith("%form chomsky\nS -> a S b | a\n%start");
  await p.problem("line 2").getByRole("button", { name: "Fixes…" }).waitFor();
  await p.problem("line 3").locator(".fixes.none").waitFor({ state: "attached" });
  assert.equal(await p.problem("line 3").getByRole("button", { name: "Fixes…" }).count(), 0);
});

scenario(
  "a hover is whole, though it fits neither above nor below its line",
  async (p) => {
    await p.openWith(`%form penttonen\n\nS -> a A B c | ε\nA B -> B a A\nA -> a\nB -> b`);
    await p.problem("line 4").waitFor();
    await p.page.locator(".cm-line").nth(3).locator(".token-operator").hover();
    const hover = p.page.locator(".cm-tooltip-hover:has(.markdown)");
    await hover.waitFor();
    const isWhole = (box) => {
      const { top, bottom } = box.getBoundingClientRect();
      return top >= 0 && bottom <= window.innerHeight && box.scrollHeight <= box.clientHeight;
    };
    await p.page.waitForFunction(isWhole, await hover.elementHandle());
  },
  { viewport: { width: 1280, height: 420 } },
);

scenario("a comparison tells two grammars of one name apart", async (p) => {
  await p.open();
  await p.write("S -> a b c");
  await p.choose("Compare", /^abc/);
  await p.comparison.getByText("is in the example abc.kgr, but not in abc.kgr").waitFor();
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
    await p.notice("on line 6 is not context-free").waitFor();
  },
);

scenario("numbers beyond 32 bits do not wrap around", async (p) => {
  await p.openWith("%language { a^n | n = 4294967297 }\nS -> a");
  await p.lens("extra word: a").waitFor();
  await p.tryWord("a^4294967297");
  await p.verdict("is unknown");
});
