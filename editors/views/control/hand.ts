// The controller for deriving by hand. It keeps the moves, and the server says what comes of them.
import type { FromHand, ToHand } from "../messages";
import type { Hand, HandMove, HandRequest } from "../protocol";
import { type Begun, withGoalFirst } from "./begun";
import { type Grammar, Latest, messageOf } from "./grammar";
import { addTest } from "./tests";

const EDIT_PAUSE_MILLISECONDS = 200;

export interface HandHost<G extends Grammar> {
  post(message: ToHand): void;
  chooseGoal(grammar: G): unknown;
  /** `begun` has changed by the user's doing. */
  changed(): void;
}

interface Derivation<G> {
  grammar: G;
  own: Begun;
  way: HandMove[];
  /** What the page shows. */
  view?: Hand;
}

export class HandControl<G extends Grammar> {
  private all: Begun[] = [];
  private derivation?: Derivation<G>;
  private pause?: ReturnType<typeof setTimeout>;
  private readonly latest = new Latest();

  constructor(private readonly host: HandHost<G>) {}

  get grammar(): G | undefined {
    return this.derivation?.grammar;
  }

  /** The grammar's derivations that have a move, the latest first. */
  get begun(): Begun[] {
    return this.all.filter(({ moves }) => moves.length > 0);
  }

  /** Takes up the derivations of a grammar, and the latest of them. */
  restore(grammar: G, begun: Begun[]): void {
    this.close();
    this.all = begun;
    this.derivation = begun[0] && { grammar, own: begun[0], way: [] };
  }

  /**
   * Goes on where the derivation towards this goal was left, or else at the start form. The page
   * shows it once it is ready, or after `refresh`.
   */
  begin(grammar: G, goal?: string): void {
    this.restore(grammar, withGoalFirst(this.all, goal));
    this.host.changed();
  }

  /** Call this when the grammar's text has changed. */
  markOutdated(): void {
    this.latest.cancel();
    clearTimeout(this.pause);
    this.pause = setTimeout(() => void this.refresh(), EDIT_PAUSE_MILLISECONDS);
  }

  close(): void {
    this.latest.cancel();
    this.all = [];
    this.derivation = undefined;
  }

  async refresh(question: Partial<HandRequest> = {}): Promise<void> {
    const { derivation } = this;
    if (derivation === undefined) {
      return;
    }
    const signal = this.latest.renew();
    const { grammar, own, view: former } = derivation;
    const argument = { ...own, ...question, quiet: true } as const;
    const view = await grammar
      .execute("derive", argument, signal)
      .catch((error: unknown) =>
        question.ask && former ? unanswered(former, messageOf(error)) : messageOf(error),
      );
    if (signal.aborted) {
      return;
    }
    if (typeof view === "string") {
      this.host.post({ kind: "failed", message: view });
      return;
    }
    derivation.view = view;
    derivation.way = view.reach?.answer === "yes" ? view.reach.way : derivation.way;
    this.host.post({ kind: "shown", view, file: grammar.name });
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
        derivation.own.moves = message.moves;
        this.host.changed();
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

/** A question that was cancelled, or has failed, leaves the derivation as it is. */
function unanswered(view: Hand, why: string): Hand {
  const message = `No answer: ${why.replace(/\.$/, "")}.`;
  const reach = { message, hint: null, way: [], backTo: null, offer: null };
  return { ...view, reach: { ...reach, answer: "unknown" } };
}
