// The controller of the page that shows one run at a time.
import type { FromPanel, PanelState, Place, Question, ToPanel, View } from "../messages";
import type { ChartPage, Limits, OpenedRun, Part, Range, Subject } from "../protocol";
import { type Grammar, Latest, messageOf } from "./grammar";

export interface Shown<G extends Grammar> {
  grammar: G;
  subject: Subject;
  run: OpenedRun;
  /** By which the server knows the run. */
  number: number;
  /** What is in view. */
  place: Place;
  /** Where the derivation's picture starts, or did when it was last in view. */
  step?: number;
  /** The file has changed since the run began. */
  isOutdated: boolean;
}

/** The page's buttons for which each editor has its own dialogue. */
export type Wish = "chooseEngine" | "addTest" | "deriveByHand" | "export";

export interface RunHost<G extends Grammar> {
  post(message: ToPanel): void;
  /** A run has ended, or its verdict has changed. */
  finished(shown: Shown<G>): void;
  grant(wish: Wish, grammar: G): unknown;
  tell(message: string): void;
}

interface Request<G> {
  grammar: G;
  subject: Subject;
  isOutdated: boolean;
  place: Place;
  step?: number;
  number?: number;
  /** Asked for at once, so that the algorithm runs while the page is still loading. */
  firstPage?: Promise<ChartPage>;
}

/** A run that has ended, and what the page shows of it. */
type Finished<G> = [Request<G>, Extract<PanelState, { kind: "done" }>];

export class RunControl<G extends Grammar> {
  private state?: PanelState;
  private request?: Request<G>;
  /** The run that is being repeated with more time. It comes back if that is cancelled or fails. */
  private former?: Finished<G>;
  /** The tab that the user chose last, until the page is closed. */
  private view: View = "chart";
  private readonly latest = new Latest();
  private readonly pages = new Latest();

  constructor(private readonly host: RunHost<G>) {}

  get grammar(): G | undefined {
    return this.request?.grammar;
  }

  get shown(): Shown<G> | undefined {
    const { request, state } = this;
    return request?.number !== undefined && state?.kind === "done"
      ? { ...request, number: request.number, run: state.run }
      : undefined;
  }

  /** Call this when the grammar's text has changed. */
  markOutdated(): void {
    if (this.request !== undefined) {
      this.request.isOutdated = true;
      if (this.former !== undefined) {
        this.former[0].isOutdated = true;
      }
      this.host.post({ kind: "outdated" });
    }
  }

  close(): void {
    this.latest.cancel();
    this.pages.cancel();
    this.state = this.request = this.former = undefined;
    this.view = "chart";
  }

  async runAgain(): Promise<void> {
    if (this.request !== undefined) {
      await this.run(this.request.grammar, this.request.subject);
    }
  }

  /** The run that is shown, which is repeated first if the file has changed. */
  async current(): Promise<Shown<G> | undefined> {
    const { shown } = this;
    return shown?.isOutdated
      ? this.run(shown.grammar, { ...shown.subject, word: shown.run.word })
      : shown;
  }

  /** Runs a word and shows it. Gives nothing if the run fails or another takes its place. */
  run(grammar: G, subject: Subject, view?: View): Promise<Shown<G> | undefined> {
    this.view = view ?? this.view;
    this.former = undefined;
    return this.start(grammar, subject);
  }

