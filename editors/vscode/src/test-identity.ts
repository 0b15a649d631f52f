// Recognises a file's tests after an edit. VS Code ties results and requests to a test's id, and
// drops a request whose test has gone, so an id must outlast a move and a change of the word.
import type { ListedTest } from "../../views/protocol";
import { shownWord } from "../../views/results";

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
    for (const { id, test } of before.filter(({ id }) => !taken.has(id)).reverse()) {
      const same = free.get(keyOf(test)) ?? [];
      same.push(id);
      free.set(keyOf(test), same);
    }
    for (const test of tests.filter((test) => !ids.has(test))) {
      const id = free.get(keyOf(test))?.pop();
      if (id !== undefined) {
        ids.set(test, id);
        taken.add(id);
      }
    }
  }
  const repeats = new Map<string, number>();
  return tests.map((test) => ({ id: ids.get(test) ?? newId(test, taken, repeats), test }));
}

/** Made from the text, so that the results that VS Code stores fit after a restart. */
function newId(test: ListedTest, taken: Set<string>, repeats: Map<string, number>): string {
  const text = encodeURIComponent(labelOf(test));
  let number = repeats.get(text) ?? 0;
  while (taken.has(`${number} ${text}`)) {
    number += 1;
  }
  repeats.set(text, number + 1);
  return `${number} ${text}`;
}
