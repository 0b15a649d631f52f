// Decorations that come from a worker, and move with the text until the next ones come.
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Range } from "../../../views/protocol";
import type { Tokens } from "../service/requests";
import { offsetOf, spanOf } from "./positions";

export class Layer {
  readonly set = StateEffect.define<DecorationSet>();
  readonly field: StateField<DecorationSet> = StateField.define({
    create: () => Decoration.none,
    update: (old, { effects, changes }) =>
      effects.findLast((effect) => effect.is(this.set))?.value ?? old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
}

export function colours(doc: Text, { legend, data }: Tokens): DecorationSet {
  const marks = legend.map((type) => Decoration.mark({ class: `token-${type}` }));
  const ranges = [];
  let [line, character] = [0, 0];
  for (let index = 0; index < data.length; index += 5) {
    const [down = 0, across = 0, length = 0, type = 0] = data.slice(index, index + 4);
    [line, character] = [line + down, down === 0 ? character + across : across];
    const [from, mark] = [offsetOf(doc, { line, character }), marks[type]];
    if (mark !== undefined && length > 0) {
      ranges.push(mark.range(from, from + length));
    }
  }
  return Decoration.set(ranges, true);
}

export function marked(doc: Text, ranges: Range[], className: string): DecorationSet {
  const mark = Decoration.mark({ class: className });
  const spans = ranges.map((range) => spanOf(doc, range)).filter(({ from, to }) => from < to);
  return Decoration.set(
    spans.map(({ from, to }) => mark.range(from, to)),
    true,
  );
}
