// The panel beside the editor, which shows one run at a time.
import * as path from "node:path";
import {
  CancellationTokenSource,
  commands,
  type Disposable,
  EventEmitter,
  type Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import { reveal } from "../editing";
import { messageOf, reportingFailure, tell } from "../notify";
import type { ShownRun, Subject } from "../protocol";
import type { Server } from "../server";
import type { FromPanel, PanelState, ToPanel } from "./messages";
import { page } from "./page";

export interface Shown {
  uri: Uri;
  run: ShownRun;
  /** The file has changed since the run began. */
  isOutdated: boolean;
}

export class RunPanel implements Disposable {
  private readonly finished = new EventEmitter<Shown>();
  readonly onDidFinish = this.finished.event;
  private panel?: WebviewPanel;
  private state?: PanelState;
  private request?: { uri: Uri; subject: Subject; isOutdated: boolean };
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
    return this.request && this.state?.kind === "done"
      ? { uri: this.request.uri, run: this.state.run, isOutdated: this.request.isOutdated }
      : undefined;
  }

  /** Runs a word and shows it. Gives nothing if the run fails or another takes its place. */
  async show(uri: Uri, subject: Subject): Promise<Shown | undefined> {
    this.open();
    return this.run(uri, subject);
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
    this.request = { uri, subject, isOutdated: false };
    this.enter({ kind: "running", word: subject.word ?? "" });
    const state = await this.server.execute("showRun", uri, subject, token).then(
      (run): PanelState => ({ kind: "done", run, file: path.posix.basename(uri.path) }),
      (error: unknown): PanelState => ({ kind: "failed", message: messageOf(error) }),
    );
    if (token.isCancellationRequested) {
      return undefined;
    }
    this.enter(state);
    const { shown } = this;
    if (shown !== undefined) {
      this.finished.fire(shown);
    }
    return shown;
  }

  private open(): void {
    if (this.panel !== undefined) {
      this.panel.reveal(undefined, true);
      return;
    }
    const panel = window.createWebviewPanel(
      "kuroda.run",
      "Kuroda",
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [this.assets] },
    );
    panel.webview.html = page(panel.webview, this.assets);
    panel.webview.onDidReceiveMessage((message: FromPanel) =>
      reportingFailure(() => this.receive(message)),
    );
    panel.onDidDispose(() => {
      this.cancellation?.cancel();
      this.panel = this.state = this.request = undefined;
    });
    this.panel = panel;
  }

  private enter(state: PanelState): void {
    this.state = state;
    this.post(state);
    if (this.request?.isOutdated) {
      this.post({ kind: "outdated" });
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
      // The page loads anew each time that its tab comes into view.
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
      case "chooseEngine":
        await commands.executeCommand("kuroda.chooseEngine");
        break;
      case "addTest":
        await commands.executeCommand("kuroda.addTest", request.uri);
        break;
      case "export":
        await commands.executeCommand("kuroda.exportPicture", request.uri);
        break;
      case "revealRule":
        await this.revealRule(message.step, message.focus);
    }
  }

  private async revealRule(number: number, focus: boolean): Promise<void> {
    const { shown } = this;
    const step = shown?.run.derivation?.steps.find((step) => step.number === number);
    if (shown?.isOutdated) {
      tell("The file has changed, so the rule may have moved. Run the string again.");
    } else if (shown && step) {
      await reveal(shown.uri, step.ranges, focus);
    }
  }
}
