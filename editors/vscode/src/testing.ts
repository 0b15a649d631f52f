// Runs test comments from the Testing view, and marks the results there and in the gutter.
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
import { messageOf } from "./notify";
import type { Result } from "./protocol";
import { isFailure, sentence } from "./results";
import type { Server } from "./server";
import { childrenOf, TestTree } from "./test-tree";

export class Testing implements Disposable {
  private readonly controller = tests.createTestController("kuroda", "Kuroda");
  private readonly tree: TestTree;

  constructor(private readonly server: Server) {
    this.tree = new TestTree(this.controller, server);
    const handler = (request: TestRunRequest, token: CancellationToken) => this.run(request, token);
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
      marks.forEach(({ item, result }) => mark(run, item, result));
      run.end();
    }
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    const run = this.controller.createTestRun(request);
    const isWanted = (item: TestItem) => !request.exclude?.includes(item);
    try {
      if (request.include === undefined) {
        await this.tree.findFiles();
      }
      for (const chosen of (request.include ?? childrenOf(this.controller.items)).filter(
        isWanted,
      )) {
        if (token.isCancellationRequested) {
          break;
        }
        const items = (await this.testsUnder(chosen, run)).filter(isWanted);
        items.forEach((item) => run.enqueued(item));
        for (const item of items) {
          await this.runOne(item, run, token);
        }
      }
    } finally {
      run.end();
    }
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
    return childrenOf(file.children).filter((test) => item === file || item === test);
  }

  private async runOne(item: TestItem, run: TestRun, token: CancellationToken): Promise<void> {
    const test = this.tree.testOf(item);
    if (test === undefined || item.uri === undefined || token.isCancellationRequested) {
      run.skipped(item);
      return;
    }
    run.started(item);
    const argument = { word: test.word, line: test.range.start.line, quiet: true } as const;
    try {
      const result = await this.server.execute("runTest", item.uri, argument, token);
      await this.tree.catchUp(item.uri);
      if (this.stillHolds(result, item)) {
        mark(run, item, result);
      } else {
        run.skipped(item);
      }
    } catch (error) {
      markFailure(run, item, error, token);
    }
  }

  /** Neither the grammar nor the test has changed since the run began. */
  private stillHolds(result: Result, item: TestItem): boolean {
    const test = this.tree.testOf(item);
    return !result.stale && test?.word === result.word && test.expected === result.expected;
  }
}

function mark(run: TestRun, item: TestItem, result: Result): void {
  const message = sentence(result);
  // The output is a terminal, which would obey control characters in a word.
  run.appendOutput(`${message.replace(/\p{Cc}/gu, " ")}\r\n`);
  if (result.verdict === "unknown") {
    run.errored(item, new TestMessage(message), result.millis);
  } else if (isFailure(result)) {
    run.failed(item, new TestMessage(message), result.millis);
  } else {
    run.passed(item, result.millis);
  }
}

function markFailure(run: TestRun, item: TestItem, error: unknown, token: CancellationToken): void {
  if (token.isCancellationRequested) {
    run.skipped(item);
  } else {
    run.errored(item, new TestMessage(messageOf(error)));
  }
}
