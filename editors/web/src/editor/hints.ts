// What the editor asks about the place of the pointer or the cursor.
import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { activateHover, EditorView, hoverTooltip, keymap } from "@codemirror/view";
import type { Service } from "../service/service";
import { Layer, marked } from "./layers";
import { fromMarkdown } from "./markdown";
import { positionOf, spanOf } from "./positions";

type Ask = Service["ask"];

/** A hint that comes too late, or not at all, is no loss. */
const nothing = () => null;

function hover(ask: Ask): Extension {
  const tooltip = hoverTooltip(
    async ({ state: { doc } }, offset) => {
      const found = await ask("hover", { position: positionOf(doc, offset) }).catch(nothing);
      if (found === null) {
        return null;
      }
      const { from, to } = spanOf(doc, found.range);
      return { pos: from, end: to, create: () => ({ dom: fromMarkdown(found.contents.value) }) };
    },
    { hideOnChange: true },
  );
  const run = (view: EditorView) => {
    const until = (change: { selection?: unknown }) => change.selection !== undefined;
    activateHover(view, view.state.selection.main.head, 1, { tooltip, until });
    return true;
  };
  return [tooltip, keymap.of([{ key: "Mod-i", run }])];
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
