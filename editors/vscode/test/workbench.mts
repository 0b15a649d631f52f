// VS Code's window, as a user works it.
import assert from "node:assert/strict";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { SHORTCUTS } from "./code-server.mts";

const PATIENCE_MILLISECONDS = 30_000;

/** Repeats a check until it passes. */
export async function eventually(check: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await sleep(100);
    }
  }
}

/** Repeats an action that VS Code itself may drop or undo, until its effect shows. */
export function insist(action: () => Promise<void>, effect: Locator): Promise<void> {
  return eventually(async () => {
    await action();
    await effect.waitFor({ timeout: 3000 });
  });
}

/** The text of all matches, one a line. VS Code draws spaces as no-break spaces. */
export async function textOf(locator: Locator): Promise<string> {
  return (await locator.allInnerTexts()).join("\n").replaceAll("\u00a0", " ");
}

export function shows(locator: Locator, pattern: RegExp): Promise<void> {
  return eventually(async () => assert.match(await textOf(locator), pattern));
}

export function counts(locator: Locator, expected: number): Promise<void> {
  return eventually(async () => assert.equal(await locator.count(), expected));
}

export class Workbench {
  readonly page: Page;
  readonly editor: Locator;
  readonly lenses: Locator;
  readonly errors: Locator;
  readonly tabs: Locator;
  readonly toasts: Locator;
  readonly panel: FrameLocator;

  constructor(page: Page) {
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    this.page = page;
    this.editor = page.locator(".editor-instance > .monaco-editor").first();
    this.lenses = this.editor.locator(".codelens-decoration a");
    this.errors = this.editor.locator(".squiggly-error");
    this.tabs = page.locator(".tabs-container .tab");
    this.toasts = page.locator(".notification-toast");
    this.panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Runs a command from the palette, or by its key. */
  async command(title: string): Promise<void> {
    const shortcut = SHORTCUTS[title];
    if (shortcut !== undefined) {
      return this.press(shortcut.key);
    }
    await this.openPalette();
    await this.choose(title, `>${title}`);
  }

  /** Picks from the list that is open. */
  async choose(label: string, query = label): Promise<void> {
    await this.page.locator(".quick-input-box input").fill(query);
    const exactly = new RegExp(`^${label.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")}$`);
    await this.page.locator(".quick-input-list .label-name", { hasText: exactly }).first().click();
  }

  /** Answers the input box whose prompt matches. */
  async answer(prompt: RegExp, text: string): Promise<void> {
    await shows(this.page.locator(".quick-input-widget:visible"), prompt);
    await this.page.locator(".quick-input-box input").fill(text);
    await this.press("Enter");
  }

  /** Answers the dialog that asks for a file. */
  async pickFile(path: string): Promise<void> {
    // The dialog overwrites the path once it has listed its first folder.
    await shows(this.page.locator(".quick-input-list:visible"), /\.\./);
    await this.page.locator(".quick-input-box input").fill(path);
    await this.page.locator(".quick-input-list .label-name", { hasText: basename(path) }).click();
  }

  /** On a busy machine a result comes too late to take the focus, and is offered by a button. */
  async acceptIfLate(name: RegExp, result: Locator): Promise<void> {
    const offer = this.toasts.getByRole("button", { name });
    await result.or(offer).first().waitFor();
    if (await offer.isVisible()) {
      await offer.click();
    }
  }

  /** The gutter's marks of one kind, such as `passed`. */
  marks(kind: string): Locator {
    return this.editor.locator(`.testing-run-glyph.codicon-testing-${kind}-icon`);
  }

  async paste(text: string): Promise<void> {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.press("Control+v");
  }

  async tryString(word: string): Promise<void> {
    await this.command("Kuroda: Try a String…");
    await this.answer(/The string to try/, word);
  }

  /** Waits until the extension has heard of all edits, which reach it before a later command. */
  async reachExtension(): Promise<void> {
    await this.command("Kuroda: Try a String…");
    await shows(this.page.locator(".quick-input-widget:visible"), /The string to try/);
    await this.press("Escape");
  }

  async open(file: string): Promise<void> {
    const input = this.page.locator(".quick-input-box input");
    const opened = this.editor.and(this.page.locator(`[data-uri$="/${file}"]`));
    // The list may sort itself anew under the click, which then opens another file.
    await insist(async () => {
      await insist(() => this.command("Go to File..."), input);
      await this.choose(file);
    }, opened);
  }

  /** Puts the cursor at a line and column, both counted from 1. */
  async goTo(line: number, column: number): Promise<void> {
    // Below the text, where no lens can be.
    await this.editor.click({ position: { x: 300, y: 400 } });
    await this.press("Control+g");
    await this.answer(/line/i, `:${line}:${column}`);
    await shows(this.cursor, new RegExp(`Ln ${line}, Col ${column}`));
  }

  get cursor(): Locator {
    return this.page.locator('[id="status.editor.selection"]');
  }

  /** Waits until the editor holds exactly these lines. */
  holds(lines: string[]): Promise<void> {
    return eventually(async () => {
      // The elements are reused, so their order is not that of the lines.
      const shown = await this.editor
        .locator(".view-line")
        .evaluateAll((elements) =>
          elements
            .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
            .map((element) => element.textContent.replaceAll("\u00a0", " ")),
        );
      assert.deepEqual(shown, lines);
    });
  }

  /** Drops all edits, editors and notifications. */
  async tidy(): Promise<void> {
    await this.press("Escape");
    for (let left = await this.tabs.count(); left > 0; left -= 1) {
      await this.command("View: Revert and Close Editor");
      await counts(this.tabs, left - 1);
    }
    if ((await this.toasts.count()) > 0) {
      await this.command("Notifications: Clear All Notifications");
    }
  }

  private openPalette(): Promise<void> {
    return insist(() => this.press("F1"), this.page.locator(".quick-input-box input"));
  }
}
