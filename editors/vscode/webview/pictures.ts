// The server's SVG pictures, at one scale, in a frame that scrolls and zooms.
import { button, element } from "./dom";

const ZOOM_FACTOR = 1.25;
/** Below this, symbols cannot be read, so a picture shrinks further only if the user asks. */
const SMALLEST_LEGIBLE = 0.6;
/** Room for a scroll bar. */
const MARGIN_PIXELS = 16;

export class Pictures {
  readonly frame = element("div", "pictures");
  readonly controls = element(
    "span",
    "controls",
    button("−", () => this.zoom(-1), "Zoom out (-)"),
    button("Fit", () => this.zoom(0), "Show the whole picture (0)"),
    button("+", () => this.zoom(1), "Zoom in (+)"),
  );
  private readonly svgs: SVGSVGElement[] = [];
  private scale = 1;
  private isFitted = true;
  private smallestFit = SMALLEST_LEGIBLE;

  constructor() {
    new ResizeObserver(() => this.resize()).observe(this.frame, { box: "border-box" });
  }

  add(source: string, title?: string): HTMLElement {
    const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    const isSound = root instanceof SVGSVGElement && root.querySelector("parsererror") === null;
    if (isSound) {
      this.svgs.push(root);
    }
    const figure = element(
      "figure",
      "",
      title && element("figcaption", "", title),
      isSound ? root : element("p", "note", "The picture cannot be shown."),
    );
    this.frame.append(figure);
    return figure;
  }

  /** Zooms in or out, or for 0 fits the largest picture to the frame. */
  zoom(direction: -1 | 0 | 1): void {
    this.isFitted = direction === 0;
    this.smallestFit = 0;
    this.scale = Math.min(8, Math.max(0.01, this.scale * ZOOM_FACTOR ** direction));
    this.resize();
  }

  /** Centres a part of a picture, along each axis on which it cannot be seen already. */
  bringIntoView(part: Element | null | undefined): void {
    this.resize();
    const frame = this.frame.getBoundingClientRect();
    const { left, right, top, bottom } = part?.getBoundingClientRect() ?? frame;
    this.frame.scrollBy(
      left < frame.left || right > frame.right ? left - frame.left - frame.width / 2 : 0,
      top < frame.top || bottom > frame.bottom ? top - frame.top - frame.height / 2 : 0,
    );
  }

  private resize(): void {
    if (this.isFitted) {
      const fits = this.svgs.flatMap(({ viewBox: { baseVal } }) => [
        (this.frame.offsetWidth - MARGIN_PIXELS) / baseVal.width,
        (this.frame.offsetHeight - MARGIN_PIXELS) / baseVal.height,
      ]);
      this.scale = Math.max(this.smallestFit, Math.min(1, ...fits));
    }
    for (const svg of this.svgs) {
      svg.setAttribute("width", String(svg.viewBox.baseVal.width * this.scale));
      svg.setAttribute("height", String(svg.viewBox.baseVal.height * this.scale));
    }
  }
}
