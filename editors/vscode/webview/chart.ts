// The chart's versions or generations, one page at a time.
import type { Chart } from "../src/protocol";
import { element } from "./dom";
import { Stepper } from "./stepper";

export class ChartView extends Stepper {
  constructor(private readonly chart: Chart) {
    super(chart.pages.length);
    this.arrange(null, chart.note ? element("p", "note", chart.note) : null);
  }

  protected enter(index: number): string {
    const { pages } = this.chart;
    const { title, svg } = pages[index] ?? { title: "", svg: "" };
    this.picture.show(svg);
    // The corners of a large chart are empty.
    this.picture.bringIntoView(this.picture.frame.querySelector(".used, .terminal"));
    return pages.length > 1 ? `${index + 1} of ${pages.length}: ${title}` : title;
  }
}
