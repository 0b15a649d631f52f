// The Testing view and the gutter.
import assert from "node:assert/strict";
import { counts, eventually, shows } from "../workbench.mts";
import type { Cases } from "./case.mts";

export const testing: Cases = {
  async "the Testing view runs every file's tests, and marks the gutter"(code) {
    await code.command("Test: Clear All Results");
    await code.command("Testing: Focus on Test Explorer View");
    const explorer = code.page.locator(".test-explorer");
    await shows(explorer, /failing\.kgr/);
    await code.command("Test: Run All Tests");
    await shows(explorer.locator(".result-summary"), /5\/7/);

    await code.open("failing.kgr");
    await counts(code.editor.locator(".testing-run-glyph.codicon-testing-passed-icon"), 1);
    await counts(code.editor.locator(".testing-run-glyph.codicon-testing-failed-icon"), 1);
  },

  async "a new test comment can be run from the gutter"(code) {
    await code.open("words.kgr");
    await code.press("Control+End", "Enter");
    await code.page.keyboard.type("// accept: cat sleeps");
    await shows(code.lenses, /✓ accepted/);
    await code.editor.locator(".testing-run-glyph").click();
    await counts(code.editor.locator(".testing-run-glyph.codicon-testing-passed-icon"), 1);
  },

  async "a test that was just edited runs as it reads now"(code, workspace) {
    const glyph = code.editor.locator(".testing-run-glyph");
    await code.open("unfinished.kgr");
    await counts(glyph, 1);
    await shows(code.lenses, /✗ rejected/);
    // A paused server keeps the tree behind the text, however slow the click.
    process.kill(workspace.serverId, "SIGSTOP");
    try {
      await code.press("Control+End", "b");
      await glyph.click();
      await eventually(() => assert.match(workspace.read("unfinished.kgr"), /accept: ab$/));
    } finally {
      process.kill(workspace.serverId, "SIGCONT");
    }
    await counts(code.editor.locator(".testing-run-glyph.codicon-testing-passed-icon"), 1);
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
    await counts(code.editor.locator(".testing-run-glyph.codicon-testing-skipped-icon"), 1);
  },

  async "the lens on the first line runs all tests of its file"(code) {
    await code.command("Test: Clear All Results");
    await code.open("anbn.kgr");
    await code.lenses.filter({ hasText: "run all 2 tests" }).click();
    await shows(code.toasts, /2 passed, 0 failed, 0 unknown/);
    await counts(code.editor.locator(".testing-run-glyph.codicon-testing-passed-icon"), 2);
  },
};
