// Adding tests to a grammar, and offering its tests as goals.
import type { ListedTest } from "../protocol";
import { shownWord } from "../results";
import type { Begun } from "./begun";
import type { Grammar } from "./grammar";
import type { Shown } from "./run";

const KEYWORDS = { accepted: "accept", rejected: "reject", unknown: "test" };

/** Adds a test after the last one, or as a paragraph at the end. Gives its line, counted from 0. */
export async function addTest(grammar: Grammar, keyword: string, word: string): Promise<number> {
  const tests = await grammar.execute("listTests", {});
  if (tests.some((test) => test.word === word)) {
    throw new Error(`${word} is a test already.`);
  }
  const [lines, last] = [await grammar.lines(), tests.at(-1)?.range.end.line];
  const line =
    last ??
    Math.max(
      0,
      lines.findLastIndex((text) => text.trim() !== ""),
    );
  const breaks = last === undefined ? 2 : 1;
  await grammar.append(line, `${"\n".repeat(breaks)}// ${keyword}: ${word}`);
  return line + breaks;
}

/** Makes a test of a word that was tried, which expects what is stated, or else its verdict. */
export function addShownAsTest({ grammar, subject, run }: Shown<Grammar>): Promise<number> {
  return addTest(grammar, subject.expected ?? run.stated ?? KEYWORDS[run.verdict], run.word);
}

export interface Goal {
  /** The choice of no goal has none. */
  word?: string;
  label: string;
  description: string;
}

/**
 * The goals for deriving by hand: the tests' words, that of `line` first, then the other goals of
 * derivations that are begun, and then no goal.
 */
export function goalsOf(tests: ListedTest[], line: number | undefined, begun: Begun[]): Goal[] {
  const rank = (test: ListedTest) =>
    test.range.start.line === line ? 0 : test.expected === "reject" ? 2 : 1;
  const tested = tests
    .toSorted((a, b) => rank(a) - rank(b))
    .map(({ word, expected }) => ({
      word,
      about: expected === null ? "a test" : `a test: ${expected}`,
    }));
  const others = begun
    .filter(({ goal }) => goal !== undefined && tests.every(({ word }) => word !== goal))
    .map(({ goal }) => ({ word: goal, about: "" }));
  const none = { word: undefined, about: "see where the rules lead" };
  return [...tested, ...others, none].map(({ word, about }) => {
    const moves = begun.find(({ goal }) => goal === word)?.moves.length;
    const progress = moves && `go on after ${moves} move${moves === 1 ? "" : "s"}`;
    const description = [about, progress].filter(Boolean).join(" · ");
    return { word, label: word === undefined ? "No goal" : shownWord(word), description };
  });
}
