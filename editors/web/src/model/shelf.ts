// The stored grammars, which all tabs share. Each has a key of its own, so a write touches no other.
import { fieldsOf, fileName, parsed, readSheet, type Sheet } from "./sheet";
import { statementOf } from "./task";

const GRAMMAR = "kuroda.grammar.";
/** A derivation by hand has its own key, so that storing it can never overwrite a text. */
const HAND = "kuroda.hand.";

export interface Store {
  get(key: string): string | undefined;
  /** Without a value it forgets the key. Says whether it could do so. */
  set(key: string, value?: string): boolean;
  keys(): string[];
}

export interface Shelved {
  key: string;
  sheet: Sheet;
  isInBin: boolean;
  /** When it was last changed, or put in the bin. */
  time: number;
}

export class Shelf {
  constructor(
    private readonly store: Store,
    private readonly now: () => number = Date.now,
  ) {}

  newKey(): string {
    return GRAMMAR + crypto.getRandomValues(new Uint32Array(2)).join("-");
  }

  get(key: string): Shelved | undefined {
    const fields = fieldsOf(key.startsWith(GRAMMAR) && parsed(this.store.get(key)));
    const [sheet, time] = [readSheet(fields), new Date(Number(fields.inBin ?? fields.saved))];
    return sheet && { key, sheet, isInBin: "inBin" in fields, time: time.getTime() || 0 };
  }

  /** Those that are not in the bin, the latest first. */
  own(): Shelved[] {
    return this.all().filter(({ isInBin }) => !isInBin);
  }

  bin(): Shelved[] {
    return this.all().filter(({ isInBin }) => isInBin);
  }

  /** Says whether there was room. */
  put(key: string, sheet: Sheet): boolean {
    return this.store.set(key, JSON.stringify({ ...sheet, saved: this.now() }));
  }

  /** `inBin` is as long as `saved`, so this works in a full storage too. */
  putInBin(key: string): boolean {
    const sheet = this.get(key)?.sheet;
    return this.store.set(key, sheet && JSON.stringify({ ...sheet, inBin: this.now() }));
  }

  /** Erases these, unless another tab has taken them out of the bin meanwhile. */
  erase(binned: Shelved[]): void {
    for (const { key, time } of binned) {
      const stored = this.get(key);
      if (stored?.isInBin && stored.time === time) {
        this.store.set(key);
        this.putHand(key, undefined);
      }
    }
  }

  hand(key: string): unknown {
    return parsed(this.store.get(key.replace(GRAMMAR, HAND)));
  }

  putHand(key: string, state: unknown): boolean {
    const json = state === undefined ? undefined : JSON.stringify(state);
    return this.store.set(key.replace(GRAMMAR, HAND), json);
  }

  /** The name, with a number if a grammar other than those of `keys` has it already. */
  freeName(wanted: string, ...keys: string[]): string {
    const others = this.own().filter(({ key }) => !keys.includes(key));
    const taken = new Set(others.map(({ sheet }) => sheet.name));
    let name = wanted;
    for (let number = 2; taken.has(name); number += 1) {
      name = fileName(wanted, `-${number}`);
    }
    return name;
  }

  /** The latest work on the link that holds this sheet, and whose fragment ends in `ending`. */
  begunFrom(link: Sheet, ending: string): Shelved | undefined {
    const isSame = ({ given, origin, text, hidesRepairs }: Sheet) => {
      if (hidesRepairs !== link.hidesRepairs) {
        return false;
      }
      if (given !== undefined) {
        return given.name === link.name && given.text === link.text;
      }
      // Links that differ only in the order of some letters can end alike.
      const [own, linked] = [statementOf(text), statementOf(link.text)];
      return origin === ending && (own === undefined || linked === undefined || own === linked);
    };
    return this.own().find(({ sheet }) => isSame(sheet));
  }

  private all(): Shelved[] {
    const found = this.store.keys().flatMap((key) => this.get(key) ?? []);
    return found.sort((a, b) => b.time - a.time);
  }
}
