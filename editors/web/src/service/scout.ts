// A third worker, for slow questions that nobody waits for. Looking for a repair takes seconds,
// which must hold up neither a verdict nor a click. An edit ends its work at once.
import type { Text } from "@codemirror/state";
import { Latest } from "../../../views/control/grammar";
import type { Range } from "../../../views/protocol";
import { type Draft, Lane } from "./lane";
import type { Action, Questions, Report, Request } from "./requests";

/** Most answers come within this, and then the worker need not be replaced. */
const GRACE = 300;

export class Scout {
  private readonly lane: Lane;
  private readonly edits = new Latest();
  private known?: Draft;
  private settled?: Promise<Report>;
  private readonly actions = new Map<string, Promise<Action[]>>();

  constructor(
    module: WebAssembly.Module,
    private readonly current: () => Draft,
  ) {
    this.lane = new Lane(module);
  }

  /** Call this when the text has changed. */
  markOutdated(): void {
    this.edits.renew();
    this.known = this.settled = undefined;
    this.actions.clear();
  }

  /** The report with all the verdicts that the background's budget gives. */
  report(): Promise<Report> {
    const [{ draft }, { signal }] = [this, this.edits];
    const settle = async () => {
      for (let isSettled = false; !isSettled;) {
        ({ isSettled } = (await this.send("turn", draft, signal)) as { isSettled: boolean });
      }
      return (await this.send({ ask: { report: {} } }, draft, signal)) as Report;
    };
    return (this.settled ??= settle());
  }

  /** Repairs are found only by a worker that knows the verdicts. */
  fixes(range: Range, needsVerdicts: boolean): Promise<Action[]> {
    const [{ draft }, { signal }] = [this, this.edits];
    const find = async () => {
      if (needsVerdicts) {
        await this.report();
      }
      const actions = { range, context: { diagnostics: [], triggerKind: 1 } };
      return (await this.send({ ask: { actions } }, draft, signal)) as Action[];
    };
    const key = JSON.stringify([range, needsVerdicts]);
    const found = this.actions.get(key) ?? find();
    this.actions.set(key, found);
    return found;
  }

  /** How a text would be imported if it were a file of its own. */
  async reading(doc: Text): Promise<Questions["pasted"]["result"]> {
    const draft = { ...this.draft, doc };
    const reading = await this.send({ ask: { pasted: {} } }, draft, this.edits.signal);
    return reading as Questions["pasted"]["result"];
  }

  private get draft(): Draft {
    return (this.known ??= this.current());
  }

  private async send(request: Request, draft: Draft, signal: AbortSignal): Promise<unknown> {
    const { result, error } = await this.lane.send({ draft, request, signal, grace: GRACE });
    if (error !== undefined) {
      throw new Error(error);
    }
    return result;
  }
}
