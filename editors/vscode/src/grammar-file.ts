// A grammar's file and its editor, as the views' controllers see them.
import * as path from "node:path";
import {
  CancellationTokenSource,
  type Disposable,
  Selection,
  TextEditorRevealType,
  type Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
} from "vscode";
import type { Grammar } from "../../views/control/grammar";
import type { Commands, Range } from "../../views/protocol";
import type { Server } from "./server";

export function isSame(one: Uri, other: Uri | undefined): boolean {
  return one.toString() === other?.toString();
}

/** Calls `listener` when the text changes of a file that `watched` then names. */
export function onEdit(watched: () => (Uri | undefined)[], listener: () => void): Disposable {
  return workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0 && watched().some((uri) => isSame(document.uri, uri))) {
      listener();
    }
  });
}

export class GrammarFile implements Grammar {
  constructor(
    private readonly server: Server,
    readonly uri: Uri,
  ) {}

  get name(): string {
    return path.posix.basename(this.uri.path);
  }

  async execute<Name extends keyof Commands>(
    name: Name,
    argument: Commands[Name]["argument"],
    signal?: AbortSignal,
  ): Promise<Commands[Name]["result"]> {
    const cancellation = new CancellationTokenSource();
    const cancel = () => cancellation.cancel();
    signal?.addEventListener("abort", cancel);
    try {
      return await this.server.execute(name, this.uri, argument, cancellation.token);
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }

  /** In the editor that shows the file already, if there is one. */
  async reveal(ranges: Range[], focus: boolean): Promise<void> {
    const selections = ranges.map(
      ({ start, end }) => new Selection(start.line, start.character, end.line, end.character),
    );
    if (selections[0] === undefined) {
      return;
    }
    const visible = window.visibleTextEditors.find(({ document }) =>
      isSame(document.uri, this.uri),
    );
    const viewColumn = visible?.viewColumn ?? ViewColumn.One;
    const editor = await window.showTextDocument(this.uri, { viewColumn, preserveFocus: !focus });
    editor.selections = selections;
    editor.revealRange(selections[0], TextEditorRevealType.InCenterIfOutsideViewport);
  }

  async lines(): Promise<string[]> {
    const document = await workspace.openTextDocument(this.uri);
    return Array.from({ length: document.lineCount }, (_, line) => document.lineAt(line).text);
  }

  async append(line: number, text: string): Promise<void> {
    const document = await workspace.openTextDocument(this.uri);
    const edit = new WorkspaceEdit();
    edit.insert(this.uri, document.lineAt(line).range.end, text);
    if (!(await workspace.applyEdit(edit))) {
      throw new Error("the file cannot be edited.");
    }
  }
}
