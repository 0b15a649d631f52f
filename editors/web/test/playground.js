// The page, in a user's terms.
import { deflateSync } from "node:zlib";
import { downloaded } from "./browser.js";

/** That of a link, made as the manual says. */
export function fragment(sheet) {
  return `#grammar=${deflateSync(JSON.stringify(sheet)).toString("base64url")}`;
}

export class Playground {
  constructor(page, address) {
    this.page = page;
    this.address = address;
    this.editor = page.getByRole("textbox", { name: "The grammar", exact: true });
    this.run = page.frameLocator("iframe[title=Run]");
    this.hand = page.frameLocator("iframe[title='By hand']");
    this.comparison = page.frameLocator("iframe[title=Comparison]");
  }

  async open(address = this.address) {
    await this.page.goto(address);
    await this.ready();
    return this;
  }

  ready() {
    return this.page.locator("#loading").waitFor({ state: "detached" });
  }

  async inNewTab(address) {
    return new Playground(await this.page.context().newPage(), this.address).open(address);
  }

  /** Opens the page with this text, as if it had been typed. */
  async openWith(text) {
    await this.open(this.address + fragment({ name: "abc.kgr", text: "" }));
    await this.write(text);
  }

  async write(text) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  paste(text, target = this.editor) {
    return target.evaluate((element, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      // Firefox ignores the constructor's `clipboardData`.
      const event = new ClipboardEvent("paste", { bubbles: true, cancelable: true });
      element.dispatchEvent(
        Object.defineProperty(event, "clipboardData", { value: clipboardData }),
      );
    }, text);
  }

  /** `files` has each name's bytes. */
  drop(files, target = this.editor) {
    const plain = Object.entries(files).map(([name, bytes]) => [name, [...Buffer.from(bytes)]]);
    return target.evaluate((element, plain) => {
      const dataTransfer = new DataTransfer();
      plain.forEach(([name, bytes]) =>
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name)),
      );
      element.dispatchEvent(
        new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
      );
    }, plain);
  }

  async text() {
    const lines = await this.editor
      .locator(".cm-line:not(:has(.cm-placeholder))")
      .allTextContents();
    return lines.join("\n");
  }

  async untilText(wanted) {
    const fits = (text) => (wanted instanceof RegExp ? wanted.test(text) : text === wanted);
    for (const deadline = Date.now() + 30_000; !fits(await this.text());) {
      if (Date.now() > deadline) {
        throw new Error(`the text is not ${wanted}, but:\n${await this.text()}`);
      }
      await this.page.waitForTimeout(25);
    }
  }

  lens(name) {
    return this.page.locator("#editor:not(.outdated)").getByRole("button", { name }).first();
  }

  problem(text) {
    return this.page.locator("#problems li").filter({ hasText: text }).first();
  }

  notice(text) {
    return this.page.locator("#notices .notice").filter({ hasText: text });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  choice(name) {
    return this.page.getByRole("menuitem", { name }).first();
  }

  async choose(menu, name) {
    await this.button(menu).click();
    await this.choice(name).click();
  }

  get name() {
    return this.page.getByLabel("The grammar's name");
  }

  async rename(name) {
    await this.name.fill(name);
    await this.name.press("Enter");
  }

  /** The names under "My grammars", or in its bin, in the order of the alphabet. */
  async listed({ isBin = false } = {}) {
    await (isBin ? this.choose("My grammars", /^Bin/) : this.button("My grammars").click());
    await this.choice(isBin ? "Empty the bin" : "New grammar").waitFor();
    const names = await this.page.locator(".menu[open] button:has(small) .label").allTextContents();
    await this.page.keyboard.press("Escape");
    return names.sort();
  }

  async append(text) {
    await this.editor.press("ControlOrMeta+End");
    await this.page.keyboard.insertText(text);
  }

  async tryWord(word) {
    const field = this.page.getByLabel("A word to try");
    await field.fill(word);
    await field.press("Enter");
  }

  verdict(text) {
    return this.run.locator("h1").filter({ hasText: text }).waitFor();
  }

  /** The name and the text of the file that the action saves. */
  downloaded(action) {
    return downloaded(this.page, action);
  }

  async link({ isExercise = false } = {}) {
    await this.button("Share…").click();
    const field = this.page.getByLabel("The link");
    await field.waitFor();
    if (isExercise) {
      const plain = await field.inputValue();
      await this.page.getByLabel("It is an exercise").check();
      await this.page.waitForFunction(
        (old) => document.getElementById("link").value !== old,
        plain,
      );
    }
    const link = await field.inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }
}
