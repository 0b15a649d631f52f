// The panel for deriving by hand.
import { commands, type Disposable, type Uri, type WebviewPanel } from "vscode";
import type { Begun } from "../../../views/control/begun";
import { HandControl } from "../../../views/control/hand";
import type { FromHand } from "../../../views/messages";
import { GrammarFile, onEdit } from "../grammar-file";
import type { Server } from "../server";
import { openFrame } from "./frame";

export class HandPanel implements Disposable {
  private panel?: WebviewPanel;
  /** By URI. They outlast the panel, and a visit to another grammar. */
  private readonly kept = new Map<string, Begun[]>();
  private readonly control = new HandControl<GrammarFile>({
    post: (message) => void this.panel?.webview.postMessage(message),
    chooseGoal: ({ uri }) => commands.executeCommand("kuroda.deriveByHand", uri),
    changed: (): unknown => this.kept.set(String(this.control.grammar?.uri), this.control.begun),
  });
  private readonly edits = onEdit(
    () => [this.control.grammar?.uri],
    () => this.control.markOutdated(),
  );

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
    return this.panel?.active ? this.control.grammar?.uri : undefined;
  }

  begun(uri: Uri): Begun[] {
    return this.kept.get(String(uri)) ?? [];
  }

  /** Goes on with the derivation towards the goal, or begins one. */
  async start(uri: Uri, goal?: string): Promise<void> {
    const grammar = new GrammarFile(this.server, uri);
    this.control.restore(grammar, this.begun(uri));
    this.control.begin(grammar, goal);
    if (this.panel !== undefined) {
      this.panel.reveal();
      return this.control.refresh();
    }
    const receive = (message: FromHand) => this.control.receive(message);
    this.panel = openFrame("kuroda.hand", this.assets, true, receive);
    this.panel.title = "Derive by Hand";
    this.panel.onDidDispose(() => {
      this.panel = undefined;
      this.control.close();
    });
  }
}
