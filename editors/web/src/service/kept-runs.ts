// The runs that the views show. They live in a worker, and a cancellation ends that.
import type { Draft } from "./lane";
import type { Answer, Command } from "./requests";

type Request = Omit<Command, "title">;
type Send = (draft: Draft, request: Request) => Promise<Answer>;

/** As many as the worker keeps. */
const MOST_RUNS = 4;

interface Kept {
  draft: Draft;
  opening: Request;
  /** The worker's number for it, unless that worker has gone. */
  number?: number;
}

/** Gives the runs numbers of its own, and repeats a lost one, on its text, when it is needed. */
export class KeptRuns {
  private readonly runs = new Map<number, Kept>();
  private opened = 0;

  /** Call this when the worker has gone. */
  markLost(): void {
    this.runs.forEach((run) => (run.number = undefined));
  }

  /** Sends any command. */
  async execute(draft: Draft, request: Request, send: Send): Promise<Answer> {
    const [argument] = request.arguments;
    const kept = this.runs.get((argument as { run?: number }).run ?? 0);
    if (kept !== undefined) {
      return this.ask(
        kept,
        (run) => send(draft, { ...request, arguments: [{ ...argument, run }] }),
        send,
      );
    }
    const answer = await send(draft, request);
    const number = request.command === "kuroda.openRun" ? numberIn(answer) : undefined;
    if (number === undefined) {
      return answer;
    }
    this.runs.set((this.opened += 1), { draft, opening: request, number });
    this.runs.delete(this.opened - MOST_RUNS);
    return { ...answer, result: { ...(answer.result as object), run: this.opened } };
  }

  private async ask(
    kept: Kept,
    question: (run: number | undefined) => Promise<Answer>,
    send: Send,
  ): Promise<Answer> {
    kept.number ??= numberIn(await send(kept.draft, kept.opening));
    const { number } = kept;
    const answer = await question(number);
    // The worker may have gone while the question was waiting for it.
    const isLost = number !== undefined && kept.number !== number;
    return isLost ? this.ask(kept, question, send) : answer;
  }
}

function numberIn({ result }: Answer): number | undefined {
  return (result as { run?: number } | undefined)?.run;
}
