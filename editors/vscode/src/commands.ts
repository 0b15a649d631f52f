// The palette's commands on a grammar. Menus and the panel pass its URI; the palette passes nothing.
import { Uri, window } from "vscode";
import { addShownAsTest, goalsOf } from "../../views/control/tests";
import type { ListedTest } from "../../views/protocol";
import { shownWord } from "../../views/results";
import { watchAttention } from "./attention";
import { chooseGoal, chooseOther } from "./choosing";
import { exportPicture } from "./export";
import { isSame } from "./grammar-file";
import { tell } from "./notify";
import type { ComparePanel } from "./panel/compare-panel";
import type { HandPanel } from "./panel/hand-panel";
import type { RunPanel, Shown } from "./panel/run-panel";
import { LANGUAGE, type Server } from "./server";
import { listWords } from "./word-list";

export class GrammarCommands {
  private lastWord = "";

  constructor(
    private readonly server: Server,
    private readonly panel: RunPanel,
    private readonly hand: HandPanel,
    private readonly comparison: ComparePanel,
  ) {}

  async showTest(origin: unknown): Promise<void> {
    const uri = this.grammar(origin);
    const test = await this.testAtCursor(uri);
    if (test === undefined) {
      throw new Error("put the cursor on a test, a comment line such as “// accept: a b”.");
    }
    await this.panel.show(uri, { word: test.word, line: test.range.start.line }, "derivation");
  }

  async tryString(origin: unknown): Promise<Shown | undefined> {
    const uri = this.grammar(origin);
    const word = await this.askForWord();
    return word === undefined ? undefined : this.panel.show(uri, { word });
  }

  async listWords(origin: unknown): Promise<void> {
    await listWords(this.server, this.panel, this.grammar(origin));
  }

  /** The run's panel passes its word; else the user picks one. */
  async deriveByHand(origin: unknown, word: unknown): Promise<void> {
    const uri = this.grammar(origin);
    const line = window.activeTextEditor?.selection.active.line;
    const goal =
      typeof word === "string"
        ? { word }
        : await chooseGoal(
            goalsOf(await this.server.execute("listTests", uri, {}), line, this.hand.begun(uri)),
          );
    if (goal !== undefined) {
      await this.hand.start(uri, goal.word);
    }
  }

  async compare(origin: unknown): Promise<void> {
    const uri = this.grammar(origin);
    const other = await chooseOther(uri);
    if (other !== undefined) {
      await this.comparison.start(uri, other);
    }
  }

  private async askForWord(): Promise<string | undefined> {
    const word = await window.showInputBox({
      prompt: "The string to try. a^3 repeats a symbol; leave it empty for ε.",
      value: this.lastWord,
    });
    this.lastWord = word ?? this.lastWord;
    return word === undefined ? undefined : shownWord(word.trim());
  }

  /** Adds the string that was just tried, or else asks for one. Its verdict is the expectation. */
  async addTest(origin: unknown): Promise<void> {
    const uri = this.grammar(origin);
    const tried = this.shownFor(uri);
    const isUntested = tried?.run.line === null;
    const shown = await (isUntested ? this.panel.control.current() : this.tryString(uri));
    if (shown !== undefined) {
      await this.panel.show(uri, { word: shown.run.word, line: await addShownAsTest(shown) });
    }
  }

  /** Exports the panel's run, or else the test at the cursor, or else asks for a string. */
  async exportPicture(origin: unknown): Promise<void> {
    const uri = this.grammar(origin);
    const tried = this.shownFor(uri);
    const word =
      tried?.run.word ?? (await this.testAtCursor(uri))?.word ?? (await this.askForWord());
    if (word === undefined) {
      return;
    }
    const [isReady, isWaiting] = [tried?.isOutdated === false, watchAttention()];
    const shown = isReady ? tried : await this.panel.show(uri, { word });
    if (shown !== undefined && isWaiting()) {
      await exportPicture(shown);
    } else if (shown !== undefined) {
      tell("The run has ended.", { "Export…": () => exportPicture(shown) });
    }
  }

  private grammar(origin: unknown): Uri {
    const document = window.activeTextEditor?.document;
    const edited = document?.languageId === LANGUAGE ? document.uri : undefined;
    const shown = this.panel.focusedGrammar ?? this.hand.focusedGrammar;
    const uri = origin instanceof Uri ? origin : (shown ?? edited);
    if (uri === undefined) {
      throw new Error("open a .kgr file first.");
    }
    return uri;
  }

  private shownFor(uri: Uri): Shown | undefined {
    const { shown } = this.panel.control;
    return isSame(uri, shown?.grammar.uri) ? shown : undefined;
  }

  private async testAtCursor(uri: Uri): Promise<ListedTest | undefined> {
    const line = window.activeTextEditor?.selection.active.line;
    const tests = await this.server.execute("listTests", uri, {});
    return tests.find((test) => test.range.start.line === line);
  }
}
