// One of the server's SVG pictures, in a frame that scrolls and zooms.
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
  private svg?: SVGSVGElement;
  private scale = 1;
  private isFitted = true;
  private smallestFit = SMALLEST_LEGIBLE;

  constructor() {
    new ResizeObserver(() => this.resize()).observe(this.frame, { box: "border-box" });
  }

  /** Replaces the picture, and keeps a zoom that the user has chosen. */
  show(source: string, title?: string): void {
    const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    const isSound = root instanceof SVGSVGElement && root.querySelector("parsererror") === null;
    this.svg = isSound ? root : undefined;
    const caption = title && element("figcaption", "", title);
    const picture = this.svg ?? element("p", "note", "The picture cannot be shown.");
    this.frame.replaceChildren(element("figure", "", caption, picture));
  }

  /** Zooms in or out, or for 0 fits the picture to the frame. */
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
    if (this.svg === undefined) {
      return;
    }
    const { width, height } = this.svg.viewBox.baseVal;
    if (this.isFitted) {
      const caption = this.frame.querySelector("figcaption")?.offsetHeight ?? 0;
      const across = (this.frame.offsetWidth - MARGIN_PIXELS) / width;
      const down = (this.frame.offsetHeight - caption - MARGIN_PIXELS) / height;
      const largest = Number(getComputedStyle(this.frame).getPropertyValue("--largest-fit")) || 1;
      this.scale = Math.max(this.smallestFit, Math.min(largest, across, down));
    }
    this.svg.setAttribute("width", String(width * this.scale));
    this.svg.setAttribute("height", String(height * this.scale));
  }
}
