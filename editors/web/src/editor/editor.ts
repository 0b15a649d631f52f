// The text editor. All that it shows of a grammar comes from the Rust code.
import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import {
  Annotation,
  EditorSelection,
  EditorState,
  type Extension,
  type Text,
} from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
  type ViewUpdate,
} from "@codemirror/view";
import { element } from "../../../views/pages/dom";
import type { Range } from "../../../views/protocol";
import type { Change } from "../model/desk";
import { letterOf } from "../page/keys";
import type { Box } from "../page/menu";
import { explanation, FixesButton, type FixesHost, severityOf } from "../page/problems";
import type { Command, Diagnostic, Lens, Report, TextEdit, Tokens } from "../service/requests";
import type { Service } from "../service/service";
import { hints } from "./hints";
import { colours, Layer } from "./layers";
import { lensWidgets, typingOverLenses } from "./lenses";
import { changesOf, difference, positionOf, spanOf } from "./positions";
import { ignoreHoverOfTaps } from "./touch";

const MOST_HISTORIES = 20;
/** `S->a` has as many. Deleting a shorter text is no loss. */
const SHORTEST_GRAMMAR = 4;

/** `shown` is for a text that the desk has already. */
const INTENT = Annotation.define<Change | "shown">();

export interface EditorHost extends FixesHost {
  ask: Service["ask"];
  /** Gives the key of the grammar that the text belongs to, which an edit can change. */
  edited(doc: Text, change: Change | "shown"): string;
  /** `isWhole` says that it would replace everything. Says whether the host has dealt with it. */
  takePaste(text: string, isWhole: boolean): boolean;
  /** Text has been pasted into the grammar. */
  pasted(): void;
  runLens(command: Command, lens: DOMRect): void;
  format(): void;
  /** Shortcuts, in CodeMirror's spelling. */
  keys: Record<string, () => void>;
}

export class Editor {
  readonly view: EditorView;
  /** Those of the last report. */
  lenses: Lens[] = [];
  private key = "";
  /** The states of the grammars that were open before, by their keys. */
  private readonly left = new Map<string, EditorState>();
  private readonly colours = new Layer();
  private readonly lensLayer = new Layer();
  private readonly extensions: Extension;

