// The algorithm at work: its versions, generations or tables page by page, and a chart row by row.
import type { ChartPage, Limits, OpenedRun, Page, Part } from "../protocol";
import { button, element, withCode } from "./dom";
import { ask, send } from "./host";
import { fold, list, row, select } from "./rows";
import { Stepper } from "./stepper";

const HINT = "Point at an item to see where it came from; a click goes to its rule. ";

/** Whoever has opened or closed the guide need not do so for each run. */
let isGuideOpen = true;

export class ChartView extends Stepper {
  private chart?: ChartPage;
  /** An index into the page's rows; those above it are not filled yet. */
  private row = 0;
  private symbol?: number;
  private readonly guide = element("details", "guide");
  private readonly list = list("Pages");
  private readonly lower = button("↓", () => this.fill(this.row - 1), "One row less (↓)");
  private readonly higher = button("↑", () => this.fill(this.row + 1), "One row more (↑)");
  private readonly rowCaption = element("span", "row-caption");
  private readonly rows = element("span", "rows", this.lower, this.higher, this.rowCaption);
  private readonly toolbar = element("div", "toolbar", ...this.controls, this.rows);
  private readonly explanation = element("p", "explanation");
  private readonly notes = element("p", "note");

  /** `onResult` hears of the run as it stands, once the algorithm has had its turn. */
  constructor(
    private readonly algorithm: string,
    private readonly onResult: (result: OpenedRun) => void,
  ) {
    super();
    this.root.classList.add("chart");
    this.guide.open = isGuideOpen;
    this.guide.addEventListener("toggle", () => (isGuideOpen = this.guide.open));
    this.detail.ariaLive = "polite";
    this.toolbar.append(this.pictures.controls);
    const { aside, guide, list, toolbar, status, pictures, explanation, notes, detail } = this;
    aside.append(status, explanation, notes, list, guide);
    this.root.append(toolbar, aside, pictures.frame, detail);
    this.wait();
    pictures.frame.addEventListener("mouseover", ({ target }) => this.pointAt(keyOf(target)));
    pictures.frame.addEventListener("focusin", ({ target }) => this.pointAt(keyOf(target)));
    pictures.frame.addEventListener("mouseleave", () => this.pointAt(undefined));
    pictures.frame.addEventListener("click", ({ target }) => this.revealRule(target, false));
  }

  private get page(): Page | undefined {
    return this.chart?.page ?? undefined;
  }

  override actionOf(key: string): (() => void) | undefined {
    const [up, down] = [() => this.fill(this.row + 1), () => this.fill(this.row - 1)];
    const byRow: Record<string, () => void> = { ArrowUp: up, ArrowDown: down };
    if (this.chart?.total === 1) {
      const [Home, End] = [() => this.fill(0), () => this.fill(Infinity)];
      Object.assign(byRow, { ArrowRight: up, ArrowLeft: down, Home, End });
    }
    if (key === "Enter") {
      return () => this.revealRule(document.activeElement, true);
    }
    return (this.rows.hidden ? undefined : byRow[key]) ?? super.actionOf(key);
  }

  protected has(page: number): boolean {
    return this.chart !== undefined && (this.page?.number ?? 0) === page;
  }

  protected load(page: number): Promise<void> {
    return this.request(this.chart === undefined ? {} : { page });
  }

  private wait(...actions: HTMLElement[]): void {
    this.status.replaceChildren(`${this.algorithm} is running…`, ...actions);
    this.root.classList.add("blank");
  }

  private async request(part: Part & Limits): Promise<void> {
    this.show(await ask({ command: "showPage", ...part }), part);
  }

  /** If that is cancelled or fails, the chart is as it was. */
  private giveMoreTime(chart: ChartPage, { timeout, memory }: Limits): void {
    this.wait(button("Cancel", () => send({ kind: "cancel" })));
    const restore = () => this.show(chart, { symbol: this.symbol });
    this.fetch(() => this.request({ timeout, memory }).catch(restore));
  }

  private show(chart: ChartPage, part: Part): void {
    const { page, total, guide, offer } = (this.chart = chart);
    this.symbol = part.symbol;
    this.setRange(Math.min(1, total), total);
    if (part.page === undefined) {
      this.position = page?.number ?? 0;
    }
    this.onResult(chart.result);
    this.root.classList.toggle("blank", page === null);
    this.status.replaceChildren(page === null ? "This run has no chart." : "");
    if (offer !== null && chart.result.offer === null) {
      const retry = () => this.giveMoreTime(chart, offer);
      this.status.append(button(`Give ${this.algorithm} ${offer.label}`, retry));
    }
    const summary = element("summary", "", "How it works");
    this.guide.replaceChildren(summary, element("p", "", ...withCode(guide ?? "")));
    this.listPages(chart);
    if (page !== null) {
      this.draw(page);
    }
  }

