// The panel for deriving by hand. It keeps the moves, and the server says what comes of them.
import * as path from "node:path";
import {
  CancellationTokenSource,
  commands,
  type Disposable,
  type Uri,
  type WebviewPanel,
  workspace,
} from "vscode";
import { addTest, reveal } from "../editing";
import { messageOf } from "../notify";
import type { HandMove, HandRequest } from "../protocol";
import type { Server } from "../server";
import { openFrame } from "./frame";
import type { FromHand, ToHand } from "./messages";

const EDIT_PAUSE_MILLISECONDS = 200;

interface Derivation {
  uri: Uri;
  goal?: string;
  /** Also those that an edit has ruled out, until the next move, since it may be undone. */
  moves: HandMove[];
  way: HandMove[];
}

export class HandPanel implements Disposable {
  private panel?: WebviewPanel;
  private derivation?: Derivation;
  private cancellation?: CancellationTokenSource;
  private pause?: NodeJS.Timeout;
  private readonly edits = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0 && document.uri.toString() === this.derivation?.uri.toString()) {
      this.cancellation?.cancel();
      clearTimeout(this.pause);
      this.pause = setTimeout(() => void this.refresh(), EDIT_PAUSE_MILLISECONDS);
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
    return this.panel?.active ? this.derivation?.uri : undefined;
  }

  /** Begins at the start form. */
  async start(uri: Uri, goal?: string): Promise<void> {
    this.derivation = { uri, goal, moves: [], way: [] };
    if (this.panel !== undefined) {
      this.panel.reveal();
      return this.refresh();
    }
    const receive = (message: FromHand) => this.receive(message);
    this.panel = openFrame("kuroda.hand", this.assets, true, receive);
    this.panel.title = "Derive by Hand";
    this.panel.onDidDispose(() => {
      this.cancellation?.cancel();
      this.panel = this.derivation = undefined;
    });
  }

  private async refresh(question: Partial<HandRequest> = {}): Promise<void> {
    const { derivation } = this;
    if (derivation === undefined) {
      return;
    }
    this.cancellation?.cancel();
    const { token } = (this.cancellation = new CancellationTokenSource());
    const { uri, goal, moves } = derivation;
    const argument = { goal, moves, ...question, quiet: true } as const;
    const message = await this.server.execute("derive", uri, argument, token).then(
      (view): ToHand => {
        derivation.way = view.reach?.answer === "yes" ? view.reach.way : derivation.way;
        return { kind: "shown", view, file: path.posix.basename(uri.path) };
      },
      (error: unknown): ToHand => ({ kind: "failed", message: messageOf(error) }),
    );
    if (!token.isCancellationRequested) {
      void this.panel?.webview.postMessage(message);
    }
  }

  private async receive(message: FromHand): Promise<void> {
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
        return commands.executeCommand("kuroda.deriveByHand", derivation.uri);
      case "addTest":
        await addTest(this.server, derivation.uri, "accept", message.word);
        break;
      case "reveal":
        return reveal(derivation.uri, message.ranges, false);
    }
  }
}
