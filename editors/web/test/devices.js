// Phones and Macs, as far as Chromium can stand in for them.
import assert from "node:assert/strict";
import { ANBN } from "./grammars.js";
import { scenario } from "./site.js";

scenario(
  "a finger can undo, complete, rename and ask, and a tap opens no hover",
  async (p) => {
    await p.openWith("S -> a S b");
    await p.button("|").tap();
    await p.button("ε").tap();
    await p.untilText("S -> a S b | ε");
    // The lens moves the line when it comes.
    await p.lens(/^shortest words: ε/).waitFor();
    await p.page.locator(".token-type").first().tap();
    // A hover would have come by the time that a verdict has.
    await p.tryWord("ab");
    await p.verdict("is accepted");
    await p.page.waitForTimeout(400);
    assert.equal(await p.page.locator(".cm-tooltip").count(), 0);
    await p.button("Explain").tap();
    await p.page.locator(".markdown", { hasText: "start symbol" }).waitFor();
    p.page.once("dialog", (dialog) => dialog.accept("T"));
    await p.button("Rename").tap();
    await p.untilText("T -> a T b | ε");
    await p.button("Undo the last edit").tap();
    await p.untilText("S -> a S b | ε");
    await p.button("Redo").tap();
    await p.append(" | ");
    await p.button("Complete").tap();
    await p.page.getByRole("option", { name: /^b/ }).tap();
    await p.untilText("T -> a T b | ε | b");
    assert.equal(await p.page.evaluate(() => document.documentElement.scrollWidth), 360);
    const [chooser] = await Promise.all([
      p.page.waitForEvent("filechooser"),
      p.button("Open…").tap(),
    ]);
    assert.ok(await chooser.element().evaluate((input) => input.isConnected));
  },
  { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true },
);

scenario("on a Mac, Help names keys that work there", async (p) => {
  await p.page.addInitScript(() => {
    Object.defineProperty(window.navigator, "platform", { value: "MacIntel" });
  });
  await p.open();
  await p.button("Help").click();
  const keys = await p.page.locator("kbd").allTextContents();
  assert.deepEqual(keys, ["⌘Enter", "⌘.", "⌘I", "fn F8", "⌥Esc", "fn F2", "⇧⌥F", "⌘Z"]);
  await p.page.keyboard.press("Escape");
  await p.editor.press("Meta+a");
  await p.page.keyboard.insertText(ANBN.replace("->", "  ->  "));
  const format = { key: "Ï", code: "KeyF", shiftKey: true, altKey: true };
  await p.editor.dispatchEvent("keydown", format);
  await p.untilText(/^S -> a S b/);
  await p.editor.press("Meta+ArrowUp");
  await p.editor.press("Alt+Escape");
  await p.page.getByRole("option").first().waitFor();
});
