// The controller of the page that compares a grammar with another.
import type { FromComparison, ToComparison } from "../messages";
import type { Limits } from "../protocol";
import { type Grammar, Latest, messageOf } from "./grammar";
import { addTest } from "./tests";

export interface CompareHost<G extends Grammar> {
  post(message: ToComparison): void;
  showRun(grammar: G, word: string): unknown;
}

/** The other grammar as it now stands: its path, and its text unless that is on disk. */
export type Other = () => { other: string; text?: string };

export class CompareControl<G extends Grammar> {
  private pair?: [G, Other];
  private state?: ToComparison;
  /** The result beyond which a further look is under way. It comes back if that is cancelled. */
  private former?: ToComparison;
  private isOutdated = false;
  private isAddingTest = false;
  private readonly latest = new Latest();

  constructor(private readonly host: CompareHost<G>) {}

  async start(own: G, other: Other): Promise<void> {
    this.pair = [own, other];
    this.former = undefined;
    await this.compare(own, other);
  }

  /** Call this when the text of either grammar has changed. */
  markOutdated(): void {
    if (!this.isAddingTest) {
      this.isOutdated = true;
      this.show();
    }
  }

  close(): void {
    this.latest.cancel();
    this.pair = this.state = undefined;
  }

  async receive(message: FromComparison): Promise<void> {
    if (this.pair === undefined) {
      return;
    }
    const [own, other] = this.pair;
    switch (message.kind) {
      case "ready":
        this.show();
        break;
      case "cancel":
        this.latest.cancel();
        this.show(this.former ?? { kind: "failed", message: "the comparison was cancelled" });
        break;
      case "compare":
        this.former = message.limits && !this.isOutdated ? this.state : undefined;
        return this.compare(own, other, message.limits);
      case "run":
        await this.host.showRun(own, message.word);
        break;
      case "addTest":
        // A test changes neither language.
        this.isAddingTest = true;
        await addTest(own, message.expected, message.word).finally(() => {
          this.isAddingTest = false;
        });
    }
  }

  private async compare(own: G, other: Other, limits: Limits = {}): Promise<void> {
    const signal = this.latest.renew();
    this.isOutdated = false;
    this.show({ kind: "running" });
    const argument = { ...limits, ...other(), name: own.name };
    const state = await own.execute("compare", argument, signal).then(
      (view): ToComparison => ({ kind: "shown", view, file: view.sides[0]?.name ?? own.name }),
      (error: unknown): ToComparison => ({ kind: "failed", message: messageOf(error) }),
    );
    if (!signal.aborted) {
      this.show(state);
    }
  }

  private show(state = this.state): void {
    this.state = state;
    if (state?.kind === "shown") {
      state.view.stale ||= this.isOutdated;
    }
    if (state !== undefined) {
      this.host.post(state);
    }
  }
}
