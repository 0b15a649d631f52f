// The chart's versions, generations, components and tables, one after another.
import type { Chart } from "../src/protocol";
import { element } from "./dom";
import { Stepper } from "./stepper";

export class ChartView extends Stepper {
  private readonly figures: HTMLElement[];

  constructor({ pages, note }: Chart) {
    super(pages.length);
    this.root.classList.add("chart");
    this.figures = pages.map(({ svg, title }) => this.pictures.add(svg, title));
    // The first versions can be empty, so the view opens where the derivation shows.
    const firstUsed = this.figures.findIndex((figure) => figure.querySelector(".used"));
    this.index = Math.max(0, firstUsed);
    const legend = firstUsed >= 0 && "The shaded items derive the word.";
    const remark = element("p", "note", [legend, note].filter(Boolean).join(" "));
    this.arrange(pages.length > 0 ? null : remark, pages.length > 0 ? remark : null);
  }

  protected enter(index: number): string {
    const { figures, pictures } = this;
    figures.forEach((figure, other) => (figure.ariaCurrent = String(other === index)));
    pictures.bringIntoView(figures[index]?.firstElementChild);
    figures[index]?.scrollIntoView({ block: "nearest" });
    // The corners of a large chart are empty.
    pictures.bringIntoView(figures[index]?.querySelector(".used, .terminal"));
    return figures.length > 1 ? `Page ${index + 1} of ${figures.length}` : "";
  }
}
