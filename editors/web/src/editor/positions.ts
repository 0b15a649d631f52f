// Between the protocol's positions and CodeMirror's offsets. Both count UTF-16 units.
import type { ChangeSpec, Text } from "@codemirror/state";
import type { Range } from "../../../views/protocol";
import type { Position, TextEdit } from "../service/requests";

export function offsetOf(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) {
    return doc.length;
  }
  const { from, to } = doc.line(line + 1);
  return Math.min(to, from + character);
}

export function spanOf(doc: Text, { start, end }: Range): { from: number; to: number } {
  return { from: offsetOf(doc, start), to: offsetOf(doc, end) };
}

export function positionOf(doc: Text, offset: number): Position {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

/** The one change that turns a text into another, and leaves their common start and end alone. */
export function difference(
  old: string,
  text: string,
): { from: number; to: number; insert: string } {
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) {
    start += 1;
  }
  while (start + end < most && old.at(-1 - end) === text.at(-1 - end)) {
    end += 1;
  }
  return { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
}

export function changesOf(doc: Text, edits: TextEdit[]): ChangeSpec[] {
  return edits.map(({ range, newText }) => ({ ...spanOf(doc, range), insert: newText }));
}
