// One of the server's SVG pictures, in a frame that scrolls and zooms.
import { button, element } from "./dom";

const ZOOM_FACTOR = 1.25;
/** Below this, symbols cannot be read, so a picture shrinks further only if the user asks. */
const SMALLEST_LEGIBLE = 0.6;
const LARGEST_FIT = 1.25;

export class Picture {
  readonly frame = element("div", "picture");
  readonly controls = element(
    "span",
    "controls",
    button("−", () => this.zoom(-1), "Zoom out (-)"),
    button("Fit", () => this.zoom(0), "Show the whole picture (0)"),
    button("+", () => this.zoom(1), "Zoom in (+)"),
  );
  private svg?: SVGSVGElement;
  private natural = { width: 1, height: 1 };
  private scale = 1;
  private isFitted = true;
  private smallestFit = SMALLEST_LEGIBLE;

  constructor() {
    new ResizeObserver(() => this.resize()).observe(this.frame, { box: "border-box" });
  }

  show(source: string): void {
    const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    if (root instanceof SVGSVGElement && root.querySelector("parsererror") === null) {
      this.svg = root;
      this.natural = { width: root.viewBox.baseVal.width, height: root.viewBox.baseVal.height };
      this.frame.replaceChildren(root);
      this.resize();
    } else {
      this.svg = undefined;
      this.frame.replaceChildren(element("p", "note", "The picture cannot be shown."));
    }
  }

  /** Zooms in or out, or for 0 fits the picture to its frame. */
  zoom(direction: -1 | 0 | 1): void {
    this.isFitted = direction === 0;
    this.smallestFit = 0;
    this.scale = Math.min(8, Math.max(0.01, this.scale * ZOOM_FACTOR ** direction));
    this.resize();
  }

  /** Centres a part of the picture, unless it can be seen already. */
  bringIntoView(part: Element | null | undefined): void {
    this.resize();
    const frame = this.frame.getBoundingClientRect();
    const { left, right, top, bottom } = part?.getBoundingClientRect() ?? frame;
    if (left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom) {
      this.frame.scrollBy(left - frame.left - frame.width / 2, top - frame.top - frame.height / 2);
    }
  }

  private resize(): void {
    const { width, height } = this.natural;
    if (this.isFitted) {
      const fit = Math.min(
        (this.frame.offsetWidth - 16) / width,
        (this.frame.offsetHeight - 16) / height,
      );
      this.scale = Math.min(LARGEST_FIT, Math.max(this.smallestFit, fit));
    }
    this.svg?.setAttribute("width", String(width * this.scale));
    this.svg?.setAttribute("height", String(height * this.scale));
  }
}
