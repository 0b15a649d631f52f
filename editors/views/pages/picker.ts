// The current form above the rules. One rule and one of its places are selected.
import type { FromHand } from "../messages";
import type { Hand, HandMove, Place, RuleOption } from "../protocol";
import { element, scrollWithin } from "./dom";
import { symbolsOf } from "./rows";

interface Choice {
  rule: RuleOption;
  place: Place;
}

/** From this many symbols on, the form is set smaller. */
const LONG_FORM = 28;

export class Picker {
  readonly form = element("div", "current-form");
  readonly preview = element("div", "preview");
  readonly rules = element("div", "rules");
  private readonly choices: Choice[];
  private readonly symbols = new Map<number, HTMLElement>();
  private readonly chips = new Map<RuleOption, HTMLElement>();
  private selected?: Choice;
  /** What the user has picked so far. A click on the other of the two then makes the move. */
  private picked?: "rule" | "place";

  constructor(
    private readonly view: Hand,
    private readonly send: (message: FromHand) => void,
  ) {
    this.choices = view.rules.flatMap((rule) => rule.places.map((place) => ({ rule, place })));
    const hasStarted = view.moves.length > 0;
    for (const { text, at, terminal, produced } of view.form) {
      const marks = ["symbol", terminal && "terminal", produced && hasStarted && "new"];
      const symbol = element("span", at === null ? "" : marks.filter(Boolean).join(" "), text);
      this.form.append(symbol);
      if (at !== null) {
        this.addSymbol(at, symbol);
      }
    }
    this.form.classList.toggle("long", this.symbols.size >= LONG_FORM);
    Object.assign(this.rules, { role: "listbox", ariaLabel: "Rules", tabIndex: 0 });
    this.rules.append(...view.rules.map((rule, index) => this.chipOf(rule, index)));
    this.preview.ariaLive = "polite";
  }

  get rule(): RuleOption | undefined {
    return this.selected?.rule;
  }

  /** Selects the hint, or else the rule of this text, or else the first that applies. */
  begin(hint?: HandMove | null, text?: string): void {
    const isHint = ({ place: { move } }: Choice) => move.rule === hint?.rule && move.at === hint.at;
    const isSame = ({ rule }: Choice) => rule.text === text;
    this.picked = hint ? "rule" : undefined;
    this.select(this.choices.find(isHint) ?? this.choices.find(isSame) ?? this.choices[0]);
  }

  apply(choice = this.selected): void {
    if (choice !== undefined) {
      this.send({ kind: "go", moves: [...this.view.moves, choice.place.move] });
    }
  }

  nextRule(direction: number): void {
    const rules = this.view.rules.filter(({ places }) => places.length > 0);
    const rule = cycled(rules, this.selected?.rule, direction);
    this.picked = "rule";
    // The place stays, if the rule has it too.
    const own = this.choices.filter((choice) => choice.rule === rule);
    const at = this.selected?.place.move.at;
    this.select(own.find(({ place }) => place.move.at === at) ?? own[0]);
  }

  nextPlace(direction: number): void {
    const own = this.choices.filter(({ rule }) => rule === this.selected?.rule);
    this.select(cycled(own, this.selected, direction));
  }

  private addSymbol(at: number, symbol: HTMLElement): void {
    this.symbols.set(at, symbol);
    const covering = this.choices.filter(({ place }) => place.symbols.includes(at));
    // Of two places that overlap, a click means the one that starts here.
    covering.sort((a, b) => b.place.move.at - a.place.move.at);
    const own = () => covering.find(({ rule }) => rule === this.selected?.rule);
    symbol.classList.toggle("open", covering.length > 0);
    symbol.addEventListener("mousemove", () => this.picked !== "place" && this.select(own()));
    symbol.addEventListener("click", () => {
      if (covering.length === 1 || (this.picked === "rule" && own())) {
        this.apply(own() ?? covering[0]);
      } else if (covering.length > 0) {
        this.picked = "place";
        this.select(own() ?? covering[0]);
      }
    });
  }

  private chipOf(rule: RuleOption, index: number): HTMLElement {
    const { length } = rule.places;
    const places = length > 1 && element("span", "places", `${length} places`);
    const chip = element("div", "chip", element("span", "", rule.text), places);
    Object.assign(chip, {
      role: "option",
      id: `rule-${index}`,
      ariaDisabled: String(length === 0),
    });
    chip.addEventListener("click", () => {
      const own = this.choices.filter((choice) => choice.rule === rule);
      const here = own.find(({ place }) => place.move.at === this.selected?.place.move.at);
      if (own.length === 1 || (this.picked === "place" && here)) {
        this.apply(here ?? own[0]);
      } else if (own.length > 0) {
        this.picked = "rule";
        this.select(here ?? own[0]);
      }
    });
    this.chips.set(rule, chip);
    return chip;
  }

  private select(choice?: Choice): void {
    if (choice === undefined || choice === this.selected) {
      return;
    }
    const { rule, place } = (this.selected = choice);
    const possible = new Set(rule.places.flatMap(({ symbols }) => symbols));
    for (const [at, symbol] of this.symbols) {
      symbol.classList.toggle("possible", possible.has(at));
      symbol.classList.toggle("chosen", place.symbols.includes(at) || place.along.includes(at));
    }
    this.chips.forEach((chip, own) => (chip.ariaSelected = String(own === rule)));
    this.rules.setAttribute("aria-activedescendant", this.chips.get(rule)?.id ?? "");
    scrollWithin(this.rules, this.chips.get(rule));
    scrollWithin(this.form, this.symbols.get(place.move.at));
    const result = place.result.length > 0 && element("span", "", "⇒ ", ...symbolsOf(place.result));
    this.preview.replaceChildren(result || "", element("span", "note", place.label));
  }
}

function cycled<T>(items: T[], current: T | undefined, direction: number): T | undefined {
  const index = items.findIndex((item) => item === current);
  return items.at((index + direction) % items.length);
}
