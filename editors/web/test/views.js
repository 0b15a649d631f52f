import assert from "node:assert/strict";
import { ANBN, ENDLESS, JFLAP } from "./grammars.js";
import { scenario } from "./site.js";

scenario(
  "a word shows its chart and derivation, is saved as pictures, and becomes a test",
  async (p) => {
    await p.openWith(ANBN);
    await p.tryWord("a^3 b^3");
    await p.verdict("is accepted");
    await p.run.getByRole("tab", { name: /^CYK/ }).click();
    await p.run.locator("svg .cell").first().waitFor();
    await p.run.getByRole("tab", { name: "Derivation" }).click();
    await p.run.getByRole("option", { name: /S -> ε/ }).click();
    await p.run.getByRole("listbox").press("Enter");
    await p.page.waitForFunction(() => String(getSelection()) === "ε");
    for (const [label, name, content] of [
      ["Derivation as SVG", "abc-derivation.svg", /<svg.*<\/svg>/s],
      ["Chart as LaTeX", "abc-chart.tex", /\\begin/],
    ]) {
      await p.run.getByRole("button", { name: "Export…" }).click();
      const saved = await p.downloaded(() => p.choice(label).click());
      assert.equal(saved[0], name);
      assert.match(saved[1], content);
    }
    await p.run.getByRole("button", { name: "Add as test" }).dblclick();
    await p.untilText(`${ANBN}\n// accept: a^3 b^3`);
  },
);

scenario("a word is derived by hand with the keyboard, and a hint leads on", async (p) => {
  await p.openWith(ANBN);
  await p.choose("Derive by hand", "aabb");
  await p.hand.getByRole("option").first().waitFor();
  for (let step = 1; step <= 3; step += 1) {
    await p.page.keyboard.press("?");
    await p.hand.locator(".answer", { hasText: /^Yes/ }).waitFor();
    await p.page.keyboard.press("Enter");
    await p.hand
      .locator(".step")
      .nth(step - 1)
      .waitFor();
    await p.hand.locator(".answer", { hasText: /^Yes/ }).waitFor({ state: "detached" });
  }
  await p.hand.getByText("The goal is reached, in 3 steps").waitFor();
});

scenario("a derivation by hand outlasts a look at runs, and a cancelled hint", async (p) => {
  const form = (text) => p.hand.locator(".current-form", { hasText: text }).waitFor();
  const byHand = async (word) => {
    await p.tryWord(word);
    await p.verdict(`${word} is`);
    await p.run.getByRole("button", { name: "Derive this word by hand" }).click();
  };
  await p.openWith(`${ENDLESS}\nS -> b | b b\n// accept: b`);
  await byHand("b");
  await p.hand.getByRole("option", { name: /^S -> L/ }).click();
  await form(/^L Q/);
  await byHand("bb");
  await form(/^S$/);
  await byHand("b");
  await form(/^L Q/);

  await p.page.getByLabel("A word to try").fill("a");
  await p.choose("Derive by hand", /^a\b/);
  await form(/^S$/);
  await p.hand.getByRole("button", { name: "Still within reach?" }).click();
  await p.page.locator("#busy").getByRole("button", { name: "Cancel" }).click();
  await p.hand.getByText("No answer: the run was cancelled").waitFor();
  await form(/^S$/);
  // That has ended the worker which had the run.
  await p.page
    .getByRole("navigation", { name: "Views" })
    .getByRole("button", { name: "Run" })
    .click();
  await p.run.getByRole("tab", { name: "Derivation" }).click();
  await p.run.getByRole("option", { name: /S -> b/ }).waitFor();
});

scenario("cancelling more time for a chart keeps the verdict and the chart", async (p) => {
  await p.open();
  await p.verdict("aabbcc is accepted");
  // Counting rejects it at once, and CYK has millions of versions to fill.
  await p.tryWord("a^30 b^31 c^30");
  await p.verdict("is rejected");
  await p.run.getByRole("tab", { name: /^CYK/ }).click();
  const more = p.run.getByRole("button", { name: /^Give CYK.* more time/ });
  await more.click();
  await p.run.getByRole("button", { name: "Cancel" }).click();
  await more.waitFor();
  await p.verdict("is rejected");
  await p.run.getByRole("button", { name: "Next (→)" }).click();
  await p.run.locator("figcaption", { hasText: /^Version 2:/ }).waitFor();
});

