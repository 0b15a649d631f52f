// The panel, and the commands that lead to it.
import assert from "node:assert/strict";
import { join } from "node:path";
import { counts, eventually, insist, shows, textOf, type Workbench } from "../workbench.mts";
import { ANBN, MARKUP } from "../workspace.mts";
import type { Cases } from "./case.mts";

async function clickLens(code: Workbench, file: string, title: RegExp): Promise<void> {
  await code.open(file);
  await code.lenses.filter({ hasText: title }).click();
}

export const panel: Cases = {
  async "a lens click gives the verdict and a derivation to step through"(code) {
    await clickLens(code, "anbn.kgr", /accepted/);
    await shows(code.panel.locator("h1"), /^aabb is accepted$/);
    await code.panel.getByRole("tab", { name: "Derivation" }).click();
    const selected = code.panel.locator('.step[aria-selected="true"]');
    const future = code.panel.locator("svg .future");
    await shows(selected, /a a b b/);
    await counts(code.panel.locator("svg .terminal"), 4);
    await counts(future, 0);

    await code.panel.locator("h1").click();
    await code.press("Home", "ArrowRight");
    await shows(selected, /A T\s+S -> A T/);
    await shows(code.panel.locator(".caption"), /Step 1 of 7/);
    await counts(code.panel.locator("svg .terminal.future"), 4);
    // VS Code learns late that a panel has the focus, and may then take the editor for inactive.
    const enter = async () => {
      await code.panel.locator("h1").click();
      await code.press("Enter");
    };
    await insist(enter, code.cursor.filter({ hasText: /Ln 2, Col 9 \(\d selected/ }));

    await code.panel.locator(".step", { hasText: "T -> S B" }).click();
    await shows(code.editor.locator(".active-line-number"), /^3$/);
    const selection = code.cursor.filter({ hasText: /Ln 3, Col 9 \(\d selected/ });
    await insist(() => code.command("View: Focus First Editor Group"), selection);

    await code.panel.locator("h1").click();
    await code.press("c");
    await code.panel.locator("svg .used").first().waitFor();
  },

  async "after a lens click the arrows step, through a chart that is whole"(code) {
    await clickLens(code, "anbn.kgr", /accepted/);
    await shows(code.panel.locator(".detail"), /Arrow keys step/);
    await code.press("ArrowLeft");
    await shows(code.panel.locator(".row-caption"), /Row 3 of 4/);
    const isWhole = await code.panel.locator("figure").evaluate((figure) => {
      const { top, bottom, left, right } = figure.getBoundingClientRect();
      return top >= 0 && left >= 0 && bottom <= innerHeight && right <= innerWidth;
    });
    assert.ok(isWhole);
  },

  async "a rejected word has its reason and chart, until the file changes"(code) {
    await clickLens(code, "anbn.kgr", /rejected/);
    await shows(code.panel.locator("h1"), /^aab is rejected$/);
    await shows(code.panel.locator(".reason"), /\w+ \w+/);
    await shows(code.panel.getByRole("tab"), /^CYK for Chomsky form$/);
    await code.panel.locator("svg .cell").first().waitFor();

    await code.goTo(2, 15);
    await code.page.keyboard.type(" | A S");
    await code.panel.getByRole("button", { name: "Run again" }).click();
    await shows(code.panel.locator("header"), /aab is accepted\s+Test failed/);
  },

  async "a missing word opens on the derivation that gets closest"(code) {
    await clickLens(code, "lacking.kgr", /rejected/);
    await shows(
      code.panel.locator(".blame"),
      /as far as your grammar gets: no rule rewrites C after c/,
    );
    await shows(code.panel.getByRole("tab", { selected: true }), /^Closest derivation$/);
    await shows(code.panel.locator('.step[aria-selected="true"]'), /a a b b c C/);
  },

  async "a chart is filled row by row, and an item leads to its sources and its rule"(code) {
    await clickLens(code, "anbn.kgr", /accepted/);
    await shows(code.panel.locator(".account"), /CYK for Chomsky form decided this/);
    await shows(code.panel.locator(".guide"), /Cell i,j holds/);
    const item = code.panel.locator("svg text.nonterminal", { hasText: "T" }).first();
    await item.hover();
    await shows(code.panel.locator(".detail"), /T\[2,4\] comes from S\[2,3\] B\[4,4\] by T -> S B/);
    await counts(code.panel.locator("svg .cell.source"), 2);
    await item.click();
    await shows(code.editor.locator(".active-line-number"), /^3$/);

    await code.panel.locator("h1").click();
    await code.press("Home", "ArrowUp");
    await shows(code.panel.locator(".row-caption"), /Row 2 of 4/);
    await counts(code.panel.locator("svg text.unfilled"), 2);
  },

  async "every version and every step of a long run can be reached"(code) {
    await code.open("anbncn.kgr");
    await code.tryString("a^20 b^20 c^20");
    await shows(code.panel.locator(".explanation"), /S is in the top cell/);
    await code.panel.locator(".jump").fill("99");
    await code.press("Enter");
    await shows(code.panel.locator("figcaption"), /^Version 99:/);
    await code.press("ArrowRight");
    await shows(code.panel.locator("figcaption"), /^Version 100: after reducing/);
    await counts(code.panel.locator("svg .reduced"), 1);

    await code.panel.getByRole("tab", { name: "Derivation" }).click();
    await code.panel.getByRole("button", { name: /later steps/ }).click();
    await shows(code.panel.locator(".caption"), /Step 51 of 250/);
    await code.panel.locator("h1").click();
    await code.press("End");
    await code.panel.locator('svg text.current[data-step="250"]').first().waitFor();
  },

  async "a word of the list is added as a test, and another is run"(code) {
    await clickLens(code, "anbn.kgr", /shortest words/);
    const row = code.page
      .locator(".quick-input-list .monaco-list-row", { hasText: "a a a b b b" })
      .first();
    await row.hover();
    await row.getByRole("button", { name: "Add as test" }).click();
    await code.holds([...ANBN, "// accept: a a a b b b"]);
    await code.choose("a^12 b^12");
    await shows(code.panel.locator("h1"), /^a\^12 b\^12 is accepted$/);
  },

  async "a run without a chart says so"(code) {
    await clickLens(code, "chartless.kgr", /rejected/);
    await shows(code.panel.locator(".reason code"), /^z$/);
    await shows(code.panel.locator(".chart aside"), /^This run has no chart/);
    await counts(code.panel.getByRole("button", { name: "Export…" }), 0);
  },

  async "the panel follows the theme"(code) {
    await clickLens(code, "anbn.kgr", /accepted/);
    const brightness = async () => {
      const symbol = code.panel.locator("svg .nonterminal").first();
      const fill = await symbol.evaluate((text) => getComputedStyle(text).fill);
      return Math.max(...(fill.match(/\d+/g) ?? []).map(Number));
    };
    await eventually(async () => assert.ok((await brightness()) < 170));
    await code.command("Preferences: Toggle between Light/Dark Themes");
    await eventually(async () => assert.ok((await brightness()) > 170));
  },

  async "markup in a grammar stays text, under a strict policy"(code) {
    await clickLens(code, "markup.kgr", /accepted/);
    await shows(code.panel.locator("h1"), /is accepted/);
    assert.equal(await textOf(code.panel.locator(".word")), MARKUP);
    await counts(code.panel.locator("svg text", { hasText: "<img src=x>" }), 1);
    await counts(code.panel.locator("img"), 0);
    const policy = code.panel.locator('meta[http-equiv="Content-Security-Policy"]');
    assert.match((await policy.getAttribute("content")) ?? "", /^default-src 'none';(?!.*unsafe)/);

    await code.command("Kuroda: Add String as a Test");
    await code.answer(/The string to try/, MARKUP);
    await shows(code.toasts, /command:b.* is a test already/);
    await counts(code.toasts.locator(".notification-list-item-message a"), 0);
  },

  async "a string is tried, added as a test and exported"(code, workspace) {
    await code.open("anbn.kgr");
    await code.tryString("a^3 b^3");
    await shows(code.panel.locator("h1"), /a\^3 b\^3 is accepted/);
    await code.panel.getByRole("button", { name: "Add as test" }).dblclick();
    await code.holds([...ANBN, "// accept: a^3 b^3"]);
    await counts(code.panel.getByRole("button", { name: "Add as test" }), 0);

    await code.panel.getByRole("button", { name: "Export…" }).click();
    await code.choose("Derivation as Graphviz DOT");
    await eventually(async () => {
      const suggested = await code.page.locator(".quick-input-box input").inputValue();
      assert.equal(suggested, join(workspace.folder, "anbn-derivation.dot"));
    });
    await code.press("Enter");
    await shows(code.toasts, /Saved anbn-derivation.dot/);
    assert.match(workspace.read("anbn-derivation.dot"), /graph\b.*\{/);
  },
};
