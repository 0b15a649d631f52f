// The frames in which VS Code's views run, one in sight at a time.
import { button, element } from "../../../views/pages/dom";
import { attempt } from "./notices";
import { part } from "./parts";
import { STAMP } from "./stamp";
import { applyTheme } from "./theme";

/** Events that the page must also get when they happen in a frame. */
export type Listeners = (target: Window) => void;

/** The first verdict goes first, and later the network may be gone. */
const LOAD_AFTER_MILLISECONDS = 2000;

export class Frame {
  readonly element = element("iframe", "");
  readonly tab: HTMLButtonElement;
  private readonly address: string;

  constructor(
    page: string,
    title: string,
    private readonly stage: Stage,
    receive: (message: never) => unknown,
  ) {
    Object.assign(this.element, { title, hidden: true });
    this.address = `${page}.html${STAMP}`;
    setTimeout(() => this.load(), LOAD_AFTER_MILLISECONDS);
    this.tab = Object.assign(
      button(title, () => this.open(true)),
      { hidden: true },
    );
    addEventListener("message", ({ source, origin, data }) => {
      if (source === this.element.contentWindow && origin === location.origin) {
        attempt(() => receive(data as never));
      }
    });
    stage.add(this);
  }

  /** A page that is still loading misses it, and asks for its state when it is ready. */
  post(message: unknown): void {
    this.element.contentWindow?.postMessage(message, location.origin);
  }

  get isInFront(): boolean {
    return !this.element.hidden;
  }

  open(takesFocus: boolean): void {
    this.stage.offer(this, true);
    this.stage.onTurn();
    if (takesFocus) {
      this.element.focus();
      this.element.contentWindow?.focus();
    }
  }

  load(): void {
    this.element.src ||= this.address;
  }
}

export class Stage {
  /** Hears that a frame has been opened. */
  onTurn: () => unknown = () => undefined;
  private readonly frames: Frame[] = [];
  private readonly root = part("frames", HTMLElement);
  private readonly tabs = part("views", HTMLElement);

  constructor(private readonly listen: Listeners) {}

  get isEmpty(): boolean {
    return !this.frames.some((frame) => frame.isInFront);
  }

  add(frame: Frame): void {
    frame.element.addEventListener("load", () => {
      applyTheme();
      // The empty page that a frame starts with loads too, and may hand its window on.
      if (frame.element.src !== "" && frame.element.contentWindow !== null) {
        this.listen(frame.element.contentWindow);
      }
    });
    this.frames.push(frame);
    this.root.append(frame.element);
    this.tabs.append(frame.tab);
  }

  /** Gives a frame its tab. */
  offer(frame: Frame, comesInFront: boolean): void {
    frame.load();
    frame.tab.hidden = false;
    this.show(comesInFront ? frame : this.frames.find((other) => other.isInFront));
  }

  clear(): void {
    this.frames.forEach(({ tab }) => (tab.hidden = true));
    this.show(undefined);
  }

  private show(chosen: Frame | undefined): void {
    for (const frame of this.frames) {
      frame.element.hidden = frame !== chosen;
      frame.tab.ariaPressed = String(frame === chosen);
    }
    this.tabs.hidden = this.frames.every((frame) => frame.tab.hidden || frame === chosen);
    part("welcome", HTMLElement).hidden = chosen !== undefined;
  }

  /** In a narrow window it is below the editor. */
  bringIntoSight(): void {
    this.root.scrollIntoView({ block: "nearest" });
  }
}
