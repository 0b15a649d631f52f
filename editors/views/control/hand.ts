// The controller for deriving by hand. It keeps the moves, and the server says what comes of them.
import type { FromHand, ToHand } from "../messages";
import type { HandMove, HandRequest } from "../protocol";
import { type Grammar, Latest, messageOf } from "./grammar";
import { addTest } from "./tests";

const EDIT_PAUSE_MILLISECONDS = 200;

export interface HandHost<G extends Grammar> {
  post(message: ToHand): void;
  chooseGoal(grammar: G): unknown;
}

interface Derivation<G> {
  grammar: G;
  goal?: string;
  /** Also those that an edit has ruled out, until the next move, since it may be undone. */
  moves: HandMove[];
  way: HandMove[];
}

export class HandControl<G extends Grammar> {
  private derivation?: Derivation<G>;
  private pause?: ReturnType<typeof setTimeout>;
  private readonly latest = new Latest();

  constructor(private readonly host: HandHost<G>) {}

  get grammar(): G | undefined {
    return this.derivation?.grammar;
  }

  /** Goes to the start form. The page shows it once it is ready, or after `refresh`. */
  begin(grammar: G, goal?: string): void {
    this.derivation = { grammar, goal, moves: [], way: [] };
  }

  /** Call this when the grammar's text has changed. */
  markOutdated(): void {
    this.latest.cancel();
    clearTimeout(this.pause);
    this.pause = setTimeout(() => void this.refresh(), EDIT_PAUSE_MILLISECONDS);
  }

  close(): void {
    this.latest.cancel();
    this.derivation = undefined;
  }

  async refresh(question: Partial<HandRequest> = {}): Promise<void> {
    const { derivation } = this;
    if (derivation === undefined) {
      return;
    }
    const signal = this.latest.renew();
    const { grammar, goal, moves } = derivation;
    const argument = { goal, moves, ...question, quiet: true } as const;
    const message = await grammar.execute("derive", argument, signal).then(
      (view): ToHand => {
        derivation.way = view.reach?.answer === "yes" ? view.reach.way : derivation.way;
        return { kind: "shown", view, file: grammar.name };
      },
      (error: unknown): ToHand => ({ kind: "failed", message: messageOf(error) }),
    );
    if (!signal.aborted) {
      this.host.post(message);
    }
  }

  async receive(message: FromHand): Promise<void> {
    const { derivation } = this;
    if (derivation === undefined) {
      return;
    }
    switch (message.kind) {
      case "ready":
      case "cancel":
        return this.refresh();
      case "go":
        derivation.moves = message.moves;
        return this.refresh();
      case "ask":
        return this.refresh({ ...message.limits, ask: true, way: derivation.way });
      case "chooseGoal":
        await this.host.chooseGoal(derivation.grammar);
        break;
      case "addTest":
        await addTest(derivation.grammar, "accept", message.word);
        break;
      case "reveal":
        return derivation.grammar.reveal(message.ranges, false);
    }
  }
}
