// One tab's open grammar, and all that changes the shelf. It knows no browser.
// docs/architecture.md states its invariants, and test/model.js checks them on random actions.
import { fieldsOf, fileName, parsed, readSheet, type Sheet } from "./sheet";
import type { Shelf, Shelved, Store } from "./shelf";

/** What a reload brings back: a key of the shelf, or a whole sheet that is not there. */
const OPEN = "kuroda.open";

export type Change =
  | "edit"
  /** All was replaced, and the grammar goes on under its name. */
  | "overwrite"
  /** All was replaced by something that is a grammar of its own. */
  | "paste"
  | { convertedTo: string };

/** Each is about the grammar called `name`. */
export interface News {
  kind: "followed" | "renamed" | "binned" | "erased" | "copied" | "left" | "overwritten" | "unkept";
  name: string;
}

export interface DeskHost {
  /** Another grammar is open. */
  opened(): void;
  /** It is the same grammar, but its name, its text or `isUnkept` may have changed. */
  changed(): void;
  tell(news: News): void;
  /** Asks the user whether the open text, which is not kept, may be lost. */
  mayLose(): boolean;
}

interface Open {
  key: string;
  sheet: Sheet;
  /** What the shelf had when this tab last looked; nothing for an example that is untouched. */
  seen?: Sheet;
  /** The storage has refused the last change. */
  isUnkept?: boolean;
  isInBin?: boolean;
  /** Its name before it was renamed, until the text is edited. */
  formerName?: string;
}

/** A change that led from one grammar to a new one. Undoing and redoing it lead back and forth. */
interface Branch {
  from: Open;
  change: Change;
  /** The new grammar's text when the change was undone. */
  undone?: string;
}

export class Desk {
  private open: Open;
  /** By the key of the new grammar. */
  private readonly branches = new Map<string, Branch>();

  constructor(
    readonly shelf: Shelf,
    private readonly session: Store,
    private readonly host: DeskHost,
  ) {
    this.open = { key: shelf.newKey(), sheet: { name: fileName(""), text: "" } };
  }

  get key(): string {
    return this.open.key;
  }

  get sheet(): Sheet {
    return this.open.sheet;
  }

  get isUnkept(): boolean {
    return this.open.isUnkept ?? false;
  }

  get isShelved(): boolean {
    return this.open.seen !== undefined && !this.open.isInBin;
  }

  get hand(): unknown {
    return this.shelf.hand(this.key);
  }

  /** Opens what this tab had before a reload. Says whether there was anything. */
  resume(): boolean {
    const before = this.session.get(OPEN) ?? "";
    const { key, seen } = fieldsOf(parsed(before));
    const [stored, sheet] = [this.shelf.get(before), readSheet(parsed(before))];
    if (stored !== undefined) {
      this.enter(opening(stored));
      this.tellIfBinned(false);
    } else if (sheet !== undefined && typeof key === "string") {
      this.enter({ key, sheet, seen: readSheet(seen), isUnkept: true }, true);
    } else if (sheet !== undefined) {
      this.enter({ key: this.shelf.newKey(), sheet });
    }
    return (stored ?? sheet) !== undefined;
  }

  /** This and the next three say whether they did, since the user may stay with an unkept text. */
  openExample({ name, text }: Sheet): boolean {
    return this.mayLeave() && this.enter({ key: this.shelf.newKey(), sheet: { name, text } });
  }

  /** Puts a file or a link on the shelf, as a new grammar. */
  add(sheet: Sheet): boolean {
    return this.mayLeave() && this.enter({ key: this.shelf.newKey(), sheet }, true);
  }

  /** One that is in the bin comes out of it. */
  openShelved(key: string): boolean {
    if (key === this.key && this.isUnkept) {
      return true;
    }
    const stored = this.mayLeave() ? this.shelf.get(key) : undefined;
    return stored !== undefined && this.enter(opening(stored), stored.isInBin);
  }

  /** Puts the open grammar in the bin, and opens the latest work, or else the example. */
  discard(example: Sheet): boolean {
    this.sync();
    if (!this.mayLeave() || !this.shelf.putInBin(this.key)) {
      return false;
    }
    this.open.isUnkept = false;
    const [latest] = this.shelf.own();
    return latest === undefined ? this.openExample(example) : this.openShelved(latest.key);
  }

  /** Takes the editor's text. Says whether that is now an unrelated grammar. */
  edit(text: string, change: Change): boolean {
    const { key, sheet } = this.open;
    if (isAlike(text, sheet.text)) {
      return false;
    }
    const own = this.branches.get(key);
    if (change === "edit" && own !== undefined && isAlike(own.from.sheet.text, text)) {
      this.goBack(own);
      return own.change !== "overwrite";
    }
    const isRedone = ({ from, undone }: Branch) =>
      from.key === key && isAlike(from.sheet.text, sheet.text) && undone === text;
    const redone = change === "edit" ? [...this.branches.values()].findLast(isRedone) : undefined;
    const how = redone?.change ?? change;
    const isExample = this.open.seen === undefined && !this.isUnkept;
    if (how === "edit" || sheet.text.trim() === "" || (how === "overwrite" && isExample)) {
      this.open.formerName = undefined;
      this.keep({ text });
      return false;
    }
    this.branch(text, how);
    return how !== "overwrite";
  }

  rename(wanted: string): void {
    this.sync();
    this.open.formerName ??= this.open.seen?.name;
    this.keep({ name: fileName(wanted) });
  }

  setSharedAsExercise(isSharedAsExercise: boolean): void {
    this.sync();
    this.keep({ isSharedAsExercise });
  }

