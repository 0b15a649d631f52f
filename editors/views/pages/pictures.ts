// One of the server's SVG pictures, in a frame that scrolls and zooms.
import { button, element } from "./dom";
import { chooseLayout, spareHeight } from "./layout";

const ZOOM_FACTOR = 1.25;
/** Below this, symbols cannot be read, so a picture shrinks further only if the user asks. */
const SMALLEST_LEGIBLE = 0.6;
/** A picture that cannot be whole has to scroll anyway, and is shown at this scale. */
const SCROLLING_SCALE = 0.9;
/** The rules in a derivation's margin, which its list has too, are shown from this scale on. */
const SMALLEST_WITH_MARGIN = 1.15;
/** Keeps rounding from bringing scroll bars. */
const SLACK_PIXELS = 2;

let arrangeInView: (() => void) | undefined;

addEventListener("resize", () => arrangeInView?.());

interface Drawing {
  svg: SVGSVGElement;
  x: number;
  y: number;
  width: number;
  height: number;
  /** The width without the margin. */
  bareWidth: number;
}

export class Pictures {
  readonly frame = element("div", "pictures");
  readonly controls = element(
    "span",
    "controls",
    button("−", () => this.zoom(-1), "Zoom out (-)"),
    button("Fit", () => this.zoom(0), "Show the whole picture (0)"),
    button("+", () => this.zoom(1), "Zoom in (+)"),
  );
  private drawing?: Drawing;
  private scale = 1;
  private isFitted = true;
  private mayBeTiny = false;

  constructor() {
    new ResizeObserver(() => this.resize()).observe(this.frame, { box: "border-box" });
  }

  /** Replaces the picture, and keeps a zoom that the user has chosen. */
  show(source: string, title?: string): void {
    const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    const isSound = root instanceof SVGSVGElement && root.querySelector("parsererror") === null;
    const isSettled = this.drawing !== undefined;
    this.drawing = isSound ? drawingOf(root) : undefined;
    const caption = title && element("figcaption", "", title);
    const picture = this.drawing?.svg ?? element("p", "note", "The picture cannot be shown.");
    this.frame.replaceChildren(element("figure", "", caption, picture));
    this.arrange(isSettled);
  }

  /** Lays the page out around the picture, if that is in it. */
  arrange(isSettled = false): void {
    const main = this.frame.closest("main");
    if (main === null) {
      return;
    }
    arrangeInView = () => this.arrange();
    const { drawing } = this;
    chooseLayout(
      main,
      () => (drawing ? this.fit(drawing.bareWidth, drawing.height) : 1),
      isSettled,
    );
    this.resize();
    if (drawing && this.isFitted) {
      const room = this.room();
      const wanted = Math.max(this.scale, Math.min(1, room.width / drawing.bareWidth));
      spareHeight(main, room.height - drawing.height * wanted);
      this.resize();
    }
  }

  /** Zooms in or out, or for 0 fits the picture to the frame. */
  zoom(direction: -1 | 0 | 1): void {
    this.isFitted = direction === 0;
    this.mayBeTiny = true;
    this.scale = Math.min(8, Math.max(0.01, this.scale * ZOOM_FACTOR ** direction));
    this.arrange(true);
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

  private room(): { width: number; height: number } {
    const caption = this.frame.querySelector("figcaption")?.offsetHeight ?? 0;
    const { offsetWidth, offsetHeight } = this.frame;
    return { width: offsetWidth - SLACK_PIXELS, height: offsetHeight - caption - SLACK_PIXELS };
  }

  private fit(width: number, height: number): number {
    const room = this.room();
    const largest = Number(getComputedStyle(this.frame).getPropertyValue("--largest-fit"));
    return Math.min(largest, room.width / width, room.height / height);
  }

  private resize(): void {
    if (this.drawing === undefined || !this.frame.isConnected) {
      return;
    }
    const { svg, x, y, width: fullWidth, bareWidth, height } = this.drawing;
    const [full, bare] = [this.fit(fullWidth, height), this.fit(bareWidth, height)];
    const hasMargin = full >= Math.min(bare, SMALLEST_WITH_MARGIN);
    const width = hasMargin ? fullWidth : bareWidth;
    if (this.isFitted) {
      const whole = hasMargin ? full : bare;
      this.scale = whole >= SMALLEST_LEGIBLE || this.mayBeTiny ? whole : SCROLLING_SCALE;
    }
    svg.classList.toggle("bare", !hasMargin);
    svg.setAttribute("viewBox", [x, y, width, height].join(" "));
    svg.setAttribute("width", String(width * this.scale));
    svg.setAttribute("height", String(height * this.scale));
  }
}

function drawingOf(svg: SVGSVGElement): Drawing {
  const { x, y, width, height } = svg.viewBox.baseVal;
  const margin = svg.querySelector("[data-key=margin]")?.getAttribute("x");
  const bareWidth = margin ? Math.min(width, Number(margin) - x) : width;
  return { svg, x, y, width, height, bareWidth };
}
