// Importing grammars of other formats.
import { join } from "node:path";
import { counts, shows } from "../workbench.mts";
import type { Cases } from "./case.mts";

export const importing: Cases = {
  async "a JFLAP file becomes an untitled grammar that runs"(code, workspace) {
    await code.command("Kuroda: Import JFLAP or YAML Grammar…");
    await code.pickFile(join(workspace.folder, "úkol 1.jff"));
    await shows(code.tabs, /Untitled/);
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
};
