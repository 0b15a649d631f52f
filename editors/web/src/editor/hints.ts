// What the editor asks about the place of the pointer or the cursor.
import {
  autocompletion,
  closeCompletion,
  type Completion,
  type CompletionSource,
  selectedCompletion,
  startCompletion,
} from "@codemirror/autocomplete";
import { type Extension, Facet, Prec, StateEffect, StateField } from "@codemirror/state";
import {
  EditorView,
  hoverTooltip,
  keymap,
  showTooltip,
  type Tooltip,
  type TooltipView,
} from "@codemirror/view";
import type { Service } from "../service/service";
import { Layer, marked } from "./layers";
import { fromMarkdown } from "./markdown";
import { positionOf, spanOf } from "./positions";

type Ask = Service["ask"];

/** A hint that comes too late, or not at all, is no loss. */
const nothing = () => null;

const MARGIN_PIXELS = 8;

const explainer = Facet.define<(view: EditorView) => boolean>();

export function explainAtCursor(view: EditorView): void {
  view.state.facet(explainer).forEach((explain) => explain(view));
}

/** CodeMirror would cut it to the room above or below its line. It may rather cover the line. */
function uncut(dom: HTMLElement): TooltipView {
  const positioned = () => {
    const box = dom.closest<HTMLElement>(".cm-tooltip") ?? dom;
    const { top, bottom } = box.getBoundingClientRect();
    const { offsetTop = 0, height = innerHeight } = visualViewport ?? {};
    const up = Math.min(0, offsetTop + height - MARGIN_PIXELS - bottom);
    const shift = Math.max(up, offsetTop + MARGIN_PIXELS - top);
    box.style.top = `${parseFloat(box.style.top) + shift}px`;
  };
  return { dom, resize: false, positioned };
}

function hover(ask: Ask): Extension {
  const find = async ({ state: { doc } }: EditorView, offset: number): Promise<Tooltip | null> => {
    const found = await ask("hover", { position: positionOf(doc, offset) }).catch(nothing);
    if (found === null) {
      return null;
    }
    const { from, to } = spanOf(doc, found.range);
    return { pos: from, end: to, create: () => uncut(fromMarkdown(found.contents.value)) };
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
  return [
    hoverTooltip(find, { hideOnChange: true }),
    atCursor,
    keymap.of(keys),
    explainer.of(open),
  ];
}

function completion(ask: Ask): Extension {
  const typedInFull = new WeakSet<Completion>();
  const source: CompletionSource = async (context) => {
    const { doc } = context.state;
    // Symbols are single letters, so a list for each would only be in the way.
    if (!context.explicit && context.matchBefore(/^\s*%(\w*|(form|kind) +[\w-]*)/) === null) {
      return null;
    }
    const items = await ask("completion", { position: positionOf(doc, context.pos) }).catch(
      nothing,
    );
    if (!items?.[0]) {
      return null;
    }
    const span = spanOf(doc, items[0].textEdit.range);
    const typed = doc.sliceString(span.from, span.to).toLowerCase();
    const options = items.map(({ label, detail, filterText }) => {
      const [shown, isTyped] = [filterText && label, label.trim().toLowerCase() === typed];
      const boost = isTyped ? 99 : 0;
      const option = {
        label: filterText ?? label,
        displayLabel: shown,
        apply: label,
        detail,
        boost,
      };
      if (isTyped) {
        typedInFull.add(option);
      }
      return option;
    });
    return { ...span, options };
  };
  // If there is nothing left to complete, Enter starts a line.
  const giveWay = (view: EditorView) => {
    const chosen = selectedCompletion(view.state);
    if (chosen !== null && typedInFull.has(chosen)) {
      closeCompletion(view);
    }
    return false;
  };
  // A Mac takes Ctrl+Space for its keyboard layouts, and completes with Option+Esc.
  const keys = [
    { key: "Enter", run: giveWay },
    { mac: "Alt-Escape", run: startCompletion },
  ];
  return [Prec.highest(keymap.of(keys)), autocompletion({ override: [source], icons: false })];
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
