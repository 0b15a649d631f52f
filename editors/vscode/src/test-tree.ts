// Keeps the Testing view's tree in step with the files: an item a file, and under it its tests.
import {
  Disposable,
  Range,
  type TestController,
  type TestItem,
  type TextDocument,
  type Uri,
  workspace,
} from "vscode";
import { messageOf, plain } from "./notify";
import type { ListedTest } from "./protocol";
import { shownWord } from "./results";
import { LANGUAGE, type Server } from "./server";

const GRAMMAR_FILES = "**/*.kgr";
const EDIT_PAUSE_MILLISECONDS = 200;

export function childrenOf(parent: { forEach(visit: (item: TestItem) => void): void }): TestItem[] {
  const items: TestItem[] = [];
  parent.forEach((item) => items.push(item));
  return items;
}

export class TestTree implements Disposable {
  private readonly tests = new WeakMap<TestItem, ListedTest>();
  private readonly pendingLoads = new Map<string, NodeJS.Timeout>();
  private readonly subscriptions: Disposable;

  constructor(
    private readonly controller: TestController,
    private readonly server: Server,
  ) {
    controller.resolveHandler = (file) => (file?.uri ? this.load(file.uri) : this.findFiles());
    controller.refreshHandler = () => this.findFiles();
    const watcher = workspace.createFileSystemWatcher(GRAMMAR_FILES, false, true);
    this.subscriptions = Disposable.from(
      watcher,
      watcher.onDidCreate((uri) => this.file(uri)),
      watcher.onDidDelete((uri) => controller.items.delete(uri.toString())),
      server.onDidStart(() => workspace.textDocuments.forEach((open) => this.loadSoon(open))),
      workspace.onDidOpenTextDocument((document) => this.loadSoon(document)),
      workspace.onDidCloseTextDocument((document) => this.forget(document)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        const file = controller.items.get(document.uri.toString());
        if (file !== undefined && contentChanges.length > 0) {
          controller.invalidateTestResults(file);
          this.loadSoon(document);
        }
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.pendingLoads.forEach((timer) => clearTimeout(timer));
  }

  /** The test that an item stands for; undefined for a file. */
  testOf(item: TestItem): ListedTest | undefined {
    return this.tests.get(item);
  }

  /** A file's item, made if need be. */
  file(uri: Uri): TestItem {
    let file = this.controller.items.get(uri.toString());
    if (file === undefined) {
      const label = plain(workspace.asRelativePath(uri));
      file = this.controller.createTestItem(uri.toString(), label, uri);
      file.canResolveChildren = true;
      this.controller.items.add(file);
    }
    return file;
  }

  /** Reads a file's tests afresh. A failure shows in the tree. */
  async load(uri: Uri): Promise<void> {
    const file = this.file(uri);
    try {
      const tests = await this.server.execute("listTests", uri, {});
      const seen = new Map<string, number>();
      const items = tests.map((test) => {
        // Results stay with a test when its line moves, so the line is no part of the id.
        const label = `${test.expected ?? "test"}: ${shownWord(test.word)}`;
        const repeats = seen.get(label) ?? 0;
        seen.set(label, repeats + 1);
        return this.item(file, `${repeats} ${encodeURIComponent(label)}`, label, test);
      });
      file.children.replace(items);
      file.error = undefined;
    } catch (error) {
      file.error = plain(messageOf(error));
    }
  }

  private item(file: TestItem, id: string, label: string, test: ListedTest): TestItem {
    const item =
      file.children.get(id) ?? this.controller.createTestItem(id, plain(label), file.uri);
    const { start, end } = test.range;
    item.range = new Range(start.line, start.character, end.line, end.character);
    this.tests.set(item, test);
    return item;
  }

  async findFiles(): Promise<void> {
    (await workspace.findFiles(GRAMMAR_FILES)).forEach((uri) => this.file(uri));
  }

  private loadSoon({ uri, languageId }: TextDocument): void {
    // Other schemes hold copies, such as the old side of a diff.
    if (languageId === LANGUAGE && ["file", "untitled"].includes(uri.scheme)) {
      clearTimeout(this.pendingLoads.get(uri.toString()));
      const timer = setTimeout(() => void this.load(uri), EDIT_PAUSE_MILLISECONDS);
      this.pendingLoads.set(uri.toString(), timer);
    }
  }

  private forget({ uri }: TextDocument): void {
    clearTimeout(this.pendingLoads.get(uri.toString()));
    this.pendingLoads.delete(uri.toString());
    if (!uri.path.endsWith(".kgr") || workspace.getWorkspaceFolder(uri) === undefined) {
      this.controller.items.delete(uri.toString());
    }
  }
}
