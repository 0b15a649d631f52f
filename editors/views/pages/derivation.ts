// The forms step by step, above the picture that grows with them. A long one comes in windows.
import type { Derivation } from "../protocol";
import { element } from "./dom";
import { ask, send } from "./host";
import { fold, list, row, select } from "./rows";
import { Stepper } from "./stepper";

export class DerivationView extends Stepper {
  private window?: Derivation;
  private readonly list = list("Steps");

  constructor(private readonly total: number) {
    super();
    this.setRange(0, total);
    this.pictures.frame.addEventListener("click", ({ target }) => {
      const part = target instanceof Element ? target.closest("[data-step]") : null;
      if (part) {
        this.pick(stepOf(part));
      }
    });
    this.detail.classList.add("note");
    this.detail.append(
      element("span", "produced", "Just written"),
      ", ",
      element("span", "rewritten", "rewritten next"),
      ". A click goes to the rule. ",
      this.keysHint(),
    );
    const toolbar = element("div", "toolbar", ...this.controls, this.pictures.controls);
    this.aside.append(this.status, this.list);
    this.root.classList.add("derivation");
    this.root.append(toolbar, this.aside, this.pictures.frame, this.detail);
  }

  override actionOf(key: string): (() => void) | undefined {
    return key === "Enter" ? () => this.revealRule(true) : super.actionOf(key);
  }

  protected has(step: number): boolean {
    return this.window?.steps.some(({ number }) => number === step) ?? false;
  }

  protected async load(step: number): Promise<void> {
    const window = await ask({ command: "showSteps", step });
    const [first, last] = [window.steps[0]?.number ?? 0, window.steps.at(-1)?.number ?? 0];
    // If one window has it all, its last step shows the whole picture.
    if (this.window === undefined && first === 0 && last === this.total) {
      this.position = last;
    }
    this.window = window;
    const rows = window.steps.map(({ number, pieces, rule }) => {
      const marked = pieces.map((piece) => ({ ...piece, produced: piece.produced && number > 0 }));
      const made = row(`step-${number}`, number > 0 ? `${number} ⇒` : "", marked, rule);
      made.addEventListener("click", () => this.pick(number));
      return made;
    });
    this.list.replaceChildren(
      ...fold(Math.max(0, first - 1), "earlier step", () => this.go(first - 1)),
      ...rows,
      ...fold(this.total - last, "later step", () => this.go(last + 1)),
    );
    this.status.replaceChildren(window.note ?? "");
    this.pictures.show(window.svg);
  }

  protected enter(step: number): void {
    select(this.list, `step-${step}`);
    for (const part of this.pictures.frame.querySelectorAll("[data-step]")) {
      part.classList.toggle("current", stepOf(part) === step);
      part.classList.toggle("future", stepOf(part) > step);
    }
    this.pictures.bringIntoView(this.pictures.frame.querySelector("text.current"));
    this.caption.textContent = step === 0 ? "Start" : `Step ${step} of ${this.total}`;
    send({ kind: "at", place: { step: this.window?.steps[0]?.number } });
  }

  private pick(step: number): void {
    this.go(step);
    this.revealRule(false);
  }

  private revealRule(focus: boolean): void {
    const step = this.window?.steps.find(({ number }) => number === this.position);
    send({ kind: "reveal", ranges: step?.ranges ?? [], focus });
  }
}

function stepOf(part: Element): number {
  return Number(part.getAttribute("data-step"));
}
