// How a run's result is judged and worded.
import type { Result } from "./protocol";

export function isFailure({ expected, verdict }: Result): boolean {
  return expected !== null && verdict !== "unknown" && verdict !== `${expected}ed`;
}

export function shownWord(word: string): string {
  return word.trim() === "" ? "ε" : word;
}

export function effort({ engine: name, tried, millis }: Result): string {
  const unnamed = tried.length > 1 ? `${tried.length} engines` : "no engine";
  const engine = name === "none" ? unnamed : name;
  if (millis >= 1000) {
    return `${engine}, ${(millis / 1000).toFixed(1)} s`;
  }
  return `${engine}, ${millis.toFixed(millis < 10 ? 2 : 0)} ms`;
}

/** Where the grammar is wrong, a sentence each. */
export function blame({ closest, suspects = [] }: Result): string[] {
  const rules = suspects.map(
    ({ rule, line, reason }) => `Suspect: \`${rule}\` on line ${line}, since ${reason}.`,
  );
  return closest ? [closest.sentence] : rules;
}

export function sentence(result: Result): string {
  return `${shownWord(result.word)} is ${result.verdict} (${effort(result)}): ${result.reason}`;
}
