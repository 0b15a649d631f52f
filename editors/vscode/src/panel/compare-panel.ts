// The panel that compares a grammar with another.
import * as path from "node:path";
import { type Disposable, type Uri, type WebviewPanel, workspace } from "vscode";
import { CompareControl } from "../../../views/control/compare";
import type { FromComparison } from "../../../views/messages";
import { GrammarFile, isSame, onEdit } from "../grammar-file";
import type { Server } from "../server";
import { openFrame } from "./frame";
import type { RunPanel } from "./run-panel";

export class ComparePanel implements Disposable {
  private panel?: WebviewPanel;
  private files: Uri[] = [];
  private readonly control = new CompareControl<GrammarFile>({
    post: (message) => void this.panel?.webview.postMessage(message),
    showRun: ({ uri }, word) => this.runs.show(uri, { word }),
  });
  private readonly edits = onEdit(
    () => this.files,
    () => this.control.markOutdated(),
  );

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
      const receive = (message: FromComparison) => this.control.receive(message);
      this.panel = openFrame("kuroda.compare", this.assets, false, receive);
      this.panel.onDidDispose(() => {
        this.panel = undefined;
        this.control.close();
      });
    } else {
      this.panel.reveal(undefined, true);
    }
    const [name, folder] = [path.basename(other.fsPath), path.basename(path.dirname(other.fsPath))];
    const isNamesake = name === path.basename(own.fsPath);
    this.panel.title = `Compared with ${isNamesake ? `${folder}/${name}` : name}`;
    await this.control.start(new GrammarFile(this.server, own), () => {
      const unsaved = workspace.textDocuments.find(
        ({ uri, isDirty }) => isDirty && isSame(uri, other),
      );
      return { other: other.fsPath, text: unsaved?.getText() };
    });
  }
}
