// The forms step by step, above the picture that grows with them.
import type { Derivation, Step } from "../src/protocol";
import { element } from "./dom";
import { send } from "./host";
import { Stepper } from "./stepper";

export class DerivationView extends Stepper {
  private readonly rows: HTMLElement[];
  private readonly list = element("div", "steps");

  constructor(private readonly derivation: Derivation) {
    super(derivation.steps.length);
    Object.assign(this.list, { role: "listbox", ariaLabel: "Steps", tabIndex: 0 });
    this.rows = derivation.steps.map((step, index) => {
      const row = rowOf(step);
      row.addEventListener("click", () => this.pick(index));
      this.list.append(...(step.foldedBefore > 0 ? [foldOf(step.foldedBefore), row] : [row]));
      return row;
    });
    this.pictures.add(derivation.svg);
    this.pictures.frame.addEventListener("click", ({ target }) => {
      const part = target instanceof Element ? target.closest("[data-step]") : null;
      const index = derivation.steps.findIndex(({ number }) => part && number === stepOf(part));
      if (index >= 0) {
        this.pick(index);
      }
    });
    const help = element(
      "p",
      "note",
      element("span", "produced", "Just written"),
      ", ",
      element("span", "rewritten", "rewritten next"),
      ". Arrow keys step; a click or Enter goes to the rule.",
    );
    this.arrange(this.list, help);
    // The last step shows the whole picture.
    this.index = derivation.steps.length - 1;
  }

  override actionOf(key: string): (() => void) | undefined {
    return key === "Enter" ? () => this.revealRule(true) : super.actionOf(key);
  }

  protected enter(index: number): string {
    const number = this.derivation.steps[index]?.number ?? 0;
    this.rows.forEach((row, other) => (row.ariaSelected = String(other === index)));
    this.list.setAttribute("aria-activedescendant", `step-${number}`);
    this.rows[index]?.firstElementChild?.scrollIntoView({ block: "nearest" });
    for (const part of this.pictures.frame.querySelectorAll("[data-step]")) {
      part.classList.toggle("current", stepOf(part) === number);
      part.classList.toggle("future", stepOf(part) > number);
    }
    // A folded picture lacks some steps; the latest one that it has stands in for them.
    const drawn = [...this.pictures.frame.querySelectorAll("text[data-step]:not(.future)")];
    this.pictures.bringIntoView(drawn.sort((a, b) => stepOf(b) - stepOf(a))[0]);
    return number === 0 ? "Start" : `Step ${number} of ${this.derivation.total}`;
  }

  private pick(index: number): void {
    this.go(index);
    this.revealRule(false);
  }

  private revealRule(focus: boolean): void {
    send({ kind: "revealRule", step: this.derivation.steps[this.index]?.number ?? 0, focus });
  }
}

function stepOf(part: Element): number {
  return Number(part.getAttribute("data-step"));
}

function rowOf({ number, pieces, rule }: Step): HTMLElement {
  const symbols = pieces.map(({ text, produced, rewritten }) => {
    const marks = [produced && number > 0 && "produced", rewritten && "rewritten"].filter(Boolean);
    return marks.length > 0 ? element("span", marks.join(" "), text) : text;
  });
  const row = element(
    "div",
    "step",
    element("span", "number", number > 0 && `${number} ⇒`),
    element("span", "form", ...symbols),
    element("span", "rule-text", rule),
  );
  return Object.assign(row, { role: "option", id: `step-${number}` });
}

function foldOf(steps: number): HTMLElement {
  return element("div", "fold", `⋮ ${steps} ${steps === 1 ? "step" : "steps"} not shown`);
}
