// The text editor. All that it shows of a grammar comes from the Rust code.
import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorSelection, EditorState, type Extension, type Text } from "@codemirror/state";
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
import type { Range } from "../../../views/protocol";
import type { Box } from "../page/menu";
import { explanation, severityOf } from "../page/problems";
import type { Command, Lens, Report, TextEdit, Tokens } from "../service/requests";
import type { Service } from "../service/service";
import { hints } from "./hints";
import { colours, Layer } from "./layers";
import { lensWidgets, typingOverLenses } from "./lenses";
import { changesOf, positionOf, spanOf } from "./positions";

const MOST_HISTORIES = 20;

export interface EditorHost {
  ask: Service["ask"];
  edited(doc: Text): void;
  /** `isWhole` says that the file has nothing but what was pasted. */
  pasted(isWhole: boolean): void;
  runLens(command: Command, lens: DOMRect): void;
  offerFixes(range: Range): void;
  /** Shortcuts, in CodeMirror's spelling. */
  keys: Record<string, () => void>;
}

export class Editor {
  readonly view: EditorView;
  /** Those of the last report. */
  lenses: Lens[] = [];
  private left: EditorState[] = [];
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

  /** Shows another file. One that was open a short while ago has its history back. */
  load(text: string): void {
    this.lenses = [];
    this.left = [this.view.state, ...this.left].slice(0, MOST_HISTORIES);
    const known = this.left.find((state) => text !== "" && state.doc.toString() === text);
    this.view.setState(known ?? EditorState.create({ doc: text, extensions: this.extensions }));
    this.parent.classList.add("outdated");
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** Makes edits that are undone together. */
  apply(edits: TextEdit[]): void {
    const changes = changesOf(this.doc, edits);
    this.view.dispatch({ changes, annotations: isolateHistory.of("full"), scrollIntoView: true });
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
    const offerFixes = (_: EditorView, from: number, to: number) =>
      host.offerFixes({ start: positionOf(this.doc, from), end: positionOf(this.doc, to) });
    const underlined = diagnostics.map((found) => ({
      ...spanOf(doc, found.range),
      severity: severityOf(found),
      message: found.message,
      markClass: found.tags && "useless",
      renderMessage: () => explanation(found),
      actions: [{ name: "Fixes…", apply: offerFixes }],
    }));
    const widgets = lensWidgets(doc, lenses, host.runLens.bind(host));
    this.lenses = lenses;
    this.parent.classList.remove("outdated");
    this.view.dispatch(setDiagnostics(this.view.state, underlined), {
      effects: this.lensLayer.set.of(widgets),
    });
  }

  private follow({ docChanged, state, transactions, changes }: ViewUpdate): void {
    if (!docChanged) {
      return;
    }
    // Until the next report, the verdicts are those of another text.
    this.parent.classList.add("outdated");
    this.host.edited(state.doc);
    if (transactions.some((change) => change.isUserEvent("input.paste"))) {
      let kept = "";
      changes.iterGaps((_, from, length) => (kept += state.sliceDoc(from, from + length)));
      this.host.pasted(kept.trim() === "");
    }
  }
}

/** In a narrow window, scrolling to a rule would take away the view that was clicked. */
function isInSight(part: HTMLElement): boolean {
  const { top, bottom } = part.getBoundingClientRect();
  return top >= 0 && bottom <= innerHeight;
}
