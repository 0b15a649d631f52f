// Recognises a file's tests after an edit. VS Code ties results and requests to a test's id, and
// drops a request whose test has gone, so an id must outlast a move and a change of the word.
import type { ListedTest } from "./protocol";
import { shownWord } from "./results";

export interface Identified {
  id: string;
  test: ListedTest;
}

export function labelOf(test: ListedTest): string {
  return `${test.expected ?? "test"}: ${shownWord(test.word)}`;
}

/** A test keeps the id of one with the same text, or else of the one that was on its line. */
export function identify(tests: ListedTest[], before: Identified[]): Identified[] {
  const ids = new Map<ListedTest, string>();
  const taken = new Set<string>();
  for (const keyOf of [labelOf, (test: ListedTest) => String(test.range.start.line)]) {
    const free = new Map<string, string[]>();
    for (const { id, test } of before.filter(({ id }) => !taken.has(id))) {
      free.set(keyOf(test), [...(free.get(keyOf(test)) ?? []), id]);
    }
    for (const test of tests.filter((test) => !ids.has(test))) {
      const id = free.get(keyOf(test))?.shift();
      if (id !== undefined) {
        ids.set(test, id);
        taken.add(id);
      }
    }
  }
  return tests.map((test) => ({ id: ids.get(test) ?? takeNewId(test, taken), test }));
}

/** Made from the text, so that the results that VS Code stores fit after a restart. */
function takeNewId(test: ListedTest, taken: Set<string>): string {
  const text = encodeURIComponent(labelOf(test));
  let repeats = 0;
  while (taken.has(`${repeats} ${text}`)) {
    repeats += 1;
  }
  taken.add(`${repeats} ${text}`);
  return `${repeats} ${text}`;
}
