// The Rust code, as the page uses it. One worker runs words and keeps their verdicts. Another
// answers about the text alone, so that colours and errors never wait for a run.
import { Text } from "@codemirror/state";
import { Latest } from "../../../views/control/grammar";
import { KeptRuns } from "./kept-runs";
import { Cancelled, type Draft, Lane } from "./lane";
import type { Answer, Command, Opened, Questions, Report, Settings, Tokens } from "./requests";

/** For so long, a report that has the known verdicts is worth waiting for. */
const REPORT_PATIENCE = 150;
/** The first page of a chart takes up to 0.4 s, and a click on the next test cancels it. */
const COMMAND_GRACE = 600;
/** Each answer about the text has a short budget, so one that takes this long is stuck. */
const QUESTION_GRACE = 5000;
/** These say more if they know the verdicts. */
const INFORMED: (keyof Questions)[] = ["hover", "actions"];

export interface Listener {
  tokens(tokens: Tokens): void;
  report(report: Report): void;
  /** Whether a command is running. */
  busy(isBusy: boolean): void;
  /** A failure of work that nobody asked for. */
  fail(error: unknown): void;
}

export class Service {
  private readonly text: Lane;
  private readonly runs: Lane;
  private draft: Draft = {
    doc: Text.empty,
    settings: { engine: "auto", suggestRepairs: true, suggestFormFixes: true },
  };
  private reported?: Draft;
  /** The draft whose background runs have crashed. They are not tried again. */
  private fatal?: Draft;
  private commandsRunning = 0;
  private readonly kept = new KeptRuns();
  private readonly edits = new Latest();
  private readonly background = new Latest();
  private readonly commands = new Latest();

  constructor(
    module: WebAssembly.Module,
    private readonly listener: Listener,
  ) {
    this.text = new Lane(module);
    this.runs = new Lane(module, () => {
      this.kept.markLost();
      setTimeout(() => void this.runBackground());
    });
  }

  get settings(): Settings {
    return this.draft.settings;
  }

  /** Takes a new text or new settings, and reports on them. */
  update(doc: Text, settings: Partial<Settings> = {}): void {
    const draft = (this.draft = { doc, settings: { ...this.settings, ...settings } });
    this.edits.renew();
    const fail = (error: unknown) => error instanceof Cancelled || this.listener.fail(error);
    this.ask("tokens", {}).then((tokens) => this.listener.tokens(tokens), fail);
    void this.runBackground();
    const isUnreported = () => draft === this.draft && draft !== this.reported;
    const show = (report: Report) => isUnreported() && this.listener.report(report);
    setTimeout(() => isUnreported() && this.ask("report", {}).then(show, fail), REPORT_PATIENCE);
  }

  /** It fails with `Cancelled` if the text changes, so an answer always fits the text. */
  async ask<Name extends keyof Questions>(
    name: Name,
    argument: Questions[Name]["argument"],
  ): Promise<Questions[Name]["result"]> {
    const isInformed = INFORMED.includes(name) && this.commandsRunning === 0;
    const { draft } = this;
    const answer = await (isInformed ? this.runs : this.text).send({
      draft,
      request: { ask: { [name]: argument } },
      signal: this.edits.signal,
      grace: QUESTION_GRACE,
    });
    return resultOf(answer) as Questions[Name]["result"];
  }

  /** Gives the whole answer, and the text that it is about. */
  async execute(
    { command, arguments: [argument] }: Omit<Command, "title">,
    own?: AbortSignal,
  ): Promise<Answer & { doc: Text }> {
    const { draft } = this;
    const request = { command, arguments: [{ ...argument, uri: "kuroda:playground" }] as [object] };
    const signal = AbortSignal.any([this.commands.signal, ...(own ? [own] : [])]);
    const lane = command === "kuroda.listTests" ? this.text : this.runs;
    this.count(1);
    const answer = await this.kept
      .execute(draft, request, (draft, execute) =>
        lane.send({ draft, request: { execute }, signal, grace: COMMAND_GRACE }),
      )
      .finally(() => this.count(-1));
    this.pass(draft, answer);
    resultOf(answer);
    return { ...answer, doc: draft.doc };
  }

  cancelCommands(): void {
    this.commands.renew();
  }

  /** Reads a file in any notation. */
  async open(name: string, text: string): Promise<Opened> {
    const order = { draft: this.draft, request: { open: { name, text } }, grace: 0 };
    return resultOf(await this.text.send(order)) as Opened;
  }

  private count(change: number): void {
    this.commandsRunning += change;
    this.listener.busy(this.commandsRunning > 0);
  }

  private pass(draft: Draft, { report }: Answer): void {
    if (report !== undefined && draft === this.draft) {
      this.reported = draft;
      this.listener.report(report);
    }
  }

  /** One turn at a time, so that other requests get in between. */
  private async runBackground(): Promise<void> {
    const [draft, signal] = [this.draft, this.background.renew()];
    try {
      for (let isSettled = draft === this.fatal; !isSettled;) {
        const order = { draft, request: "turn", signal, grace: QUESTION_GRACE } as const;
        const answer = await this.runs.send(order);
        this.pass(draft, answer);
        ({ isSettled } = resultOf(answer) as { isSettled: boolean });
      }
    } catch (error) {
      if (!(error instanceof Cancelled)) {
        this.fatal = draft;
        this.listener.fail(error);
      }
    }
  }
}

function resultOf({ result, error }: Answer): unknown {
  if (error !== undefined) {
    throw new Error(error);
  }
  return result;
}
