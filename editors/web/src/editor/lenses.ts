// The lenses: a test's stands at the end of its line, and the others above theirs.
import type { Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { button, element } from "../../../views/pages/dom";
import type { Command, Lens } from "../service/requests";
import { offsetOf } from "./positions";

const TONES: Record<string, string> = { "✓": "good", "✗": "bad", "?": "unsure" };

type RunLens = (command: Command, lens: DOMRect) => void;

class Lenses extends WidgetType {
  constructor(
    private readonly commands: Command[],
    private readonly isAbove: boolean,
    private readonly run: RunLens,
  ) {
    super();
  }

  override eq(other: Lenses): boolean {
    return JSON.stringify(this.commands) === JSON.stringify(other.commands);
  }

  override toDOM(): HTMLElement {
    const buttons = this.commands.map((command) => {
      // Beside its test, a lens need not say what it is about.
      const label = command.title.replace(/^test string(: |$)/, "") || "run";
      const made: HTMLElement = button("", () => this.run(command, made.getBoundingClientRect()));
      // The style draws it. A browser that rearranges the line could move real text into the file.
      made.ariaLabel = label;
      made.className = `lens ${TONES[label.charAt(0)] ?? ""}`;
      // A file may have hundreds, so the keyboard has a shortcut instead.
      made.tabIndex = -1;
      made.addEventListener("mousedown", (event) => event.preventDefault());
      // A hover about the test would cover the lenses below.
      made.addEventListener("mousemove", (event) => event.stopPropagation());
      return made;
    });
    return element(this.isAbove ? "div" : "span", "lenses", ...buttons);
  }
}

function replaceSelection(view: EditorView, text: string): boolean {
  const { state } = view;
  if (state.selection.main.empty) {
    return false;
  }
  view.dispatch(state.replaceSelection(text), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/** Chromium leaves a line break behind if it types over a selection that ends at a lens. */
export const typingOverLenses = EditorView.domEventHandlers({
  beforeinput: ({ inputType, data }, view) =>
    inputType === "insertText" && data !== null && replaceSelection(view, data),
  compositionstart: (_, view) => void replaceSelection(view, ""),
});

export function lensWidgets(doc: Text, lenses: Lens[], run: RunLens): DecorationSet {
  const isOfTest = ({ command }: Lens) => command.command === "kuroda.runTest";
  const lineOf = ({ range }: Lens) => doc.lineAt(offsetOf(doc, range.start));
  const beside = lenses.filter(isOfTest).map((lens) => {
    const widget = new Lenses([lens.command], false, run);
    return Decoration.widget({ widget, side: 1 }).range(lineOf(lens).to);
  });
  const others = lenses.filter((lens) => !isOfTest(lens));
  const above = [...new Set(others.map((lens) => lineOf(lens).from))].map((start) => {
    const own = others.filter((lens) => lineOf(lens).from === start);
    const widget = new Lenses(
      own.map(({ command }) => command),
      true,
      run,
    );
    return Decoration.widget({ widget, block: true, side: -1 }).range(start);
  });
  return Decoration.set([...beside, ...above], true);
}
