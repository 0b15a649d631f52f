// What the editor asks about the place of the pointer or the cursor.
import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import type { Service } from "../service/service";
import { Layer, marked } from "./layers";
import { fromMarkdown } from "./markdown";
import { positionOf, spanOf } from "./positions";

type Ask = Service["ask"];

/** A hint that comes too late, or not at all, is no loss. */
const nothing = () => null;

function hover(ask: Ask): Extension {
  const find = async ({ state: { doc } }: EditorView, offset: number): Promise<Tooltip | null> => {
    const found = await ask("hover", { position: positionOf(doc, offset) }).catch(nothing);
    if (found === null) {
      return null;
    }
    const { from, to } = spanOf(doc, found.range);
    return { pos: from, end: to, create: () => ({ dom: fromMarkdown(found.contents.value) }) };
  };
  const show = StateEffect.define<Tooltip | null>();
  const atCursor = StateField.define<Tooltip | null>({
    create: nothing,
    update: (old, { effects, docChanged, selection }) =>
      effects.find((effect) => effect.is(show))?.value ?? (docChanged || selection ? null : old),
    provide: (field) => showTooltip.from(field),
  });
  const open = (view: EditorView) => {
    const found = find(view, view.state.selection.main.head);
    void found.then((tooltip) => view.dispatch({ effects: show.of(tooltip) }));
    return true;
  };
  const close = (view: EditorView) => {
    view.dispatch({ selection: view.state.selection });
    return false;
  };
  const keys = [
    { key: "Mod-i", run: open },
    { key: "Escape", run: close },
  ];
  return [hoverTooltip(find, { hideOnChange: true }), atCursor, keymap.of(keys)];
}

function completion(ask: Ask): Extension {
  const source: CompletionSource = async (context) => {
    const { doc } = context.state;
    // Symbols are single letters, so a list for each would only be in the way.
    if (!context.explicit && context.matchBefore(/^\s*%(\w*|(form|kind) +[\w-]*)/) === null) {
      return null;
    }
    const items = await ask("completion", { position: positionOf(doc, context.pos) }).catch(
      nothing,
    );
    const options = (items ?? []).map(({ label, detail, filterText }) => ({
      label: filterText ?? label,
      displayLabel: filterText && label,
      apply: label,
      detail,
    }));
    return items?.[0] ? { ...spanOf(doc, items[0].textEdit.range), options } : null;
  };
  return autocompletion({ override: [source], icons: false });
}

function occurrences(ask: Ask): Extension {
  const layer = new Layer();
  const follow = EditorView.updateListener.of(({ view, state, selectionSet, docChanged }) => {
    if (!selectionSet && !docChanged) {
      return;
    }
    const show = (found: Awaited<ReturnType<typeof find>> | null) => {
      if (view.state.doc === state.doc) {
        const ranges = (found ?? []).map(({ range }) => range);
        view.dispatch({ effects: layer.set.of(marked(state.doc, ranges, "occurrence")) });
      }
    };
    const { head, empty } = state.selection.main;
    const find = () => ask("highlights", { position: positionOf(state.doc, head) });
    void (empty && !docChanged ? find().catch(nothing) : Promise.resolve(null)).then(show);
  });
  return [layer.field, follow];
}

export function hints(ask: Ask): Extension {
  return [hover(ask), completion(ask), occurrences(ask)];
}
