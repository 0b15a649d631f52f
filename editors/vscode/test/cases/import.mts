// Importing grammars of other formats.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { counts, eventually, shows, type Workbench } from "../workbench.mts";
import type { Cases } from "./case.mts";

/** Selects files in the Explorer, and imports them by its menu. */
async function importSelection(code: Workbench, names: string[]): Promise<void> {
  const items = names.map((name) => code.page.getByRole("treeitem", { name, exact: true }).first());
  // Escape ends the old selection.
  await code.command("File: Focus on Files Explorer");
  await code.press("Escape");
  for (const item of items) {
    await item.click({ modifiers: ["Control"] });
  }
  await items.at(-1)?.click({ button: "right" });
  await code.page.getByRole("menuitem", { name: /^Import JFLAP/ }).hover();
  await code.press("Enter");
}

export const importing: Cases = {
  async "a JFLAP file becomes a grammar of its name, which runs"(code, workspace) {
    await code.command("Kuroda: Import JFLAP, YAML or Text Grammars…");
    await code.pickFile(join(workspace.folder, "úkol 1.jff"));
    await shows(code.toasts, /Imported as úkol 1.kgr/);
    await code.acceptIfLate(/^Open úkol/, code.tabs);
    await shows(code.tabs, /úkol 1\s*\.kgr/);
    await shows(code.editor, /S -> a S b/);
    await shows(code.page.locator(".output-view"), /warning: .*λ/s);
    await code.command("View: Toggle Panel Visibility");
    await code.tryString("aabb");
    await shows(code.panel.locator("h1"), /^aabb is accepted$/);
  },

  async "an automaton is refused, from the Explorer's menu too"(code) {
    await code.page.getByRole("treeitem", { name: "dfa.jff" }).click({ button: "right" });
    await code.page.getByRole("menuitem", { name: /^Import JFLAP/ }).hover();
    await code.press("Enter");
    await shows(code.toasts, /nothing was imported.*finite automaton/);
    await counts(code.tabs, 0);
  },

  async "every file of a selection is imported, and none is replaced unasked"(code, workspace) {
    const grammars = () =>
      readdirSync(join(workspace.folder, "class")).filter((name) => name.endsWith(".kgr"));
    const dialog = code.page.locator(".monaco-dialog-box");
    const folder = code.page.getByRole("treeitem", { name: "class" });
    await folder.click();
    await importSelection(code, ["anna.txt", "ben.jff", "dfa.jff"]);
    await shows(dialog, /ben.kgr exists already/);
    await dialog.getByRole("button", { name: "Keep Both" }).click();
    await shows(code.toasts, /Imported 2 of 3 files/);
    await shows(code.page.locator(".output-view"), /dfa.jff.*finite.automaton/s);
    assert.deepEqual(grammars(), ["anna.kgr", "ben-2.kgr", "ben.kgr"]);
    assert.match(workspace.read("class/anna.kgr"), /S -> a/);
    assert.match(workspace.read("class/ben-2.kgr"), /S -> b/);
    assert.equal(workspace.read("class/ben.kgr"), "S -> kept");

    await importSelection(code, ["ben.jff"]);
    await dialog.getByRole("button", { name: "Replace" }).click();
    await eventually(() => assert.match(workspace.read("class/ben.kgr"), /S -> b/));
    assert.equal(grammars().length, 3);
    await shows(code.toasts, /Imported as ben.kgr/);
    await code.command("View: Toggle Panel Visibility");
  },
};