  private async start(grammar: G, subject: Subject): Promise<Shown<G> | undefined> {
    const signal = this.latest.renew();
    this.pages.renew();
    const request: Request<G> = (this.request = { grammar, subject, isOutdated: false, place: {} });
    this.enter({ kind: "running", word: subject.word ?? "" });
    const state = await grammar.execute("openRun", subject, signal).then(
      (run): PanelState => {
        request.number = run.run;
        // The chart of a word that is missing says little.
        const view = run.expected === "accept" && run.closest ? "derivation" : this.view;
        return { kind: "done", run, file: grammar.name, view };
      },
      (error: unknown): PanelState => ({ kind: "failed", message: messageOf(error) }),
    );
    if (signal.aborted) {
      return undefined;
    }
    if (state.kind === "failed" && this.former !== undefined) {
      this.host.tell(`No new verdict: ${state.message}`);
      this.resume(this.former);
      return undefined;
    }
    this.former = undefined;
    this.enter(state);
    const { shown } = this;
    if (shown !== undefined) {
      request.firstPage = this.page(shown, {});
      // The page then asks anew, and reports a second failure.
      request.firstPage.catch(() => (request.firstPage = undefined));
      this.host.finished(shown);
    }
    return shown;
  }

  async receive(message: FromPanel): Promise<void> {
    const { request, state } = this;
    if (request === undefined || state === undefined) {
      return;
    }
    switch (message.kind) {
      case "ready":
        this.enter(state);
        break;
      case "cancel":
        this.cancel();
        break;
      case "runAgain":
        await this.runAgain();
        break;
      case "more":
        if (state.kind === "done" && state.run.offer !== null) {
          const { timeout, memory } = state.run.offer;
          this.former = [request, state];
          await this.start(request.grammar, { ...request.subject, timeout, memory });
        }
        break;
      case "ask":
        await this.answer(message.id, message.question);
        break;
      case "view":
        this.view = message.view;
        break;
      case "at":
        request.place = message.place;
        request.step = message.place.step ?? request.step;
        break;
      case "chooseEngine":
      case "addTest":
      case "deriveByHand":
      case "export":
        await this.host.grant(message.kind, request.grammar);
        break;
      case "reveal":
        await this.revealRule(message.ranges, message.focus);
    }
  }

  /** Whatever had ended before stays. */
  private cancel(): void {
    this.latest.cancel();
    this.pages.renew();
    if (this.former !== undefined) {
      this.resume(this.former);
    } else if (this.state?.kind === "running") {
      this.enter({ kind: "failed", message: "the run was cancelled" });
    }
  }

  private resume([request, state]: Finished<G>): void {
    [this.request, this.former] = [request, undefined];
    this.enter({ ...state, view: this.view });
  }

  /** Fetches a page, and takes note of what the algorithm has found meanwhile. */
  private async page(shown: Shown<G>, part: Part & Limits): Promise<ChartPage> {
    const argument = { ...part, run: shown.number, quiet: true } as const;
    const page = await shown.grammar.execute("showPage", argument, this.pages.signal);
    const { state } = this;
    if (state?.kind === "done" && this.request?.number === shown.number) {
      const isNews = page.result.verdict !== state.run.verdict;
      state.run = page.result;
      this.host.post({ kind: "updated", run: page.result });
      if (isNews) {
        this.host.finished({ ...shown, run: page.result });
      }
    }
    return page;
  }

  private async answer(id: number, question: Question): Promise<void> {
    const { shown, request } = this;
    if (shown === undefined) {
      return;
    }
    const isFirstPage = Object.keys(question).length === 1;
    const result =
      question.command === "showSteps"
        ? shown.grammar.execute("showSteps", {
            step: question.step,
            run: shown.number,
            quiet: true,
          })
        : ((isFirstPage ? request?.firstPage : undefined) ?? this.page(shown, question));
    try {
      this.host.post({ kind: "answer", id, result: await result });
    } catch (error) {
      this.host.post({ kind: "answer", id, failure: messageOf(error) });
    }
  }

  private enter(state: PanelState): void {
    this.state = state;
    this.host.post(state);
    if (this.request?.isOutdated) {
      this.host.post({ kind: "outdated" });
    }
  }

  private async revealRule(ranges: Range[], focus: boolean): Promise<void> {
    const { shown } = this;
    if (shown?.isOutdated) {
      this.host.tell("The file has changed, so the rule may have moved. Run the string again.");
    } else {
      await shown?.grammar.reveal(ranges, focus);
    }
  }
}
