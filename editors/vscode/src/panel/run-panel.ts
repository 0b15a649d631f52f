// The panel beside the editor, which shows one run at a time.
import { setTimeout as sleep } from "node:timers/promises";
import { commands, type Disposable, EventEmitter, type Uri, type WebviewPanel } from "vscode";
import { RunControl, type Shown as ShownOf, type Wish } from "../../../views/control/run";
import type { FromPanel, View } from "../../../views/messages";
import type { Subject } from "../../../views/protocol";
import { shownWord } from "../../../views/results";
import { GrammarFile, onEdit } from "../grammar-file";
import { tell } from "../notify";
import type { Server } from "../server";
import { openFrame } from "./frame";

export type Shown = ShownOf<GrammarFile>;

const PROMPT_MILLISECONDS = 200;
const LONG_TITLE = /^(.{24}).+/su;
const COMMANDS: Record<Wish, string> = {
  chooseEngine: "kuroda.chooseEngine",
  addTest: "kuroda.addTest",
  deriveByHand: "kuroda.deriveByHand",
  export: "kuroda.exportPicture",
};

export class RunPanel implements Disposable {
  private readonly finished = new EventEmitter<Shown>();
  readonly onDidFinish = this.finished.event;
  private panel?: WebviewPanel;
  readonly control = new RunControl<GrammarFile>({
    post: (message) => {
      this.retitle();
      void this.panel?.webview.postMessage(message);
    },
    finished: (shown) => this.finished.fire(shown),
    grant: (wish, { uri }): unknown =>
      commands.executeCommand(COMMANDS[wish], uri, this.control.shown?.run.word),
    tell,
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

  /** Runs a word and shows it. Gives nothing if the run fails or another takes its place. */
  show(uri: Uri, subject: Subject, view?: View): Promise<Shown | undefined> {
    return this.present(this.control.run(new GrammarFile(this.server, uri), subject, view), false);
  }

  /** After a click on a verdict, the arrow keys are the panel's. */
  showClicked(uri: Uri, subject: Subject): Promise<Shown | undefined> {
    return this.present(this.control.run(new GrammarFile(this.server, uri), subject), true);
  }

  private async present<T>(running: Promise<T>, takesFocus: boolean): Promise<T> {
    // Making a panel keeps the window busy, so a prompt verdict goes first.
    if (this.panel === undefined) {
      await Promise.race([running, sleep(PROMPT_MILLISECONDS)]);
    }
    this.open(takesFocus);
    this.retitle();
    return running;
  }

  private open(takesFocus: boolean): void {
    if (this.panel !== undefined) {
      this.panel.reveal(undefined, !takesFocus);
      return;
    }
    const receive = (message: FromPanel) => this.control.receive(message);
    this.panel = openFrame("kuroda.run", this.assets, takesFocus, receive);
    this.panel.onDidDispose(() => {
      this.panel = undefined;
      this.control.close();
    });
  }

  /** The tab has the verdict well before a new panel has loaded. */
  private retitle(): void {
    const run = this.control.shown?.run;
    if (this.panel !== undefined) {
      const short = shownWord(run?.word ?? "").replace(LONG_TITLE, "$1…");
      this.panel.title = run ? `${short}: ${run.verdict}` : "Kuroda";
    }
  }
}