scenario("after a click on a verdict, and after “Go to”, the arrows step", async (p) => {
  const caption = (text) => p.run.locator(".caption", { hasText: text }).waitFor();
  await p.openWith("S -> a S | ε\n// accept: a^20");
  await p.lens(/^✓ accepted/).click();
  await p.run.getByText("Arrow keys step.").waitFor();
  await p.page.keyboard.press("d");
  await caption("Step 21 of 21");
  await p.page.keyboard.press("ArrowLeft");
  await caption("Step 20 of 21");
  await p.run.getByLabel("Go to").fill("5");
  await p.page.keyboard.press("Enter");
  await p.page.keyboard.press("ArrowRight");
  await caption("Step 6 of 21");
  await p.editor.click();
  await p.run.getByText("Click here to step by arrow keys.").waitFor();
});

scenario(
  "in a narrow window, the page stays put while a derivation by hand follows typing",
  async (p) => {
    await p.openWith(ANBN);
    await p.choose("Derive by hand", "aabb");
    await p.hand.getByRole("option").first().waitFor();
    await p.page.evaluate(() => window.scrollTo(0, 0));
    await p.editor.press("ControlOrMeta+Home");
    await p.page.keyboard.type("S -> b\n");
    await p.hand.getByRole("option", { name: "S -> b", exact: true }).waitFor();
    assert.equal(await p.page.evaluate(() => scrollY), 0);
  },
  { viewport: { width: 360, height: 700 } },
);

scenario("the shortest words are listed and run, also by a forced engine", async (p) => {
  await p.openWith(ANBN);
  await p.lens("shortest words").click();
  await p.choice(/^a b\b/).click();
  await p.verdict("a b is accepted");
  await p.run.getByRole("button", { name: "Engine…" }).click();
  await p.choice(/^search/).click();
  await p.lens("✓ accepted (search").waitFor();
  await p.choose("Engine: search", /^auto/);
  await p.lens("✓ accepted (cyk").waitFor();
});

scenario("a grammar is compared with a JFLAP file", async (p) => {
  await p.openWith("S -> a S b | a b");
  const [chooser] = await Promise.all([
    p.page.waitForEvent("filechooser"),
    p.choose("Compare", "A file…"),
  ]);
  await chooser.setFiles({ name: "key.jff", mimeType: "text/xml", buffer: Buffer.from(JFLAP) });
  await p.comparison.getByText("ε is in key.kgr, but not in abc.kgr").waitFor();
  await p.comparison.getByRole("button", { name: "Test: must accept" }).click();
  await p.lens(/^✗ rejected/).waitFor();
});

const paper = (root) =>
  root.locator("html").evaluate((html) => getComputedStyle(html).backgroundColor);

scenario(
  "the theme follows the system, in the views too, until the other is chosen",
  async (p) => {
    await p.open();
    await p.verdict("accepted");
    const dark = await paper(p.page);
    assert.equal(await paper(p.run), dark);
    await p.button("Light or dark").click();
    await p.page.reload();
    await p.verdict("accepted");
    assert.notEqual(dark, "rgb(255, 255, 255)");
    assert.deepEqual(
      [await paper(p.page), await paper(p.run)],
      Array(2).fill("rgb(255, 255, 255)"),
    );
  },
  { colorScheme: "dark" },
);

scenario(
  "a narrow window needs no scrolling sideways, and a run comes into sight",
  async (p) => {
    await p.open();
    await p.verdict("accepted");
    assert.equal(await p.page.evaluate(() => scrollY), 0);
    await p.tryWord("abc");
    await p.verdict("abc is accepted");
    const { y } = await p.run.locator("h1").boundingBox();
    assert.ok(y >= 0 && y < 300, `the verdict is at ${y}`);
    for (const root of [p.page, p.run]) {
      assert.ok(
        await root.locator("html").evaluate((html) => html.scrollWidth <= html.clientWidth),
      );
    }
  },
  { viewport: { width: 360, height: 700 } },
);
