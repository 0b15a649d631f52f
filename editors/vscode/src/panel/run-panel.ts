// The panel beside the editor, which shows one run at a time.
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  CancellationTokenSource,
  commands,
  type Disposable,
  EventEmitter,
  type Uri,
  type WebviewPanel,
  workspace,
} from "vscode";
import { reveal } from "../editing";
import { messageOf, tell } from "../notify";
import type { ChartPage, Limits, OpenedRun, Part, Range, Subject } from "../protocol";
import { shownWord } from "../results";
import type { Server } from "../server";
import { openFrame } from "./frame";
import type { FromPanel, PanelState, Place, Question, ToPanel, View } from "./messages";

export interface Shown {
  uri: Uri;
  subject: Subject;
  run: OpenedRun;
  /** By which the server knows the run. */
  number: number;
  place: Place;
  /** The file has changed since the run began. */
  isOutdated: boolean;
}

interface Request {
  uri: Uri;
  subject: Subject;
  isOutdated: boolean;
  place: Place;
  number?: number;
  /** Asked for at once, so that the algorithm runs while the panel is still loading. */
  firstPage?: Promise<ChartPage>;
}

const PROMPT_MILLISECONDS = 200;
const LONG_TITLE = /^(.{24}).+/su;

export class RunPanel implements Disposable {
  private readonly finished = new EventEmitter<Shown>();
  readonly onDidFinish = this.finished.event;
  private panel?: WebviewPanel;
  private state?: PanelState;
  private request?: Request;
  /** The tab that the user chose last, until the panel is closed. */
  private view: View = "chart";
  private cancellation?: CancellationTokenSource;
  private readonly edits = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0 && document.uri.toString() === this.request?.uri.toString()) {
      this.request.isOutdated = true;
      this.post({ kind: "outdated" });
    }
  });

  constructor(
    private readonly server: Server,
    private readonly assets: Uri,
  ) {}

  dispose(): void {
    this.edits.dispose();
    this.panel?.dispose();
  }

  /** The grammar of the panel, if the panel has the focus. */
  get focusedGrammar(): Uri | undefined {
    return this.panel?.active ? this.request?.uri : undefined;
  }

  get shown(): Shown | undefined {
    const { request, state } = this;
    return request?.number !== undefined && state?.kind === "done"
      ? { ...request, number: request.number, run: state.run }
      : undefined;
  }

  /** Runs a word and shows it. Gives nothing if the run fails or another takes its place. */
  async show(uri: Uri, subject: Subject, view?: View): Promise<Shown | undefined> {
    this.view = view ?? this.view;
    const running = this.run(uri, subject);
    // Making a panel keeps the window busy, so a prompt verdict goes first.
    if (this.panel === undefined) {
      await Promise.race([running, sleep(PROMPT_MILLISECONDS)]);
    }
    this.open();
    this.retitle();
    return running;
  }

  /** Repeats the run, if there is one, and leaves the panel where it is. */
  async runAgain(): Promise<void> {
    if (this.request !== undefined) {
      await this.run(this.request.uri, this.request.subject);
    }
  }

  private async run(uri: Uri, subject: Subject): Promise<Shown | undefined> {
    this.cancellation?.cancel();
    const { token } = (this.cancellation = new CancellationTokenSource());
    const request: Request = (this.request = { uri, subject, isOutdated: false, place: {} });
    this.enter({ kind: "running", word: subject.word ?? "" });
    const state = await this.server.execute("openRun", uri, subject, token).then(
      (run): PanelState => {
        request.number = run.run;
        // The chart of a word that is missing says little.
        const view = run.expected === "accept" && run.closest ? "derivation" : this.view;
        return { kind: "done", run, file: path.posix.basename(uri.path), view };
      },
      (error: unknown): PanelState => ({ kind: "failed", message: messageOf(error) }),
    );
    if (token.isCancellationRequested) {
      return undefined;
    }
    this.enter(state);
    const { shown } = this;
    if (shown !== undefined) {
      request.firstPage = this.page(shown, {});
      // The panel reports a failure when it asks for the page.
      request.firstPage.catch(() => undefined);
      this.finished.fire(shown);
    }
    return shown;
  }

  /** Fetches a page, and takes note of what the algorithm has found meanwhile. */
  private async page(shown: Shown, part: Part & Limits): Promise<ChartPage> {
    const argument = { ...part, run: shown.number, quiet: true } as const;
    const page = await this.server.execute(
      "showPage",
      shown.uri,
      argument,
      this.cancellation?.token,
    );
    const { state } = this;
    if (state?.kind === "done" && this.request?.number === shown.number) {
      const isNews = page.result.verdict !== state.run.verdict;
      state.run = page.result;
      this.retitle();
      this.post({ kind: "updated", run: page.result });
      if (isNews) {
        this.finished.fire({ ...shown, run: page.result });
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
        ? this.server.execute("showSteps", shown.uri, {
            step: question.step,
            run: shown.number,
            quiet: true,
          })
        : ((isFirstPage ? request?.firstPage : undefined) ?? this.page(shown, question));
    try {
      this.post({ kind: "answer", id, result: await result });
    } catch (error) {
      this.post({ kind: "answer", id, failure: messageOf(error) });
    }
  }

  private open(): void {
    if (this.panel !== undefined) {
      this.panel.reveal(undefined, true);
      return;
    }
    const receive = (message: FromPanel) => this.receive(message);
    const panel = openFrame("kuroda.run", this.assets, false, receive);
    panel.onDidDispose(() => {
      this.cancellation?.cancel();
      this.panel = this.state = this.request = undefined;
      this.view = "chart";
    });
    this.panel = panel;
  }

  private enter(state: PanelState): void {
    this.state = state;
    this.retitle();
    this.post(state);
    if (this.request?.isOutdated) {
      this.post({ kind: "outdated" });
    }
  }

  /** The tab has the verdict well before a new panel has loaded. */
  private retitle(): void {
    const { panel, state } = this;
    if (panel !== undefined) {
      const word = shownWord(state?.kind === "done" ? state.run.word : "");
      const short = word.replace(LONG_TITLE, "$1…");
      panel.title = state?.kind === "done" ? `${short}: ${state.run.verdict}` : "Kuroda";
    }
  }

  private post(message: ToPanel): void {
    void this.panel?.webview.postMessage(message);
  }

  private async receive(message: FromPanel): Promise<void> {
    const { request, state } = this;
    if (request === undefined || state === undefined) {
      return;
    }
    switch (message.kind) {
      case "ready":
        this.enter(state);
        break;
      case "cancel":
        this.cancellation?.cancel();
        this.enter({ kind: "failed", message: "the run was cancelled" });
        break;
      case "runAgain":
        await this.runAgain();
        break;
      case "more":
        if (state.kind === "done" && state.run.offer !== null) {
          const { timeout, memory } = state.run.offer;
          await this.run(request.uri, { ...request.subject, timeout, memory });
        }
        break;
      case "ask":
        await this.answer(message.id, message.question);
        break;
      case "view":
        this.view = message.view;
        break;
      case "at":
        Object.assign(
          request.place,
          "step" in message.place ? {} : { row: undefined, symbol: undefined },
          message.place,
        );
        break;
      case "chooseEngine":
        await commands.executeCommand("kuroda.chooseEngine");
        break;
      case "addTest":
        await commands.executeCommand("kuroda.addTest", request.uri);
        break;
      case "deriveByHand":
        await commands.executeCommand("kuroda.deriveByHand", request.uri, this.shown?.run.word);
        break;
      case "export":
        await commands.executeCommand("kuroda.exportPicture", request.uri);
        break;
      case "reveal":
        await this.revealRule(message.ranges, message.focus);
    }
  }

  private async revealRule(ranges: Range[], focus: boolean): Promise<void> {
    const { shown } = this;
    if (shown?.isOutdated) {
      tell("The file has changed, so the rule may have moved. Run the string again.");
    } else if (shown) {
      await reveal(shown.uri, ranges, focus);
    }
  }
}