  constructor(
    private readonly parent: HTMLElement,
    private readonly host: EditorHost,
  ) {
    const own = Object.entries(host.keys).map(([key, action]) => ({
      key,
      run: () => {
        action();
        return true;
      },
    }));
    this.extensions = [
      EditorView.updateListener.of((update) => this.follow(update)),
      EditorView.domEventHandlers({
        paste: ({ clipboardData }) => this.offerPaste(clipboardData?.getData("text/plain") ?? ""),
        keydown: (event) => this.formatOn(event),
      }),
      hints(host.ask),
      keymap.of([...own, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      [lineNumbers(), history(), drawSelection(), highlightSpecialChars(), EditorView.lineWrapping],
      [this.colours.field, this.lensLayer.field, typingOverLenses, tooltips({ position: "fixed" })],
      placeholder("Write rules such as S -> a S b | ε, or paste a grammar in any notation."),
      EditorState.allowMultipleSelections.of(true),
      EditorState.languageData.of(() => [{ commentTokens: { line: "//" } }]),
      EditorView.contentAttributes.of({ "aria-label": "The grammar" }),
    ];
    this.view = new EditorView({ parent });
    ignoreHoverOfTaps(parent);
  }

  get doc(): Text {
    return this.view.state.doc;
  }

  get selection(): Range {
    const { from, to } = this.view.state.selection.main;
    return { start: positionOf(this.doc, from), end: positionOf(this.doc, to) };
  }

  /** Where a menu about the cursor's place belongs. */
  get cursorBox(): Box {
    const { view } = this;
    return view.coordsAtPos(view.state.selection.main.head) ?? view.dom.getBoundingClientRect();
  }

  /** Shows another grammar. One that was open a short while ago has its history back. */
  load(key: string, text: string): void {
    this.lenses = [];
    this.leave(this.view.state, key);
    const { extensions } = this;
    this.view.setState(this.left.get(key) ?? EditorState.create({ doc: text, extensions }));
    this.parent.classList.add("outdated");
    this.view.scrollDOM.scrollTo(0, 0);
    this.show(key, text);
  }

  /** Follows a change that was made elsewhere. The cursor and the history stay. */
  show(key: string, text: string): void {
    this.key = key;
    const changes = difference(this.doc.toString(), this.view.state.toText(text).toString());
    if (changes.from < changes.to || changes.insert !== "") {
      this.view.dispatch({ changes, annotations: INTENT.of("shown") });
    }
  }

  /** Makes edits that are undone together. */
  apply(edits: TextEdit[], change: Change = "edit"): void {
    const annotations = [isolateHistory.of("full"), INTENT.of(change)];
    this.view.dispatch({ changes: changesOf(this.doc, edits), annotations, scrollIntoView: true });
  }

  /** Replaces the whole text, and puts the cursor at its end. */
  rewrite(text: string, change: Change): void {
    const insert = this.view.state.toText(text);
    this.view.dispatch({
      changes: { from: 0, to: this.doc.length, insert },
      selection: { anchor: insert.length },
      annotations: [isolateHistory.of("full"), INTENT.of(change)],
    });
    this.view.focus();
  }

  undo(): void {
    undo(this.view);
    this.view.focus();
  }

  select(ranges: Range[], takesFocus: boolean): void {
    const spans = ranges.map((range) => spanOf(this.doc, range));
    if (spans.length > 0) {
      const all = spans.map(({ from, to }) => EditorSelection.range(from, to));
      this.view.dispatch({
        selection: EditorSelection.create(all),
        scrollIntoView: takesFocus || isInSight(this.parent),
      });
    }
    if (spans.length > 0 && takesFocus) {
      this.view.focus();
    }
  }

  showTokens(tokens: Tokens): void {
    this.view.dispatch({ effects: this.colours.set.of(colours(this.doc, tokens)) });
  }

  showReport({ diagnostics, lenses }: Report): void {
    const { doc, host } = this;
    const underlined = diagnostics.map((found) => ({
      ...spanOf(doc, found.range),
      severity: severityOf(found),
      message: found.message,
      markClass: found.tags && "useless",
      renderMessage: () => this.explain(found, doc),
    }));
    const widgets = lensWidgets(doc, lenses, host.runLens.bind(host));
    this.lenses = lenses;
    this.parent.classList.remove("outdated");
    this.view.dispatch(setDiagnostics(this.view.state, underlined), {
      effects: this.lensLayer.set.of(widgets),
    });
  }

  private explain(found: Diagnostic, doc: Text): HTMLElement {
    const fixes = new FixesButton(found.range, this.host);
    if (doc === this.doc) {
      fixes.look();
    }
    return element("span", "explained", explanation(found), fixes.element);
  }

  private leave(state: EditorState, next: string): void {
    this.left.delete(this.key);
    this.left.set(this.key, state);
    [...this.left.keys()].slice(0, -MOST_HISTORIES).forEach((key) => this.left.delete(key));
    this.key = next;
  }

  /** On a Mac these keys type `Ï`, so CodeMirror's keymaps do not know them. */
  private formatOn(event: KeyboardEvent): boolean {
    const { shiftKey, altKey, ctrlKey, metaKey } = event;
    const isMeant = shiftKey && altKey && !ctrlKey && !metaKey && letterOf(event) === "f";
    if (isMeant) {
      this.host.format();
    }
    return isMeant;
  }

  private offerPaste(text: string): boolean {
    const { state } = this.view;
    const rest = state.changes(state.replaceSelection("").changes).apply(state.doc);
    return text.trim() !== "" && this.host.takePaste(text, rest.toString().trim() === "");
  }

  private follow(update: ViewUpdate): void {
    if (!update.docChanged) {
      return;
    }
    // Until the next report, the verdicts are those of another text.
    this.parent.classList.add("outdated");
    const key = this.host.edited(update.state.doc, changeOf(update));
    if (key !== this.key) {
      this.leave(update.startState, key);
    }
    if (update.transactions.some((change) => change.isUserEvent("input.paste"))) {
      this.host.pasted();
    }
  }
}

function changeOf({ transactions, changes, startState }: ViewUpdate): Change | "shown" {
  const intent = transactions.map((made) => made.annotation(INTENT)).find(Boolean);
  let kept = "";
  changes.iterGaps((from, _, length) => (kept += startState.sliceDoc(from, from + length)));
  const isByHand = transactions.some(
    (made) => made.isUserEvent("input") || made.isUserEvent("delete"),
  );
  const isWhole = kept.trim() === "" && startState.doc.toString().trim().length >= SHORTEST_GRAMMAR;
  return intent ?? (isByHand && isWhole ? "overwrite" : "edit");
}

/** In a narrow window, scrolling to a rule would take away the view that was clicked. */
function isInSight(part: HTMLElement): boolean {
  const { top, bottom } = part.getBoundingClientRect();
  return top >= 0 && bottom <= innerHeight;
}
