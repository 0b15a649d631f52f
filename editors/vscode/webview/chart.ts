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
    const legend =
      this.pictures.frame.querySelector(".used") && "The derivation uses the shaded items.";
    this.arrange(null, element("p", "note", [legend, note].filter(Boolean).join(" ")));
  }

  protected enter(index: number): string {
    const { figures, pictures } = this;
    figures.forEach((figure, other) => (figure.ariaCurrent = String(other === index)));
    pictures.bringIntoView(figures[index]?.firstElementChild);
    figures[index]?.scrollIntoView({ block: "nearest" });
    // The corners of a large chart are empty.
    pictures.bringIntoView(figures[index]?.querySelector(".used, .terminal"));
    return `Page ${index + 1} of ${figures.length}`;
  }
}