  /** Says whether there was room. */
  keepHand(state: unknown): boolean {
    if (this.open.seen === undefined && state !== undefined) {
      this.keep({});
    }
    return this.shelf.putHand(this.key, state);
  }

  /** Takes up what other tabs have done to the open grammar, and tries again to keep it. */
  sync(): void {
    const { open } = this;
    const [stored, before, wasInBin] = [this.shelf.get(open.key), open.sheet, open.isInBin];
    if (open.isUnkept) {
      this.keep({});
    } else if (stored !== undefined) {
      this.open = { ...opening(stored), formerName: open.formerName };
      this.host.changed();
      if (stored.sheet.text !== before.text) {
        this.host.tell({ kind: "followed", name: stored.sheet.name });
      } else if (stored.sheet.name !== before.name) {
        this.host.tell({ kind: "renamed", name: before.name });
      }
      this.tellIfBinned(wasInBin ?? false);
    } else if (open.seen !== undefined) {
      this.open = { key: open.key, sheet: open.sheet };
      this.remember();
      this.host.tell({ kind: "erased", name: before.name });
    }
  }

  private tellIfBinned(isKnown: boolean): void {
    if (this.open.isInBin && !isKnown) {
      this.host.tell({ kind: "binned", name: this.sheet.name });
    }
  }

  private mayLeave(): boolean {
    if (this.isUnkept) {
      this.keep({});
    }
    return !this.isUnkept || this.host.mayLose();
  }

  private enter(open: Open, mustKeep = false): true {
    this.open = open;
    this.remember();
    this.host.opened();
    if (mustKeep) {
      this.keep({});
    }
    return true;
  }

  /** The only place that writes a text. The grammar of `heirOf` is about to give up its name. */
  private keep(change: Partial<Sheet>, heirOf = ""): void {
    const { open, shelf } = this;
    const { seen } = open;
    let [stored, sheet] = [shelf.get(open.key), { ...open.sheet, ...change }];
    if (stored !== undefined && ![seen?.text, sheet.text].includes(stored.sheet.text)) {
      this.host.tell({ kind: "copied", name: stored.sheet.name });
      [open.key, open.seen, stored] = [shelf.newKey(), undefined, undefined];
    } else if (stored !== undefined && sheet.name === seen?.name) {
      sheet = { ...sheet, name: stored.sheet.name };
    }
    if (stored === undefined || stored.isInBin || stored.sheet.name !== sheet.name) {
      sheet = { ...sheet, name: shelf.freeName(sheet.name, open.key, heirOf) };
    }
    [open.sheet, open.isUnkept] = [sheet, !shelf.put(open.key, sheet)];
    if (!open.isUnkept) {
      [open.seen, open.isInBin] = [sheet, false];
    }
    this.remember();
    this.host.changed();
  }

  private remember(): void {
    const { key, sheet, seen, isUnkept } = this.open;
    const whole = isUnkept ? { ...sheet, key, seen } : sheet;
    this.session.set(OPEN, seen && !isUnkept ? key : JSON.stringify(whole));
  }

  /** The new text gets a new key, so that the old text stays where it is. */
  private branch(text: string, change: Exclude<Change, "edit">): void {
    const { shelf } = this;
    if (this.isUnkept) {
      this.keep({});
    }
    const [from, stored] = [this.open, this.storedAsSeen()];
    const { name } = from.sheet;
    const sheets = {
      overwrite: { ...from.sheet, text },
      paste: { name: fileName("pasted"), text },
    };
    const sheet =
      typeof change === "string"
        ? sheets[change]
        : { ...from.sheet, name: fileName(name, `-${change.convertedTo}`), text };
    const retires = change === "overwrite" && stored?.isInBin === false && !from.isUnkept;
    this.open = { key: shelf.newKey(), sheet };
    this.keep({}, retires ? from.key : "");
    this.branches.set(this.key, { from, change });
    if (change === "overwrite") {
      shelf.putHand(this.key, shelf.hand(from.key));
    }
    if (from.isUnkept) {
      this.host.tell({ kind: "unkept", name });
    } else if (retires && !this.isUnkept) {
      this.retire(from);
    } else if (stored?.isInBin === false) {
      this.host.tell({ kind: "left", name: stored.sheet.name });
    }
  }

  /** Whoever renames a grammar and then types over it has named the new text. */
  private retire({ key, sheet, formerName = sheet.name }: Open): void {
    const name = this.shelf.freeName(formerName, key);
    if (formerName !== sheet.name && this.shelf.put(key, { ...sheet, name })) {
      this.host.tell({ kind: "left", name });
    } else {
      this.shelf.putInBin(key);
      this.host.tell({ kind: "overwritten", name: sheet.name });
    }
  }

  private goBack(branch: Branch): void {
    branch.undone = this.sheet.text;
    if (this.storedAsSeen() !== undefined) {
      this.shelf.putInBin(this.key);
    }
    const { from } = branch;
    this.open = { ...from, formerName: undefined };
    if (from.seen !== undefined || from.isUnkept) {
      this.keep({});
    } else {
      this.remember();
      this.host.changed();
    }
  }

  /** The shelf's copy, unless another tab has changed its text. */
  private storedAsSeen(): Shelved | undefined {
    const stored = this.shelf.get(this.key);
    return stored?.sheet.text === this.open.seen?.text ? stored : undefined;
  }
}

/** The editor has one kind of line break, and a file may have had another. */
function isAlike(one: string, other: string): boolean {
  return one.replace(/\r\n?/g, "\n") === other.replace(/\r\n?/g, "\n");
}

function opening({ key, sheet, isInBin }: Shelved): Open {
  return { key, sheet, seen: sheet, isInBin };
}
