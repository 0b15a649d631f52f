// The Testing view and the gutter.
import assert from "node:assert/strict";
import { counts, eventually, shows } from "../workbench.mts";
import type { Cases } from "./case.mts";

export const following: Cases = {
  async "the gutter follows the verdicts through edits, with no run"(code) {
    await code.open("anbn.kgr");
    await counts(code.marks("passed"), 2);
    await code.goTo(5, 7);
    await code.page.keyboard.type(" b");
    await counts(code.marks("failed"), 1);
    await counts(code.marks("passed"), 1);
    await code.page.keyboard.type(" ->");
    await counts(code.marks("skipped"), 2);
    await code.press(...Array<string>(5).fill("Backspace"));
    await counts(code.marks("passed"), 2);
    await counts(code.page.locator(".test-output-peek"), 0);
  },

  async "the Testing view follows a discarded edit, and a change on disk"(code, workspace) {
    const row = (state: string) =>
      code.page.locator(".test-explorer").getByRole("treeitem", {
        name: new RegExp(`^unfinished.kgr \\(${state}\\)`),
      });
    await code.command("Testing: Focus on Test Explorer View");
    await code.open("unfinished.kgr");
    await counts(row("Failed"), 1);
    await code.goTo(2, 13);
    await code.press("b");
    await counts(row("Passed"), 1);
    await code.command("View: Revert and Close Editor");
    await counts(row("Failed"), 1);
    workspace.write("unfinished.kgr", ["S -> a", "// accept: a"]);
    await counts(row("Passed"), 1);
    workspace.write("unfinished.kgr", ["S -> a b", "// accept: a"]);
    await counts(row("Failed"), 1);
  },

  async "without background runs, an edit takes the ticks away"(code, workspace) {
    // The tests of runs, which follow, need this too: each mark must come from the run.
    await code.open("anbn.kgr");
    await counts(code.marks("passed"), 2);
    workspace.configure({ "kuroda.backgroundRuns": false });
    await counts(code.marks("skipped"), 2);
    await code.lenses.filter({ hasText: "run all 2 tests" }).click();
    await counts(code.marks("passed"), 2);
    await code.goTo(5, 7);
    await code.page.keyboard.type("b");
    await counts(code.marks("skipped"), 2);
  },
};

export const testing: Cases = {
  async "the Testing view runs every file's tests, and marks the gutter"(code) {
    await code.command("Test: Clear All Results");
    await code.command("Testing: Focus on Test Explorer View");
    const explorer = code.page.locator(".test-explorer");
    await shows(explorer, /failing\.kgr/);
    await code.command("Test: Run All Tests");
    await shows(explorer.locator(".result-summary"), /5\/8/);

    await code.open("failing.kgr");
    await counts(code.marks("passed"), 1);
    await counts(code.marks("failed"), 1);
  },

  async "a new test comment can be run from the gutter"(code) {
    await code.open("words.kgr");
    await code.press("Control+End", "Enter");
    await code.page.keyboard.type("// accept: cat sleeps");
    await shows(code.lenses, /test string/);
    await code.editor.locator(".testing-run-glyph").click();
    await counts(code.marks("passed"), 1);
  },

  async "a test that was just edited runs as it reads now"(code, workspace) {
    const glyph = code.editor.locator(".testing-run-glyph");
    await code.open("unfinished.kgr");
    await counts(glyph, 1);
    await shows(code.lenses, /test string/);
    // A paused server keeps the tree behind the text, however slow the click.
    process.kill(workspace.serverId, "SIGSTOP");
    try {
      await code.press("Control+End", "b");
      await glyph.click();
      await eventually(() => assert.match(workspace.read("unfinished.kgr"), /accept: ab$/));
    } finally {
      process.kill(workspace.serverId, "SIGCONT");
    }
    await counts(code.marks("passed"), 1);
  },

  async "a word edited during its run gets no verdict"(code, workspace) {
    await code.command("Test: Clear All Results");
    await code.open("chartless.kgr");
    await counts(code.editor.locator(".testing-run-glyph"), 1);
    process.kill(workspace.serverId, "SIGSTOP");
    try {
      await code.editor.locator(".testing-run-glyph").click();
      await counts(code.editor.locator(".testing-run-glyph.codicon-loading"), 1);
      await code.goTo(2, 13);
      await code.press("z");
      await code.holds(["S -> a", "// reject: zz"]);
      await code.reachExtension();
    } finally {
      process.kill(workspace.serverId, "SIGCONT");
    }
    await counts(code.marks("skipped"), 1);
  },

  async "the lens on the first line runs all tests of its file"(code, workspace) {
    await code.command("Test: Clear All Results");
    await code.open("anbn.kgr");
    await code.lenses.filter({ hasText: "run all 2 tests" }).click();
    await shows(code.toasts, /2 passed, 0 failed, 0 unknown/);
    await counts(code.marks("passed"), 2);
    workspace.configure({});
    await shows(code.lenses, /shortest words: /);
  },
};
