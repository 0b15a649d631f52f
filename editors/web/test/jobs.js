// The main jobs, from start to end, in every browser.
import assert from "node:assert/strict";
import { ANBN, JFLAP } from "./grammars.js";
import { scenario } from "./site.js";

scenario("main job: a grammar is typed, found wrong, mended and saved", async (p) => {
  await p.open();
  await p.choose("My grammars", "New grammar");
  await p.page.keyboard.type("%language { a^n b^n | n >= 0 }\nS -> aSb | ab");
  await p.lens("missing word: ε").waitFor();
  await p.problem("is in the language").getByRole("button", { name: "Fixes…" }).click();
  await p.choice(/ε/).click();
  await p.lens(/^✓/).waitFor();
  const text = await p.text();
  assert.deepEqual(await p.downloaded(() => p.button("Save").click()), ["grammar.kgr", text]);
});

scenario("main job: a file is opened, converted, run, compared and shared", async (p) => {
  await p.open();
  await p.drop({ "key.jff": JFLAP });
  await p.untilText(/^S -> a S b \| ε$/m);
  await p.choose("Convert", /to chomsky/);
  await p.untilText(/%form chomsky/);
  await p.tryWord("aabb");
  await p.verdict("is accepted");
  await p.run.getByRole("tab", { name: /^CYK/ }).click();
  await p.run.locator("svg .cell").first().waitFor();
  await p.choose("Compare", /^key.kgr/);
  await p.comparison
    .getByText(/no difference|the same/i)
    .first()
    .waitFor();
  const other = await p.inNewTab(await p.link());
  await other.untilText(await p.text());
});

scenario(
  "main job: a word is derived by hand, and a look at a run or a reload keeps that",
  async (p) => {
    await p.openWith(ANBN);
    await p.choose("Derive by hand", "aabb");
    await p.hand.getByRole("option", { name: /a S b/ }).first().click();
    // The start form is a row too.
    const firstStep = p.hand.locator(".step").nth(1);
    await firstStep.waitFor();
    await p.lens(/^✓ accepted/).click();
    await p.run.getByRole("button", { name: /by hand/i }).click();
    await firstStep.waitFor();
    await p.page.reload();
    await firstStep.waitFor();
    await p.choose("Examples", /^abc/);
    await p.verdict("is accepted");
    await p.choose("My grammars", /^abc.kgr/);
    await firstStep.waitFor();
  },
);

scenario(
  "main job: the first fix each time leads to each normal form, with verdicts",
  async (p) => {
    await p.open();
    for (const form of ["chomsky", "greibach", "kuroda", "penttonen"]) {
      await p.choose("My grammars", "New grammar");
      await p.page.keyboard.type(`%form ${form}\n`);
      await p.page.keyboard.insertText(ANBN);
      for (let fixes = 0; ; fixes += 1) {
        await p.lens(/^✓ accepted/).waitFor();
        await p.lens(/^✓ rejected/).waitFor();
        const [errors, before] = [p.page.locator("#problems .error"), await p.text()];
        if ((await errors.count()) === 0) {
          assert.ok(fixes > 0 && before.includes(`%form ${form}`), before);
          break;
        }
        assert.ok(fixes < 10, before);
        await errors.first().locator(".place").click();
        await p.page.keyboard.press("ControlOrMeta+.");
        await p.choice(/./).click();
        await p.page.locator(".menu").waitFor({ state: "detached" });
        assert.notEqual(await p.text(), before);
      }
    }
  },
);
