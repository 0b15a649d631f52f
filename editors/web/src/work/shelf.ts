// The user's grammars, each under a key of its own, so that no tab overwrites another's.
import { parseSheet, type Sheet } from "./sheet";
import { recall, remember, storedKeys } from "./storage";

const PREFIX = "kuroda.grammar.";

export interface Shelved extends Sheet {
  key: string;
  /** When it was last changed. */
  saved: number;
}

export function newKey(): string {
  return PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function shelved(key: string): Shelved | undefined {
  const sheet = key.startsWith(PREFIX) ? parseSheet(recall("localStorage", key)) : undefined;
  return sheet && { ...sheet, key };
}

/** The one that was changed last comes first. */
export function allShelved(): Shelved[] {
  return storedKeys()
    .flatMap((key) => shelved(key) ?? [])
    .sort((a, b) => b.saved - a.saved);
}

/** Says whether there was room. */
export function shelve(key: string, { name, text, hidesRepairs, origin }: Sheet): boolean {
  const json = JSON.stringify({ name, text, hidesRepairs, origin, saved: Date.now() });
  return remember("localStorage", key, json);
}

export function unshelve(key: string): void {
  remember("localStorage", key);
}

/** The name, with a number if a grammar on the shelf has it already. */
export function freeName(wanted: string): string {
  const taken = new Set(allShelved().map(({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number += 1) {
    name = wanted.replace(/\.kgr$/, `-${number}.kgr`);
  }
  return name;
}
