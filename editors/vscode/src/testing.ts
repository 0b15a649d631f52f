// Runs test comments from the Testing view and the gutter.
import {
  type CancellationToken,
  type Disposable,
  type TestItem,
  TestMessage,
  type TestRun,
  TestRunProfileKind,
  TestRunRequest,
  tests,
  type Uri,
} from "vscode";
import type { Result } from "../../views/protocol";
import { messageOf } from "./notify";
import type { Server } from "./server";
import { TestMarks } from "./test-marks";
import { TestProgress } from "./test-progress";
import { childrenOf, TestTree } from "./test-tree";

export class Testing implements Disposable {
  private readonly controller = tests.createTestController("kuroda", "Kuroda");
  private readonly tree: TestTree;
  private readonly marks: TestMarks;

  constructor(private readonly server: Server) {
    this.tree = new TestTree(this.controller, server, {
      edited: (file) => this.marks.dim(file),
      listed: (file) => this.marks.follow(file),
    });
    this.marks = new TestMarks(this.controller, this.tree);
    const handler = (request: TestRunRequest, token: CancellationToken) =>
      this.marks.during(request, (run) => this.run(request, run, token));
    this.controller.createRunProfile("Run", TestRunProfileKind.Run, handler, true);
  }

  dispose(): void {
    this.tree.dispose();
    this.controller.dispose();
  }

  /** Marks results that came from a lens, so that the gutter agrees with it. */
  async record(uri: Uri, results: Result[]): Promise<void> {
    await this.tree.catchUp(uri);
    const items = childrenOf(this.controller.items.get(uri.toString())?.children ?? []);
    const byLine = new Map(items.map((item) => [item.range?.start.line, item]));
    const marks = results.flatMap((result) => {
      const item = result.line === null ? undefined : byLine.get(result.line - 1);
      return item && this.stillHolds(result, item) ? [{ item, result }] : [];
    });
    if (marks.length > 0) {
      const run = this.controller.createTestRun(new TestRunRequest(marks.map(({ item }) => item)));
      marks.forEach(({ item, result }) => this.marks.mark(run, item, result));
      run.end();
    }
  }

  private async run(
    request: TestRunRequest,
    run: TestRun,
    token: CancellationToken,
  ): Promise<void> {
    if (request.include === undefined) {
      await this.tree.findFiles();
    }
    const progress = new TestProgress();
    const excluded = new Set(request.exclude);
    const isWanted = (item: TestItem) => !excluded.has(item);
    for (const chosen of (request.include ?? childrenOf(this.controller.items)).filter(isWanted)) {
      if (token.isCancellationRequested) {
        break;
      }
      const items = (await this.testsUnder(chosen, run)).filter(isWanted);
      items.forEach((item) => run.enqueued(item));
      for (const item of items) {
        progress.report(item, () => run.started(item));
        progress.report(item, await this.runOne(item, run, token));
      }
    }
    progress.flush();
  }

  private async testsUnder(item: TestItem, run: TestRun): Promise<TestItem[]> {
    const file = item.parent ?? item;
    if (file.uri !== undefined) {
      await (item === file ? this.tree.load(file.uri) : this.tree.catchUp(file.uri));
    }
    if (file.error !== undefined) {
      run.errored(item, new TestMessage(file.error));
      return [];
    }
    return item === file ? childrenOf(file.children) : file.children.get(item.id) ? [item] : [];
  }

  /** Gives what is to be shown of the outcome. */
  private async runOne(
    item: TestItem,
    run: TestRun,
    token: CancellationToken,
  ): Promise<() => void> {
    const [test, skip] = [this.tree.testOf(item), () => this.marks.skip(run, item)];
    if (test === undefined || item.uri === undefined || token.isCancellationRequested) {
      return skip;
    }
    const argument = { word: test.word, line: test.range.start.line, quiet: true } as const;
    try {
      const result = await this.server.execute("runTest", item.uri, argument, token);
      await this.tree.catchUp(item.uri);
      return () => (this.stillHolds(result, item) ? this.marks.mark(run, item, result) : skip());
    } catch (error) {
      const message = new TestMessage(messageOf(error));
      return () => (token.isCancellationRequested ? skip() : run.errored(item, message));
    }
  }

  /** Neither the grammar nor the test has changed since the run began. */
  private stillHolds(result: Result, item: TestItem): boolean {
    const test = this.tree.testOf(item);
    return !result.stale && test?.word === result.word && test.expected === result.expected;
  }
}
