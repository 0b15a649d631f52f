// What the extension does to a grammar's editor and text.
import {
  Selection,
  TextEditorRevealType,
  type Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
} from "vscode";
import type { Range } from "./protocol";
import type { Server } from "./server";

/** Selects ranges of a file, in the editor that shows it already if there is one. */
export async function reveal(uri: Uri, ranges: Range[], focus: boolean): Promise<void> {
  const selections = ranges.map(
    ({ start, end }) => new Selection(start.line, start.character, end.line, end.character),
  );
  if (selections[0] === undefined) {
    return;
  }
  const visible = window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === uri.toString(),
  );
  const viewColumn = visible?.viewColumn ?? ViewColumn.One;
  const editor = await window.showTextDocument(uri, { viewColumn, preserveFocus: !focus });
  editor.selections = selections;
  editor.revealRange(selections[0], TextEditorRevealType.InCenterIfOutsideViewport);
}

/** Adds a test after the file's last one. Gives its line, counted from 0. */
export async function addTest(
  server: Server,
  uri: Uri,
  keyword: string,
  word: string,
): Promise<number> {
  const tests = await server.execute("listTests", uri, {});
  if (tests.some((test) => test.word === word)) {
    throw new Error(`${word} is a test already.`);
  }
  return insertLine(uri, `// ${keyword}: ${word}`, tests.at(-1)?.range.end.line);
}

/** Adds a line after another, or as a paragraph at the end. Gives its number, counted from 0. */
async function insertLine(uri: Uri, text: string, after?: number): Promise<number> {
  const document = await workspace.openTextDocument(uri);
  let line = after ?? document.lineCount - 1;
  while (line > 0 && document.lineAt(line).isEmptyOrWhitespace) {
    line -= 1;
  }
  const breaks = after === undefined ? 2 : 1;
  const edit = new WorkspaceEdit();
  edit.insert(uri, document.lineAt(line).range.end, "\n".repeat(breaks) + text);
  if (!(await workspace.applyEdit(edit))) {
    throw new Error("the file cannot be edited.");
  }
  return line + breaks;
}
