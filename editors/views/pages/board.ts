// One state of a derivation by hand: its steps, what can be done next, and the answer about reach.
import type { FromHand } from "../messages";
import type { Hand, Offer } from "../protocol";
import { button, element, singleButton, withCode } from "./dom";
import { Picker } from "./picker";
import { row } from "./rows";

const KEYS = "↑ ↓ rule · ← → place · Enter applies · Backspace undoes · ? asks · + − size";
const SIZES = [0.8, 1, 1.25, 1.5, 2];

let size = SIZES.indexOf(1);

function resize(change: number): void {
  size = Math.max(0, Math.min(SIZES.length - 1, size + change));
  document.body.style.setProperty("--size", String(SIZES[size]));
}

export class Board {
  readonly root: HTMLElement;
  private readonly picker: Picker;
  private readonly steps = element("div", "steps");
  private readonly answer = element("div", "answer");
  private readonly formerRule?: string;
  private isAsking = false;

  constructor(
    private readonly view: Hand,
    file: string,
    private readonly send: (message: FromHand) => void,
    former?: Board,
  ) {
    this.picker = new Picker(view, send);
    this.formerRule = former?.picker.rule?.text;
    this.steps.append(...view.steps.map((step) => this.rowOf(step)));
    this.answer.role = "status";
    this.showAnswer();
    const goal = view.goal === null ? " by hand" : element("span", "word", ` ${view.goal}`);
    const { newWord: word } = view;
    const add = word !== null && singleButton("Add as test", () => send({ kind: "addTest", word }));
    const message = element("p", "message", ...withCode(view.message), add);
    message.role = "status";
    this.root = element(
      "main",
      "",
      element("h1", "", "Derive", goal, element("span", "note", file)),
      this.toolbar(),
      view.note !== null && element("p", "banner", element("span", "", ...withCode(view.note))),
      this.steps,
      element("div", "desk", this.picker.form, this.picker.preview),
      message,
      this.answer,
      this.picker.rules,
      element("p", "note keys", KEYS),
    );
    this.root.dataset.status = view.status;
  }

  /** Call this once the board is in the page, since it scrolls. */
  enter(): void {
    this.steps.scrollTop = this.steps.scrollHeight;
    this.picker.begin(this.view.reach?.hint, this.formerRule);
    if (document.hasFocus()) {
      this.picker.rules.focus({ preventScroll: true });
    }
  }

  actionOf(key: string): (() => void) | undefined {
    const { picker, view } = this;
    const actions: Record<string, () => void> = {
      ArrowUp: () => picker.nextRule(-1),
      ArrowDown: () => picker.nextRule(1),
      ArrowLeft: () => picker.nextPlace(-1),
      ArrowRight: () => picker.nextPlace(1),
      Enter: () => picker.apply(),
      Backspace: () => this.keep(view.moves.length - 1),
      Home: () => this.keep(0),
      "?": () => this.ask(),
      b: () => this.keep(view.reach?.backTo ?? -1),
      g: () => this.send({ kind: "reveal", ranges: picker.rule?.ranges ?? [] }),
      Escape: () => this.isAsking && this.send({ kind: "cancel" }),
      "+": () => resize(1),
      "=": () => resize(1),
      "-": () => resize(-1),
    };
    return actions[key];
  }

  private get canAsk(): boolean {
    return this.view.goal !== null && this.view.status !== "reached";
  }

  /** Goes back to where so many moves had been made. */
  private keep(moves: number): void {
    if (moves >= 0 && (moves < this.view.moves.length || this.view.note !== null)) {
      this.send({ kind: "go", moves: this.view.moves.slice(0, moves) });
    }
  }

  private ask(offer?: Offer): void {
    if (this.canAsk) {
      this.isAsking = true;
      const cancel = button("Cancel", () => this.send({ kind: "cancel" }));
      this.answer.className = "answer";
      this.answer.replaceChildren(element("p", "", "Looking for a way to the goal…", cancel));
      this.send({ kind: "ask", limits: offer && { timeout: offer.timeout, memory: offer.memory } });
    }
  }

  private toolbar(): HTMLElement {
    const { length } = this.view.moves;
    const control = (label: string, key: string, isEnabled: boolean) =>
      Object.assign(
        button(label, () => this.actionOf(key)?.()),
        { title: `Key: ${key}`, ariaDisabled: String(!isEnabled) },
      );
    return element(
      "div",
      "toolbar",
      control("Undo", "Backspace", length > 0),
      control("Start again", "Home", length > 0),
      this.view.goal !== null && control("Still within reach?", "?", this.canAsk),
      element(
        "span",
        "controls",
        button("Goal…", () => this.send({ kind: "chooseGoal" })),
      ),
    );
  }

  private rowOf({ number, pieces, rule, moves }: Hand["steps"][number]): HTMLElement {
    const marked = pieces.map((piece) => ({ ...piece, produced: piece.produced && number > 0 }));
    const made = row(`step-${number}`, number > 0 ? `${number} ⇒` : "", marked, rule);
    const backTo = this.view.reach?.backTo ?? Infinity;
    made.classList.toggle("lost", moves > backTo);
    made.addEventListener("dblclick", () => this.keep(moves));
    return Object.assign(made, { role: null, title: "A double click goes back to this form" });
  }

  private showAnswer(): void {
    const { reach } = this.view;
    if (reach === null) {
      return;
    }
    const { backTo, offer } = reach;
    this.answer.classList.add(reach.answer);
    this.answer.append(
      element(
        "p",
        "",
        ...withCode(reach.message),
        backTo !== null && button("Go back to before it", () => this.keep(backTo)),
        offer && button(`Give it ${offer.label}`, () => this.ask(offer)),
      ),
    );
  }
}
