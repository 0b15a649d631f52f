// A menu at a button or at the cursor. Arrow keys move in it, and Escape closes it.
import { element, withCode } from "../../../views/pages/dom";
import { attempt } from "./notices";

export interface Choice {
  /** Backticks set off symbols, unless it is `literal`. */
  label: string;
  literal?: boolean;
  description?: string;
  choose(): unknown;
}

/** A string is a heading. */
export type Entry = Choice | string;

export interface Box {
  left: number;
  top: number;
  bottom: number;
}

export type Anchor = HTMLElement | Box;

const MARGIN_PIXELS = 8;

/** `onClose` is called after any choice. */
export function showMenu(
  name: string,
  anchor: Anchor,
  entries: Entry[],
  onClose?: () => void,
): void {
  document.querySelector<HTMLDialogElement>("dialog.menu")?.close();
  const { activeElement: outer } = document;
  const opener = outer instanceof HTMLIFrameElement ? outer.contentDocument?.activeElement : null;
  // A dialogue gives the focus back by itself, but not to a button in a frame.
  const close = () => {
    dialog.close();
    (opener as HTMLElement | null)?.focus();
  };
  const rowOf = (entry: Entry) => {
    if (typeof entry === "string") {
      return element("p", "heading", ...withCode(entry));
    }
    const { label, literal, description } = entry;
    const title = element("span", "label", ...(literal ? [label] : withCode(label)));
    const row = element("button", "", title, description && element("small", "", description));
    row.role = "menuitem";
    row.addEventListener("click", () => {
      close();
      attempt(() => entry.choose());
    });
    return row;
  };
  const list = Object.assign(element("div", "", ...entries.map(rowOf)), { role: "menu" });
  const dialog = element("dialog", "menu", list);
  list.ariaLabel = dialog.ariaLabel = name;
  dialog.addEventListener("close", () => {
    dialog.remove();
    onClose?.();
  });
  dialog.addEventListener("click", ({ target }) => target === dialog && close());
  dialog.addEventListener("cancel", close);
  dialog.addEventListener("keydown", (event) => move([...list.querySelectorAll("button")], event));
  document.body.append(dialog);
  dialog.showModal();
  place(dialog, anchor instanceof HTMLElement ? anchor.getBoundingClientRect() : anchor);
}

function move(rows: HTMLElement[], event: KeyboardEvent): void {
  const now = rows.findIndex((row) => row === document.activeElement);
  const moves: Record<string, number> = { ArrowDown: now + 1, ArrowUp: now - 1, Home: 0, End: -1 };
  const next = moves[event.key];
  if (next !== undefined) {
    event.preventDefault();
    rows.at(next % rows.length)?.focus();
  }
}

function place(dialog: HTMLElement, { left, top, bottom }: Box): void {
  const within = (wanted: number, size: number, room: number) =>
    `${Math.max(MARGIN_PIXELS, Math.min(wanted, room - size - MARGIN_PIXELS))}px`;
  dialog.style.left = within(left, dialog.offsetWidth, document.documentElement.clientWidth);
  const height = dialog.offsetHeight + MARGIN_PIXELS / 2;
  const goesUp = bottom + height > innerHeight && top > height;
  dialog.style.top = within(
    goesUp ? top - height : bottom + MARGIN_PIXELS / 2,
    height,
    innerHeight,
  );
}