  private listPages({ outline, total, leading }: ChartPage): void {
    const [first, last] = [outline[0]?.page ?? 1, outline.at(-1)?.page ?? total];
    const rows = outline.flatMap(({ page, label, pieces, remark }) => {
      const made = row(`page-${page}`, label, pieces, remark);
      made.addEventListener("click", () => this.go(page));
      const isFirstOther = leading > 0 && page === leading + 1;
      return isFirstOther ? [element("div", "fold", "Not on the way to the answer:"), made] : made;
    });
    this.list.hidden = total < 2;
    this.list.replaceChildren(
      ...fold(first - 1, "earlier page", () => this.go(first - 1)),
      ...rows,
      ...fold(total - last, "later page", () => this.go(last + 1)),
    );
  }

  private draw(page: Page): void {
    const move = (label: string, symbol: number | null) =>
      symbol === null
        ? ""
        : button(label, () => this.fetch(() => this.request({ page: page.number, symbol })));
    this.explanation.replaceChildren(...withCode(page.explanation.join(" ")));
    this.notes.replaceChildren(
      ...withCode(page.notes.join(" ")),
      move("‹ Earlier symbols", page.earlier),
      move("Later symbols ›", page.later),
    );
    this.rows.hidden = page.rows.length < 2;
    this.row = page.rows.length - 1;
    this.pictures.show(page.svg, page.title);
    for (const text of this.pictures.frame.querySelectorAll<SVGElement>("text[data-key]")) {
      if ((keyOf(text) ?? "") in page.items) {
        text.tabIndex = 0;
      }
    }
  }

  protected enter(page: number): void {
    const total = this.chart?.total ?? 0;
    this.caption.textContent = total > 1 ? `Page ${page} of ${total}` : "";
    select(this.list, `page-${page}`);
    this.fill(this.row);
    // The corners of a large chart are empty.
    const sights = [".used, [class^=pair]", ".reduced", ".terminal, .nonterminal"];
    const found = sights.map((sight) => this.pictures.frame.querySelector(sight));
    this.pictures.bringIntoView(found.find(Boolean));
  }

  /** Shows the chart as it is when a row has been filled. */
  private fill(index: number): void {
    const rows = this.page?.rows ?? [];
    this.row = Math.max(0, Math.min(rows.length - 1, index));
    const isWhole = this.row >= rows.length - 1;
    const filled = isWhole ? undefined : rows[this.row]?.number;
    for (const part of this.pictures.frame.querySelectorAll("[data-step]")) {
      const row = Number(part.getAttribute("data-step"));
      part.classList.toggle("unfilled", row > (filled ?? Infinity));
      part.classList.toggle("current", row === filled);
    }
    this.lower.ariaDisabled = String(this.row === 0);
    this.higher.ariaDisabled = String(isWhole);
    this.rowCaption.textContent = `Row ${rows[this.row]?.number} of ${rows.at(-1)?.number}`;
    this.explanation.classList.toggle("unfilled", !isWhole);
    this.pointAt(undefined);
    if (!isWhole) {
      this.pictures.bringIntoView(this.pictures.frame.querySelector("text.current"));
    }
    send({ kind: "at", place: { page: this.page?.number, row: filled, symbol: this.symbol } });
  }

  private pointAt(key: string | undefined): void {
    const { items = {}, rows = [] } = this.page ?? {};
    const item = items[key ?? ""];
    for (const part of this.pictures.frame.querySelectorAll("[data-key]")) {
      const own = keyOf(part) ?? "";
      part.classList.toggle("pointed", item !== undefined && [key, ...item.partners].includes(own));
      part.classList.toggle("source", item?.sources.includes(own) ?? false);
    }
    const caption = this.row < rows.length - 1 ? rows[this.row]?.caption : undefined;
    const hasSteps = rows.length > 1 || (this.chart?.total ?? 0) > 1;
    const hint = [Object.keys(items).length > 0 ? HINT : "", hasSteps ? this.keysHint() : ""];
    const said = item?.why ?? caption;
    this.detail.classList.toggle("note", said === undefined);
    this.detail.replaceChildren(...(said === undefined ? hint : withCode(said)));
  }

  /** That of an item, or else the rule whose reduction gave this version. */
  private revealRule(target: EventTarget | null, focus: boolean): void {
    const item = this.page?.items[keyOf(target) ?? ""];
    const isReduced = focus || (target instanceof Element && target.matches(".reduced"));
    const ranges = item?.ranges ?? (isReduced ? this.page?.ranges : undefined);
    if (ranges?.length) {
      send({ kind: "reveal", ranges, focus });
    }
  }
}

function keyOf(part: EventTarget | null): string | undefined {
  return part instanceof Element ? (part.getAttribute("data-key") ?? undefined) : undefined;
}
