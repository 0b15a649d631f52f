// Quick fixes, renaming, navigation and the shortest words.
import { counts, insist, shows, type Workbench } from "../workbench.mts";
import { ANBN } from "../workspace.mts";
import type { Cases } from "./case.mts";

async function applyFirstFix(code: Workbench, title: RegExp): Promise<void> {
  // VS Code drops the request if its own search for the light bulb starts meanwhile.
  const menu = code.page.locator(".action-widget", { hasText: title });
  await insist(() => code.press("Control+."), menu);
  await code.press("Enter");
}

async function rename(code: Workbench, name: string): Promise<void> {
  await code.press("F2");
  await code.page.locator("input.rename-input:focus").fill(name);
  await code.press("Enter");
}

export const fixing: Cases = {
  async "a quick fix mends a wrong arrow"(code) {
    await code.open("arrow.kgr");
    await counts(code.errors, 1);
    await code.goTo(1, 4);
    await applyFirstFix(code, /->/);
    await code.holds(["S -> a"]);
    await counts(code.errors, 0);
  },

  async "one key makes a grammar of pasted text"(code) {
    await code.open("empty.kgr");
    await code.goTo(1, 1);
    await code.paste("Grammar 3:\n- `S => aSb / T`\n- `T => c*`\n");
    await shows(code.editor, /Grammar 3/);
    const rule = code.editor.locator(".view-line", { hasText: /S\s+->\sa\sS\sb\s\|\sT/ });
    await insist(() => code.press("Shift+Alt+Period"), rule);
    await code.press("Control+End");
    await code.page.keyboard.type("// accept: aaccbb\n// reject: aacb");
    await shows(code.lenses, /✓ accepted/);
    await shows(code.lenses, /✓ rejected/);
    await counts(code.errors, 0);
  },

  async "an empty file is offered an example"(code) {
    await code.open("empty.kgr");
    await code.goTo(1, 1);
    await applyFirstFix(code, /example/);
    await shows(code.lenses, /✓ accepted/);
  },

  async "a quick fix splits a long rule, and keeps the words"(code) {
    await code.open("long.kgr");
    await counts(code.errors, 1);
    await code.goTo(2, 8);
    await applyFirstFix(code, /Split/);
    await counts(code.editor.locator(".view-line", { hasText: "->" }), 3);
    await counts(code.errors, 0);
    await shows(code.lenses, /: a a a$/m);
  },

  async "quick fixes lead an erasing grammar to each of the four forms"(code) {
    const ways = {
      kuroda: [/^Split/, /^Convert/],
      penttonen: [/^Split/, /^Convert/],
      "2-limited": [/loses the empty word/],
      ep0l: [/loses the empty word/],
    };
    await code.open("empty.kgr");
    for (const [form, titles] of Object.entries(ways)) {
      await code.goTo(1, 1);
      await code.press("Control+a");
      await code.paste(`// accept: aabb\n// reject: aab\n%form ${form}\nS -> aSb | ε`);
      await shows(code.editor, /aSb/);
      for (const title of titles) {
        await shows(code.lenses, /✓ accepted/);
        await code.goTo(4, 1);
        const action = code.page.locator(".action-widget .title", { hasText: title });
        await insist(() => code.press("Control+."), action);
        // A layer over the menu takes the first move of the mouse.
        await action.hover({ force: true });
        await action.click();
        await shows(code.editor, title.source === "^Split" ? /X\s->/ : /%symbols/);
      }
      await counts(code.errors, 0);
      await shows(code.lenses, /✓ accepted/);
      await shows(code.lenses, /✓ rejected/);
    }
  },

  async "a stated language finds a slip, shows its word, and has it repaired"(code) {
    await code.open("stated.kgr");
    await code.lenses.filter({ hasText: /✗ extra word: a/ }).click();
    await shows(code.panel.locator("h1"), /^a is accepted$/);
    await code.panel.getByRole("button", { name: "Add as test" }).click();
    await shows(code.editor, /reject: a$/m);
    await code.goTo(1, 14);
    await applyFirstFix(code, /S -> a b/);
    await shows(code.lenses, /✓ rejected/);
    await counts(code.errors, 0);
  },

  async "a symbol leads to its rule, and is renamed unless the name is taken"(code) {
    await code.open("anbn.kgr");
    await shows(code.lenses, /✓ accepted/);
    await code.goTo(2, 8);
    await code.press("F12");
    await shows(code.cursor, /Ln 3, Col 1/);
    await rename(code, "Ťail");
    await code.holds(ANBN.map((line) => line.replace("T", "Ťail")));
    await rename(code, "A");
    await shows(code.toasts, /`A`/);
    await code.holds(ANBN.map((line) => line.replace("T", "Ťail")));
  },

  async "a lens shows the shortest words, and a click gives more"(code) {
    await code.open("anbn.kgr");
    await code.lenses.filter({ hasText: "a b | a a b b" }).click();
    await shows(code.page.locator(".quick-input-list:visible"), /a\^9 b\^9/);
  },
};
