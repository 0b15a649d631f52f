// What the derivation and the chart share: a position that buttons and keys move, and a picture.
import { button, element } from "./dom";
import { Pictures } from "./pictures";

/** From this many positions on, one can be typed. */
const FEWEST_TO_TYPE = 12;

export abstract class Stepper {
  readonly root = element("section", "view");
  protected readonly pictures = new Pictures();
  protected readonly caption = element("span", "caption");
  protected readonly status = element("p", "notice");
  /** The text that goes with the picture. */
  protected readonly aside = element("aside", "");
  /** Under the picture: what is pointed at, or else how to work the view. */
  protected readonly detail = element("p", "detail");
  protected position = 0;
  private lowest = 0;
  private highest = 0;
  private isLoading = false;
  private readonly back = button("‹", () => this.go(this.position - 1), "Previous (←)");
  private readonly forward = button("›", () => this.go(this.position + 1), "Next (→)");
  private readonly jump = element("input", "jump");
  protected readonly controls = [this.back, this.forward, this.caption, this.jump];

  constructor() {
    this.caption.ariaLive = "polite";
    Object.assign(this.jump, { type: "number", placeholder: "Go to", ariaLabel: "Go to" });
    this.jump.addEventListener("change", () => {
      this.go(Math.round(this.jump.valueAsNumber || 0));
      this.jump.value = "";
      // The field would keep the arrow keys for itself.
      this.jump.blur();
    });
    this.setRange(0, 0);
  }

  /** Call this once the view is in the page. `account` says who decided. */
  open(account: HTMLElement): void {
    this.aside.append(account);
    this.pictures.arrange();
    this.go();
  }

  /** Says what the keys do, or else how to get them. */
  protected keysHint(): HTMLElement {
    return element(
      "span",
      "keys",
      element("span", "with-keys", "Arrow keys step."),
      element("span", "without-keys", "Click here to step by arrow keys."),
    );
  }

  /** Whether the position can be shown without asking the server. */
  protected abstract has(position: number): boolean;

  protected abstract load(position: number): Promise<void>;

  protected abstract enter(position: number): void;

  protected setRange(lowest: number, highest: number): void {
    [this.lowest, this.highest] = [lowest, highest];
    this.back.hidden = this.forward.hidden = highest <= lowest;
    this.jump.hidden = highest - lowest < FEWEST_TO_TYPE;
  }

  /** Moves to a position; by default to the current one, which scrolls it into view. */
  go(position = this.position): void {
    this.position = Math.max(this.lowest, Math.min(this.highest, position));
    this.back.ariaDisabled = String(this.position === this.lowest);
    this.forward.ariaDisabled = String(this.position === this.highest);
    if (this.has(this.position)) {
      this.enter(this.position);
    } else {
      this.fetch(() => this.load(this.position));
    }
  }

  /** One question at a time, so that a key that is held down does not queue them up. */
  protected fetch(load: () => Promise<void>): void {
    if (this.isLoading) {
      return;
    }
    this.isLoading = true;
    load().then(
      () => {
        this.isLoading = false;
        this.go();
      },
      (error: unknown) => {
        this.isLoading = false;
        const why = error instanceof Error ? error.message : String(error);
        const again = button("Try again", () => this.go());
        this.status.replaceChildren(`This cannot be shown: ${why}`, again);
      },
    );
  }

  /** What a key does here, if anything. */
  actionOf(key: string): (() => void) | undefined {
    const previous = () => this.go(this.position - 1);
    const next = () => this.go(this.position + 1);
    const actions: Record<string, () => void> = {
      ArrowLeft: previous,
      ArrowUp: previous,
      ArrowRight: next,
      ArrowDown: next,
      Home: () => this.go(this.lowest),
      End: () => this.go(this.highest),
      "-": () => this.pictures.zoom(-1),
      "0": () => this.pictures.zoom(0),
      "+": () => this.pictures.zoom(1),
      "=": () => this.pictures.zoom(1),
    };
    return actions[key];
  }
}
