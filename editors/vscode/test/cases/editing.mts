// What a user gets by opening a file.
import assert from "node:assert/strict";
import { counts, eventually, shows } from "../workbench.mts";
import type { Cases } from "./case.mts";

export const editing: Cases = {
  async "a violation is underlined, and clears when mended"(code) {
    await code.open("violation.kgr");
    await counts(code.errors, 1);
    await code.press("F8");
    await shows(code.editor.locator(".marker-widget"), /Chomsky normal form/);
    await code.press("Escape", "Control+End", "Backspace", "Backspace");
    await code.holds(["%form chomsky", "S -> '𝑎' | S S"]);
    await counts(code.errors, 0);
  },

  async "symbols are coloured as the server reads them"(code) {
    await code.open("words.kgr");
    const colour = (word: string) =>
      code.editor
        .locator(".view-line span span", { hasText: word })
        .first()
        .evaluate((token) => getComputedStyle(token).color);
    // All are in lower case, so the TextMate grammar alone cannot tell them apart.
    await eventually(async () => {
      assert.equal(await colour("noun"), await colour("sentence"));
      assert.equal(await colour("cat"), await colour("sleeps"));
      assert.notEqual(await colour("noun"), await colour("cat"));
    });
  },

  async "lenses show verdicts unasked, and follow edits"(code) {
    await code.open("anbn.kgr");
    await shows(code.lenses, /✓ accepted \(/);
    await code.goTo(4, 7);
    await code.press("a");
    await shows(code.lenses, /✗ rejected/);
  },

  async "hover explains a production"(code) {
    await code.open("anbn.kgr");
    await shows(code.lenses, /test string/);
    await code.editor.locator(".view-line", { hasText: /^T/ }).getByText("->").hover();
    await shows(code.page.locator(".monaco-hover:visible"), /T -> S B is a context-free rule/);
  },

  async "formatting aligns the arrows, and comments toggle"(code) {
    await code.open("untidy.kgr");
    await code.command("Format Document");
    await code.holds(["S   -> A B", "A B -> B A", ""]);
    await code.press("Control+/");
    await code.holds(["// S   -> A B", "A B -> B A", ""]);
  },

  async "a snippet in an untitled file gives a grammar with verdicts"(code) {
    await code.command("File: New Untitled Text File");
    await code.command("Snippets: Fill File with Snippet");
    await code.choose("scattered");
    await shows(code.lenses, /✓ accepted \(/);
  },
};
