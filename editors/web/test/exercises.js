import assert from "node:assert/strict";
import { JFLAP } from "./grammars.js";
import { fragment } from "./playground.js";
import { scenario } from "./site.js";

const TASK = "// Sheet 3, task 1\n%language { a^n b^n | n >= 0 }\n// accept: aabb";

const exercise = (p, text = TASK) => p.open(p.address + fragment({ text, hidesRepairs: true }));

scenario("an exercise's first screen has the task and how to hand in", async (p) => {
  await p.openWith(`%form chomsky\n${TASK}\n`);
  const link = await p.link({ isExercise: true });
  await p.page.reload();
  await p.ready();
  assert.equal(await p.link(), link);
  assert.ok(await p.button("Convert").isVisible());
  const student = await p.inNewTab(link);
  const box = await student.page.locator("#exercise").innerText();
  assert.match(
    box,
    /Sheet 3, task 1\s+Write a grammar that generates { a\^n b\^n \| n >= 0 }, is in Chomsky normal form and passes the test\.\s+To hand in/,
  );
  await student.problem("no rule yet").waitFor();
  assert.equal(await student.page.locator("#problems li").count(), 1);
  await student.append("S -> ab");
  const [, saved] = await student.downloaded(() => student.button("save your answer").click());
  assert.equal(saved, `%form chomsky\n${TASK}\nS -> ab`);
});

scenario("an exercise offers no repair, form fix or conversion", async (p) => {
  await exercise(p, `%form chomsky\n${TASK}\nS -> aSb | ba`);
  assert.ok(await p.button("Convert").isHidden());
  for (const problem of ["line 5", "should be accepted"]) {
    await p.problem(problem).locator(".place").click();
    await p.problem(problem).locator(".fixes.none").waitFor({ state: "attached" });
    await p.page.keyboard.press("ControlOrMeta+.");
    await p.page.getByText("An exercise offers no fix").waitFor();
    assert.equal(await p.page.getByRole("menuitem").count(), 0);
    await p.page.keyboard.press("Escape");
  }
  await p.tryWord("ba");
  await p.run.getByText("But it is not in the stated language").waitFor();
  await p.run.getByRole("button", { name: "Add as test" }).click();
  await p.untilText(/^\/\/ reject: ba$/m);
});

scenario("an answer that is pasted is checked against the task", async (p) => {
  await exercise(p);
  await p.paste("S -> aSb | ab", p.page.locator("body"));
  await p.untilText(`${TASK}\n\nS -> aSb | ab\n`);
  await p.lens("missing word: ε").waitFor();
  await p.editor.press("ControlOrMeta+a");
  await p.paste(JFLAP);
  await p.untilText(/^S -> a S b \| ε$/m);
  assert.ok((await p.text()).startsWith(TASK));
  await p.problem("No errors").waitFor();
  assert.deepEqual(await p.listed({ isBin: true }), ["grammar.kgr"]);
});

scenario("a task that was typed over can be put back", async (p) => {
  await exercise(p);
  await p.write("S -> aSb | ab");
  await p.button("Put it back").click();
  await p.lens("missing word: ε").waitFor();
  await p.lens(/^✓ accepted/).waitFor();
  assert.equal(await p.button("Put it back").count(), 0);
});
