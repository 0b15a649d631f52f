// The list of steps or pages above a picture.
import type { Piece } from "../protocol";
import { element, scrollWithin } from "./dom";

export function list(label: string): HTMLElement {
  return Object.assign(element("div", "steps"), { role: "listbox", ariaLabel: label, tabIndex: 0 });
}

export function symbolsOf(pieces: Piece[]): (HTMLElement | string)[] {
  return pieces.map(({ text, produced, rewritten }) => {
    const marks = [produced && "produced", rewritten && "rewritten"].filter(Boolean);
    return marks.length > 0 ? element("span", marks.join(" "), text) : text;
  });
}

export function row(id: string, lead: string, pieces: Piece[], remark: string): HTMLElement {
  const made = element(
    "div",
    pieces.length > 0 ? "step" : "step titled",
    element("span", "number", lead),
    element("span", "form", ...symbolsOf(pieces)),
    element("span", "rule-text", remark),
  );
  return Object.assign(made, { role: "option", id });
}

/** Stands for rows that are not listed, and leads to them. */
export function fold(rows: number, noun: string, open: () => void): HTMLElement[] {
  const made = element("button", "fold", `⋮ Show ${rows} ${noun}${rows === 1 ? "" : "s"}`);
  made.addEventListener("click", open);
  return rows > 0 ? [made] : [];
}

export function select(rows: HTMLElement, id: string): void {
  rows.setAttribute("aria-activedescendant", id);
  for (const each of rows.querySelectorAll(".step")) {
    each.ariaSelected = String(each.id === id);
  }
  scrollWithin(rows, rows.querySelector(`#${id}`));
}
