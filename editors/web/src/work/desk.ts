// Which grammar is open, and keeping it. An example or a link goes on the shelf with its first
// edit, as a grammar of its own, so opening something never overwrites anything.
import { clearNotices, complain, tell } from "../page/notices";
import { isLink, sheetOf } from "./link";
import { fileName, parseSheet, type Sheet } from "./sheet";
import { allShelved, freeName, newKey, shelve, shelved, unshelve } from "./shelf";
import { recall, remember } from "./storage";

/** What this tab has open: a key of the shelf, or a whole sheet that has not been edited. */
const OPEN = "kuroda.open";
const NOT_KEPT = "the browser's storage is full or switched off, so this text is not kept";

export interface DeskHost {
  /** `isNew` is false if it is the same grammar, as another tab has changed it. */
  show(sheet: Sheet, isNew: boolean): void;
  showName(name: string): void;
  download(): void;
}

export class Desk {
  sheet: Sheet = { name: fileName(""), text: "" };
  /** None until it is on the shelf. */
  key?: string;
  private closeWarning?: () => void;

  constructor(private readonly host: DeskHost) {
    addEventListener("hashchange", () => void this.openLink());
    addEventListener("storage", ({ key }) => {
      const changed = key === this.key && !this.isUnkept ? shelved(key) : undefined;
      if (changed !== undefined) {
        host.show((this.sheet = changed), false);
      }
    });
    addEventListener("beforeunload", (event) => this.isUnkept && event.preventDefault());
  }

  /** Opens the link, or else what the tab had before a reload, the last work, or an example. */
  async begin(): Promise<void> {
    const before = recall("sessionStorage", OPEN) ?? "";
    const own = shelved(before) ?? parseSheet(before) ?? allShelved()[0] ?? EXAMPLES[0];
    if (!(await this.openLink(own))) {
      this.open(own);
    }
  }

  /** Says whether it did, since the user may choose to stay with a text that would be lost. */
  open(sheet: Sheet & { key?: string }): boolean {
    if (this.isUnkept && !confirm(`Leave ${this.sheet.name}? It is lost, since ${NOT_KEPT}.`)) {
      return false;
    }
    const { name, text, hidesRepairs, origin, key } = sheet;
    this.sheet = { name, text, hidesRepairs, origin };
    [this.key, this.closeWarning] = [key, undefined];
    remember("sessionStorage", OPEN, key ?? JSON.stringify(this.sheet));
    // A reload must bring back the work, and not the link that it began with.
    history.replaceState(null, "", location.pathname + location.search);
    clearNotices();
    this.host.show(this.sheet, true);
    return true;
  }

  change(change: Partial<Sheet>): void {
    this.sheet = { ...this.sheet, ...change };
    if (this.key === undefined) {
      [this.key, this.sheet.name] = [newKey(), freeName(this.sheet.name)];
      remember("sessionStorage", OPEN, this.key);
      this.host.showName(this.sheet.name);
    }
    if (shelve(this.key, this.sheet)) {
      this.closeWarning?.();
      this.closeWarning = undefined;
    } else {
      const sequels = { "Save as a file": () => this.host.download() };
      this.closeWarning ??= tell(`${NOT_KEPT}.`, { isProblem: true, sequels });
    }
  }

  rename(name: string): void {
    this.change({ name: name === this.sheet.name ? name : freeName(name) });
    this.host.showName(this.sheet.name);
  }

  /** From the next edit on, it is another grammar. Says whether this one is on the shelf. */
  branch(name: string): boolean {
    const isKept = this.key !== undefined && !this.isUnkept;
    [this.key, this.sheet] = [undefined, { ...this.sheet, name, origin: undefined }];
    return isKept;
  }

  discard(): void {
    const { key, sheet } = this;
    if (key !== undefined) {
      unshelve(key);
    }
    this.closeWarning = undefined;
    this.open(allShelved()[0] ?? EXAMPLES[0]);
    const restore = () => this.open(sheet) && this.change({});
    tell(`Deleted ${sheet.name}.`, { sequels: { Undo: restore } });
  }

  private get isUnkept(): boolean {
    return this.closeWarning !== undefined;
  }

  /** Says whether there was a link. If that is refused, `instead` is opened. */
  private async openLink(instead?: Sheet): Promise<boolean> {
    if (!isLink(location.hash)) {
      return false;
    }
    try {
      // A link ends in the checksum of what it holds.
      const sheet = { ...(await sheetOf(location.hash)), origin: location.hash.slice(-16) };
      const all = allShelved();
      const begun = all.find(({ origin }) => origin === sheet.origin);
      if (begun !== undefined && this.open(begun)) {
        const sequels = { "Start afresh": () => this.open(sheet) };
        tell("You have worked on this link before, and this is where you left it.", { sequels });
      } else if (begun === undefined && this.open(sheet) && all.length > 0) {
        tell("This grammar came with the link. Your own are under “My grammars”.");
      }
    } catch (error) {
      if (instead !== undefined) {
        this.open(instead);
      }
      complain(error);
    }
    return true;
  }
}
