// Passes on a run's progress in batches. VS Code redraws all of a file's tests for each batch, so
// one for each test would take quadratic time.
import type { TestItem } from "vscode";

const LEAST_PAUSE_MILLISECONDS = 100;
const PAUSE_MILLISECONDS_PER_TEST = 1;

export class TestProgress {
  private readonly updates = new Map<TestItem, () => void>();
  private timer?: NodeJS.Timeout;

  /** It replaces an update of the same test that is still waiting. */
  report(item: TestItem, update: () => void): void {
    this.updates.set(item, update);
    const tests = item.parent?.children.size ?? 0;
    const pause = LEAST_PAUSE_MILLISECONDS + PAUSE_MILLISECONDS_PER_TEST * tests;
    this.timer ??= setTimeout(() => this.flush(), pause);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.updates.forEach((update) => update());
    this.updates.clear();
  }
}
