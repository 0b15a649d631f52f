// Keeps the Testing view's tree in step with the files: an item a file, and under it its tests.
import { existsSync } from "node:fs";
import {
  Disposable,
  Range,
  type TestController,
  type TestItem,
  type TextDocument,
  type Uri,
  workspace,
} from "vscode";
import type { ListedTest } from "../../views/protocol";
import { messageOf, plain } from "./notify";
import { LANGUAGE, type Server } from "./server";
import { identify, labelOf } from "./test-identity";

const GRAMMAR_FILES = "**/*.kgr";
const EDIT_PAUSE_MILLISECONDS = 200;

export function childrenOf(parent: { forEach(visit: (item: TestItem) => void): void }): TestItem[] {
  const items: TestItem[] = [];
  parent.forEach((item) => items.push(item));
  return items;
}

export interface TreeListener {
  edited(file: TestItem): void;
  /** The file's tests and their verdicts are those of its present text. */
  listed(file: TestItem): void;
}

export class TestTree implements Disposable {
  private readonly tests = new WeakMap<TestItem, ListedTest>();
  private readonly pendingLoads = new Map<string, NodeJS.Timeout>();
  private readonly subscriptions: Disposable;
  /** Orders the files' edits and listings. */
  private clock = 0;
  private readonly editedAt = new WeakMap<TestItem, number>();
  private readonly listedAt = new WeakMap<TestItem, number>();

  constructor(
    private readonly controller: TestController,
    private readonly server: Server,
    private readonly listener: TreeListener,
  ) {
    controller.resolveHandler = (file) => (file?.uri ? this.load(file.uri) : this.findFiles());
    controller.refreshHandler = () => this.findFiles();
    const watcher = workspace.createFileSystemWatcher(GRAMMAR_FILES);
    this.subscriptions = Disposable.from(
      watcher,
      watcher.onDidCreate((uri) => this.file(uri)),
      watcher.onDidChange((uri) => this.noteChangeOnDisk(uri)),
      watcher.onDidDelete((uri) => controller.items.delete(uri.toString())),
      server.onDidStart(() => workspace.textDocuments.forEach((open) => this.loadSoon(open))),
      server.onDidChangeVerdicts((uri) => {
        // A load that waits for a pause in the edits will bring these verdicts too.
        if (controller.items.get(uri.toString()) && !this.pendingLoads.has(uri.toString())) {
          void this.load(uri);
        }
      }),
      workspace.onDidOpenTextDocument((document) => this.loadSoon(document)),
      workspace.onDidCloseTextDocument((document) => this.forget(document)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        const file = controller.items.get(document.uri.toString());
        if (file !== undefined && contentChanges.length > 0) {
          this.noteEdit(file);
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
    const askedAt = (this.clock += 1);
    try {
      const tests = await this.server.execute("listTests", uri, { results: true });
      // Answers can overtake each other.
      if (askedAt > (this.listedAt.get(file) ?? 0)) {
        this.listedAt.set(file, askedAt);
        this.show(file, tests);
        if (askedAt > (this.editedAt.get(file) ?? 0)) {
          this.listener.listed(file);
        }
      }
    } catch (error) {
      file.error = plain(messageOf(error));
      // With no server to ask, the verdicts from before an edit must not stand.
      if ((this.editedAt.get(file) ?? 0) > (this.listedAt.get(file) ?? 0)) {
        childrenOf(file.children).forEach((item) => delete this.tests.get(item)?.result);
        this.listener.listed(file);
      }
    }
  }

  /** Takes in a file's edits now. Left alone, the tree waits for a pause in them. */
  async catchUp(uri: Uri): Promise<void> {
    const file = this.controller.items.get(uri.toString());
    if (file === undefined || (this.editedAt.get(file) ?? 0) >= (this.listedAt.get(file) ?? 0)) {
      await this.load(uri);
    }
  }

  private noteEdit(file: TestItem): void {
    this.editedAt.set(file, (this.clock += 1));
    this.listener.edited(file);
  }

  /** An open document tells of its own changes. */
  private noteChangeOnDisk(uri: Uri): void {
    if (!workspace.textDocuments.some((open) => open.uri.toString() === uri.toString())) {
      const file = this.file(uri);
      this.noteEdit(file);
      if (file.children.size > 0) {
        void this.load(uri);
      }
    }
  }

  private show(file: TestItem, tests: ListedTest[]): void {
    const before = childrenOf(file.children).flatMap((item) => {
      const test = this.tests.get(item);
      return test ? [{ id: item.id, test }] : [];
    });
    const items = identify(tests, before).map(({ id, test }) => {
      const item = file.children.get(id) ?? this.controller.createTestItem(id, "", file.uri);
      const { start, end } = test.range;
      item.label = plain(labelOf(test));
      // Even an equal range tells the gutter that the tests fit the text again.
      item.range = new Range(start.line, start.character, end.line, end.character);
      this.tests.set(item, test);
      return item;
    });
    file.children.replace(items);
    file.error = undefined;
  }

  async findFiles(): Promise<void> {
    (await workspace.findFiles(GRAMMAR_FILES)).forEach((uri) => this.file(uri));
  }

  private loadSoon({ uri, languageId }: TextDocument): void {
    // Other schemes hold copies, such as the old side of a diff.
    if (languageId === LANGUAGE && ["file", "untitled"].includes(uri.scheme)) {
      clearTimeout(this.pendingLoads.get(uri.toString()));
      const timer = setTimeout(() => {
        this.pendingLoads.delete(uri.toString());
        void this.load(uri);
      }, EDIT_PAUSE_MILLISECONDS);
      this.pendingLoads.set(uri.toString(), timer);
    }
  }

  private forget({ uri }: TextDocument): void {
    clearTimeout(this.pendingLoads.get(uri.toString()));
    this.pendingLoads.delete(uri.toString());
    const file = this.controller.items.get(uri.toString());
    const wasEdited = file !== undefined && this.editedAt.delete(file);
    if (!uri.path.endsWith(".kgr") || workspace.getWorkspaceFolder(uri) === undefined) {
      this.controller.items.delete(uri.toString());
    } else if (wasEdited && existsSync(uri.fsPath)) {
      // The edits may have been discarded, and the marks must then be those of the file on disk.
      void this.load(uri);
    }
  }
}
