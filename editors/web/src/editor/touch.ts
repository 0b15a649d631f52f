// The row of keys above the editor, for a screen without a keyboard.
import { startCompletion } from "@codemirror/autocomplete";
import { redo, undo } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import { button } from "../../../views/pages/dom";
import { explainAtCursor } from "./hints";

/** A phone's keyboard hides these, or lacks them. */
const SIGNS = ["->", "|", "ε"];

export function addTouchKeys(row: HTMLElement, view: EditorView, rename: () => void): void {
  const type = (sign: string) => {
    const { state } = view;
    const { from } = state.selection.main;
    const space = /\S/.test(state.sliceDoc(from - 1, from)) ? " " : "";
    const text = sign === "ε" ? space + sign : `${space}${sign} `;
    view.dispatch(state.replaceSelection(text), { userEvent: "input.type", scrollIntoView: true });
  };
  const key = (label: string, action: () => unknown, hint?: string) => {
    const press = () => {
      view.focus();
      action();
    };
    return button(label, press, hint);
  };
  row.append(
    key("↶", () => undo(view), "Undo the last edit"),
    key("↷", () => redo(view), "Redo"),
    ...SIGNS.map((sign) => key(sign, () => type(sign))),
    key("Complete", () => startCompletion(view)),
    key("Explain", () => explainAtCursor(view)),
    key("Rename", rename),
  );
  // The editor keeps the focus, so that the phone's keyboard stays up.
  row.addEventListener("mousedown", (event) => event.preventDefault());
}

/** After a tap a browser pretends that a mouse is there, whose hover would cover the text. */
export function ignoreHoverOfTaps(parent: HTMLElement): void {
  let isFinger = false;
  for (const name of ["pointerdown", "pointermove"] as const) {
    parent.addEventListener(name, ({ pointerType }) => (isFinger = pointerType === "touch"), true);
  }
  parent.addEventListener("mousemove", (event) => isFinger && event.stopPropagation(), true);
}
