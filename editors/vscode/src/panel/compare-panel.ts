// The panel that compares a grammar with another.
import * as path from "node:path";
import {
  CancellationTokenSource,
  type Disposable,
  type Uri,
  type WebviewPanel,
  workspace,
} from "vscode";
import { addTest } from "../editing";
import { messageOf } from "../notify";
import type { Limits } from "../protocol";
import type { Server } from "../server";
import { openFrame } from "./frame";
import type { FromComparison, ToComparison } from "./messages";
import type { RunPanel } from "./run-panel";

export class ComparePanel implements Disposable {
  private panel?: WebviewPanel;
  private files?: [own: Uri, other: Uri];
  private state?: ToComparison;
  private isOutdated = false;
  private isAddingTest = false;
  private cancellation?: CancellationTokenSource;
  private readonly edits = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    const isCompared = this.files?.some((file) => file.toString() === document.uri.toString());
    if (contentChanges.length > 0 && isCompared && !this.isAddingTest) {
      this.isOutdated = true;
      this.show();
    }
  });

  constructor(
    private readonly server: Server,
    private readonly assets: Uri,
    private readonly runs: RunPanel,
  ) {}

  dispose(): void {
    this.edits.dispose();
    this.panel?.dispose();
  }

  async start(own: Uri, other: Uri): Promise<void> {
    this.files = [own, other];
    if (this.panel === undefined) {
      const receive = (message: FromComparison) => this.receive(message);
      this.panel = openFrame("kuroda.compare", this.assets, false, receive);
      this.panel.onDidDispose(() => {
        this.cancellation?.cancel();
        this.panel = this.files = this.state = undefined;
      });
    } else {
      this.panel.reveal(undefined, true);
    }
    this.panel.title = `Compared with ${path.basename(other.fsPath)}`;
    await this.compare(own, other);
  }

  private async compare(own: Uri, other: Uri, limits: Limits = {}): Promise<void> {
    this.cancellation?.cancel();
    const { token } = (this.cancellation = new CancellationTokenSource());
    this.isOutdated = false;
    this.show({ kind: "running" });
    const unsaved = workspace.textDocuments.find(
      ({ uri, isDirty }) => isDirty && uri.toString() === other.toString(),
    );
    const name = path.posix.basename(own.path);
    const argument = { ...limits, name, other: other.fsPath, text: unsaved?.getText() };
    const state = await this.server.execute("compare", own, argument, token).then(
      (view): ToComparison => ({ kind: "shown", view, file: name }),
      (error: unknown): ToComparison => ({ kind: "failed", message: messageOf(error) }),
    );
    if (!token.isCancellationRequested) {
      this.show(state);
    }
  }

  private show(state = this.state): void {
    this.state = state;
    if (state?.kind === "shown") {
      state.view.stale ||= this.isOutdated;
    }
    void this.panel?.webview.postMessage(state);
  }

  private async receive(message: FromComparison): Promise<void> {
    if (this.files === undefined) {
      return;
    }
    const [own, other] = this.files;
    switch (message.kind) {
      case "ready":
        this.show();
        break;
      case "cancel":
        this.cancellation?.cancel();
        this.show({ kind: "failed", message: "the comparison was cancelled" });
        break;
      case "compare":
        return this.compare(own, other, message.limits);
      case "run":
        await this.runs.show(own, { word: message.word });
        break;
      case "addTest":
        // A test changes neither language.
        this.isAddingTest = true;
        await addTest(this.server, own, message.expected, message.word).finally(() => {
          this.isAddingTest = false;
        });
    }
  }
}
