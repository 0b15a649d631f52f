// The ticks and crosses of the gutter and the Testing view.
import {
  type TestController,
  type TestItem,
  TestMessage,
  type TestRun,
  TestRunRequest,
} from "vscode";
import type { Result } from "../../views/protocol";
import { blame, isFailure, sentence } from "../../views/results";
import { childrenOf, type TestTree } from "./test-tree";

export class TestMarks {
  /** What each item shows. An edit makes VS Code dim a mark, which then must be made again. */
  private readonly shown = new WeakMap<TestItem, { result: Result; isDimmed: boolean }>();
  private runsUnderWay = 0;
  private readonly heldBack = new Set<TestItem>();

  constructor(
    private readonly controller: TestController,
    private readonly tree: TestTree,
  ) {}

  /** Carries out a run of the user's. Meanwhile no other marks are made, which would hide it. */
  async during(request: TestRunRequest, body: (run: TestRun) => Promise<void>): Promise<void> {
    const run = this.controller.createTestRun(request);
    this.runsUnderWay += 1;
    try {
      await body(run);
    } finally {
      run.end();
      this.runsUnderWay -= 1;
      const files = [...this.heldBack];
      this.heldBack.clear();
      // Their listings may be older than the run's results.
      files.forEach(({ uri }) => uri && void this.tree.load(uri));
    }
  }

  mark(run: TestRun, item: TestItem, result: Result): void {
    const message = sentence(result);
    // The output is a terminal, which would obey control characters in a word.
    run.appendOutput(`${message.replace(/\p{Cc}/gu, " ")}\r\n`);
    this.shown.set(item, { result, isDimmed: false });
    if (result.verdict === "unknown") {
      run.errored(item, new TestMessage(message), result.millis);
    } else if (isFailure(result)) {
      run.failed(item, new TestMessage([message, ...blame(result)].join("\n")), result.millis);
    } else if (result.slip !== undefined) {
      run.errored(item, new TestMessage(`${message}\nIt tests nothing: ${result.slip}.`));
    } else {
      run.passed(item, result.millis);
    }
  }

  /** Marks a test as one that has no verdict. */
  skip(run: TestRun, item: TestItem): void {
    this.shown.delete(item);
    run.skipped(item);
  }

  dim(file: TestItem): void {
    this.controller.invalidateTestResults(file);
    for (const item of childrenOf(file.children)) {
      const shown = this.shown.get(item);
      if (shown !== undefined) {
        shown.isDimmed = true;
      }
    }
  }

  /** Brings a file's marks into line with the verdicts that came with its tests. */
  follow(file: TestItem): void {
    if (this.runsUnderWay > 0) {
      this.heldBack.add(file);
      return;
    }
    const items = childrenOf(file.children).filter((item) => this.isBehind(item));
    if (items.length === 0) {
      return;
    }
    // A continuous run opens no view and no peek. It is not kept, since its files may change.
    const request = new TestRunRequest(items, undefined, undefined, true, true);
    const run = this.controller.createTestRun(request, "Background verdicts", false);
    for (const item of items) {
      const result = this.tree.testOf(item)?.result;
      if (result && result.verdict !== "unknown") {
        this.mark(run, item, result);
      } else {
        this.skip(run, item);
      }
    }
    run.end();
  }

  private isBehind(item: TestItem): boolean {
    const [shown, result] = [this.shown.get(item), this.tree.testOf(item)?.result];
    if (shown === undefined) {
      return (result?.verdict ?? "unknown") !== "unknown";
    }
    return (
      shown.isDimmed ||
      shown.result.verdict !== (result?.verdict ?? "unknown") ||
      // Where the grammar is wrong is found after the verdict.
      blame(shown.result).join() !== blame(result ?? shown.result).join() ||
      shown.result.expected !== this.tree.testOf(item)?.expected
    );
  }
}
