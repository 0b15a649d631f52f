// The panel for deriving by hand.
import { commands, type Disposable, type Uri, type WebviewPanel } from "vscode";
import { HandControl } from "../../../views/control/hand";
import type { FromHand } from "../../../views/messages";
import { GrammarFile, onEdit } from "../grammar-file";
import type { Server } from "../server";
import { openFrame } from "./frame";

export class HandPanel implements Disposable {
  private panel?: WebviewPanel;
  private readonly control = new HandControl<GrammarFile>({
    post: (message) => void this.panel?.webview.postMessage(message),
    chooseGoal: ({ uri }) => commands.executeCommand("kuroda.deriveByHand", uri),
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

  /** Begins at the start form. */
  async start(uri: Uri, goal?: string): Promise<void> {
    this.control.begin(new GrammarFile(this.server, uri), goal);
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
