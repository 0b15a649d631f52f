// Deriving by hand, and comparing with another grammar.
import { join } from "node:path";
import { counts, shows } from "../workbench.mts";
import { ANBN, MARKUP } from "../workspace.mts";
import type { Cases } from "./case.mts";

export const hand: Cases = {
  async "a typed word is derived by keys, with a slip, a question and a hint"(code) {
    const [form, answer] = [code.panel.locator(".current-form"), code.panel.locator(".answer")];
    await code.open("anbncn.kgr");
    await code.command("Kuroda: Derive by Hand…");
    await code.choose("aabbcc");
    await shows(form, /^S$/);
    await code.panel.locator("h1").click();
    await code.press("Enter", "ArrowDown", "Enter", "ArrowDown", "Enter", "ArrowDown", "Enter");
    await shows(form, /^a a b c B C$/);
    await shows(code.panel.locator(".message"), /^No rule applies/);
    await code.press("?");
    await shows(answer, /^No: .* lost in step 4, by b C -> b c/);
    await code.press("b", "?");
    await shows(answer, /^Yes: .* 4 more steps. Next, apply C B -> B C at symbols 4 to 5/);
    await shows(code.panel.locator(".symbol.chosen"), /^C\nB$/);
    await code.press("Enter", "Enter", "Enter", "Enter");
    await shows(code.panel.locator(".message"), /^The goal is reached, in 7 steps/);
    await code.press("Backspace", "Backspace");
    await shows(form, /^a a b b C C$/);
  },

  async "a run's word is derived by clicks, and goes on after an edit"(code) {
    const form = code.panel.locator(".current-form");
    await code.open("anbn.kgr");
    await code.lenses.filter({ hasText: /rejected/ }).click();
    await code.panel.getByRole("button", { name: "Derive this word by hand" }).click();
    await code.tabs.filter({ hasText: "rejected" }).click({ button: "middle" });
    await counts(code.page.locator("iframe.webview"), 1);
    await code.panel.getByRole("option", { name: "S -> A T" }).click();
    await code.panel.locator(".symbol", { hasText: "A" }).click();
    await shows(form, /^a T$/);
    await code.tabs.filter({ hasText: "Derive by Hand" }).click({ button: "middle" });
    await code.lenses.filter({ hasText: /rejected/ }).click();
    await code.panel.getByRole("button", { name: "Derive this word by hand" }).click();
    await code.tabs.filter({ hasText: "rejected" }).click({ button: "middle" });
    await counts(code.page.locator("iframe.webview"), 1);
    await shows(form, /^a T$/);
    await code.goTo(3, 9);
    await code.page.keyboard.type(" | a b");
    await code.panel.getByRole("option", { name: "T -> a b" }).click();
    await shows(code.panel.locator(".message"), /^The goal is reached, in 3 steps/);
  },

  async "without a goal, markup is derived as text"(code) {
    await code.open("markup.kgr");
    await code.command("Kuroda: Derive by Hand…");
    await code.choose("No goal");
    await code.panel.getByRole("option").click();
    await shows(code.panel.locator(".message"), /^This is a word of your grammar/);
    await counts(code.panel.locator(".symbol"), MARKUP.split('" "').length);
    await counts(code.panel.locator("img"), 0);
  },

  async "a JFLAP file is compared, and the word that differs becomes a test"(code, workspace) {
    await code.open("anbn.kgr");
    await code.command("Kuroda: Compare with Another Grammar…");
    await code.pickFile(join(workspace.folder, "úkol 1.jff"));
    await shows(code.panel.locator("h1"), /^ε is in úkol 1.jff, but not in anbn.kgr$/);
    await shows(code.panel.locator(".side"), /anbn.kgr: rejected.*úkol 1.jff: accepted.*S -> ε/s);
    await code.panel.getByRole("button", { name: "Test: must accept" }).click();
    await code.holds([...ANBN, "// accept: ε"]);
    await shows(code.lenses, /✗ rejected/);
  },
};
