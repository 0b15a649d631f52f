// What the derivation and the chart share: a position that buttons and keys move, and a picture.
import { button, element } from "./dom";
import { Pictures } from "./pictures";

export abstract class Stepper {
  readonly root = element("section", "view");
  protected readonly pictures = new Pictures();
  protected index = 0;
  private readonly caption = element("span", "caption");
  private readonly back = button("‹", () => this.go(this.index - 1), "Previous (←)");
  private readonly forward = button("›", () => this.go(this.index + 1), "Next (→)");

  constructor(private readonly length: number) {
    this.caption.ariaLive = "polite";
    this.back.hidden = this.forward.hidden = length < 2;
  }

  /** Shows a position, and gives its caption. */
  protected abstract enter(index: number): string;

  /** Lays the view out: `above` the picture's toolbar, and `below` the picture. */
  protected arrange(above: Node | null, below: Node | null): void {
    const { caption, back, forward, pictures } = this;
    const toolbar = element("div", "toolbar", back, forward, caption, pictures.controls);
    toolbar.hidden = this.length === 0;
    this.root.append(above ?? "", toolbar, pictures.frame, below ?? "");
  }

  /** Moves to a position; by default to the current one, which scrolls it into view. */
  go(index = this.index): void {
    this.index = Math.max(0, Math.min(this.length - 1, index));
    this.caption.textContent = this.enter(this.index);
    this.back.ariaDisabled = String(this.index === 0);
    this.forward.ariaDisabled = String(this.index === this.length - 1);
  }

  /** What a key does here, if anything. */
  actionOf(key: string): (() => void) | undefined {
    const previous = () => this.go(this.index - 1);
    const next = () => this.go(this.index + 1);
    const actions: Record<string, () => void> = {
      ArrowLeft: previous,
      ArrowUp: previous,
      ArrowRight: next,
      ArrowDown: next,
      Home: () => this.go(0),
      End: () => this.go(this.length - 1),
      "-": () => this.pictures.zoom(-1),
      "0": () => this.pictures.zoom(0),
      "+": () => this.pictures.zoom(1),
      "=": () => this.pictures.zoom(1),
    };
    return actions[key];
  }
}
