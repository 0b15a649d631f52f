// Puts the parts together.
import type { Text } from "@codemirror/state";
import type { Range } from "../../views/protocol";
import { shownWord } from "../../views/results";
import { Editor } from "./editor/editor";
import { addTouchKeys } from "./editor/touch";
import { FileCommands } from "./file-commands";
import { GrammarCommands } from "./grammar-commands";
import type { Change, Desk } from "./model/desk";
import { hasRules, withTask } from "./model/task";
import { OpenGrammar } from "./open-grammar";
import { ExerciseBox } from "./page/exercise";
import { letterOf } from "./page/keys";
import { attempt, complain, tell } from "./page/notices";
import { part } from "./page/parts";
import { type FixesHost, Problems } from "./page/problems";
import { Stage } from "./page/stage";
import { toggleTheme } from "./page/theme";
import { Pasting } from "./pasting";
import type { Action, Report } from "./service/requests";
import { Scout } from "./service/scout";
import { Service } from "./service/service";
import { verdictsOf } from "./service/verdicts";
import { Views } from "./views";
import { askForFiles, onDrop } from "./work/files";
import { Keeper } from "./work/keeper";
import { askToPersist } from "./work/storage";

/** Verdicts that take longer than this may be waiting for a run. */
const RUN_PATIENCE = 700;

export class Playground {
  private readonly service: Service;
  private readonly scout: Scout;
  private readonly editor: Editor;
  private readonly keeper: Keeper;
  private readonly desk: Desk;
  private readonly views: Views;
  private readonly commands: GrammarCommands;
  private readonly files: FileCommands;
  private readonly pasting: Pasting;
  private readonly problems: Problems;
  private readonly exercise = new ExerciseBox(() => this.restoreTask());
  private readonly name = part("name", HTMLInputElement);
  /** A grammar that has just been opened shows the run of its first test, if that is quick. */
  private awaitsPreview = false;
  private isBusy = false;
  /** The stored derivations by hand, as this tab last saw them. */
  private knownHand?: string;
  /** The last one about this text. */
  private report?: Report;

  constructor(module: WebAssembly.Module) {
    this.service = new Service(module, {
      tokens: (tokens) => this.editor.showTokens(tokens),
      report: (report) => this.showReport(report),
      busy: (isBusy) => this.showBusy(isBusy),
      fail: complain,
    });
    this.scout = new Scout(module, () => ({
      doc: this.editor.doc,
      settings: this.service.settings,
    }));
    const fixes: FixesHost = {
      hasFixes: async (range) => (await this.fixesAt(range)).length > 0,
      offerFixes: (range, anchor) =>
        attempt(() => this.commands.offerFixes(range, anchor, this.fixesAt(range))),
    };
    const rename = () => attempt(() => this.commands.rename());
    this.editor = new Editor(part("editor", HTMLElement), {
      ...fixes,
      ask: (name, argument) => this.service.ask(name, argument),
      edited: (doc, change) => this.takeEdit(doc, change),
      takePaste: (text, isWhole) => this.pasting.take(text, isWhole),
      pasted: () => attempt(() => this.pasting.read(false)),
      runLens: (command, lens) => attempt(() => this.commands.run(command, lens)),
      format: () => attempt(() => this.commands.format()),
      keys: {
        "Mod-Enter": () => attempt(() => this.commands.runAtCursor()),
        "Mod-.": () =>
          attempt(() => this.commands.offerFixes(this.editor.selection, this.editor.cursorBox)),
        F2: rename,
      },
    });
    addTouchKeys(part("touch", HTMLElement), this.editor.view, rename);
    this.keeper = new Keeper({
      opened: () => this.showOpened(),
      changed: () => this.showChanged(),
      download: () => this.files.save(),
    });
    this.desk = this.keeper.desk;
    const grammar = new OpenGrammar(this.service, this.editor, this.desk);
    this.views = new Views(grammar, new Stage((frame) => this.listenIn(frame)));
    this.views.onHandChange = () => this.keepHand();
    this.commands = new GrammarCommands(grammar, this.views);
    this.files = new FileCommands(grammar, this.desk, this.views);
    this.pasting = new Pasting(this.editor, this.desk, this.service, this.scout);
    const goTo = (range: Range) => this.editor.select([range], true);
    this.problems = new Problems(part("problems", HTMLElement), { ...fixes, goTo });
  }

  async start(): Promise<void> {
    await this.keeper.begin();
    this.wireButtons();
    this.wireFields();
    this.listenIn(window);
  }

  private showOpened(): void {
    const { key, sheet } = this.desk;
    this.editor.load(key, sheet.text);
    this.showSheet();
    this.follow();
    this.startViews();
    widenView(false);
    if (sheet.hidesRepairs && !hasRules(sheet.text)) {
      this.editor.view.dispatch({ selection: { anchor: this.editor.doc.length } });
    }
  }

  private showChanged(): void {
    this.showSheet();
    // The editor is ahead of the desk while it hands over an edit.
    queueMicrotask(() => {
      this.editor.show(this.desk.key, this.desk.sheet.text);
      // Else a move here would overwrite those made in another tab.
      if (this.desk.hand !== undefined && JSON.stringify(this.desk.hand) !== this.knownHand) {
        this.takeHand();
      }
    });
  }

  private showSheet(): void {
    const { sheet } = this.desk;
    const title = `${sheet.name} · Kuroda`;
    // Else a name that is being typed would be lost.
    if (title !== document.title || document.activeElement !== this.name) {
      [this.name.value, document.title] = [sheet.name, title];
    }
    this.exercise.show(sheet);
  }

  private startViews(): void {
    this.service.cancelCommands();
    this.views.close();
    this.takeHand();
    this.awaitsPreview = true;
  }

  private takeEdit(doc: Text, change: Change | "shown"): string {
    const isAnother = change !== "shown" && this.desk.edit(doc.toString(), change);
    this.awaitsPreview = false;
    this.follow();
    if (isAnother) {
      this.startViews();
    }
    if (change !== "shown") {
      askToPersist();
    }
    return this.desk.key;
  }

  private follow(): void {
    const suggests = !this.desk.sheet.hidesRepairs;
    this.report = undefined;
    this.service.update(this.editor.doc, { suggestRepairs: suggests, suggestFormFixes: suggests });
    for (const follower of [this.scout, this.views, this.commands, this.pasting]) {
      follower.markOutdated();
    }
  }

  private takeHand(): void {
    const { hand } = this.desk;
    this.knownHand = JSON.stringify(hand);
    this.views.restoreHand(hand);
  }

  private keepHand(): void {
    if (!this.desk.keepHand(this.views.handState)) {
      tell("The browser's storage has no room for this derivation, so a reload would lose it.");
    }
    this.knownHand = JSON.stringify(this.desk.hand);
  }

  private restoreTask(): void {
    const { given, text } = this.desk.sheet;
    this.editor.rewrite(withTask(given?.text ?? "", text), "edit");
  }

  private showBusy(isBusy: boolean): void {
    part("busy", HTMLElement).hidden = !isBusy;
    this.isBusy = isBusy;
    this.catchUpLater();
  }

  private showReport(report: Report): void {
    this.report = report;
    this.editor.showReport(report);
    this.problems.show(report);
    const first = report.lenses.find(({ command }) => command.command === "kuroda.runTest");
    if (this.awaitsPreview && first && /^test string: [^?]/.test(first.command.title)) {
      this.awaitsPreview = false;
      attempt(() => this.views.preview(first.command.arguments[0]));
    }
    this.catchUpLater();
  }

  /** A long run holds up the verdicts, so the scout finds them. */
  private catchUpLater(): void {
    const stuck = this.report;
    const pending = stuck === undefined ? 0 : verdictsOf(stuck).pending;
    const isStuck = () => pending > 0 && this.isBusy && stuck === this.report;
    const show = (report: Report) =>
      isStuck() && verdictsOf(report).pending < pending && this.showReport(report);
    if (isStuck()) {
      // An edit ends the scout's work, and then there is another report.
      setTimeout(() => isStuck() && this.scout.report().then(show, () => undefined), RUN_PATIENCE);
    }
  }

  private fixesAt(range: Range): Promise<Action[]> {
    const hasFailure = this.report !== undefined && verdictsOf(this.report).failed > 0;
    return this.scout.fixes(range, hasFailure && this.service.settings.suggestRepairs);
  }

  private wireButtons(): void {
    const { files, commands, views } = this;
    const actions: Record<string, (button: HTMLElement) => unknown> = {
      examples: (button) => files.offerExamples(button),
      own: (button) => files.offerOwn(button),
      open: async () => files.open(await askForFiles(true)),
      save: () => files.save(),
      "hand-in": () => files.save(),
      share: () => files.share(),
      theme: toggleTheme,
      widen: () => widenView(),
      help: () => part("manual", HTMLDialogElement).showModal(),
      format: () => commands.format(),
      convert: (button) => commands.offerConversions(button),
      compare: (button) => files.offerComparisons(button),
      derive: (button) => views.chooseGoal(button),
      engine: (button) => views.chooseEngine(button),
      cancel: () => this.service.cancelCommands(),
    };
    for (const [id, action] of Object.entries(actions)) {
      const button = part(id, HTMLButtonElement);
      button.addEventListener("click", () => attempt(() => action(button)));
    }
  }

  private wireFields(): void {
    this.name.addEventListener("blur", () => this.takeName());
    this.name.addEventListener(
      "keydown",
      ({ key, isComposing }) => key === "Enter" && !isComposing && this.takeName(),
    );
    // A phone gives no other sign before it closes a tab.
    addEventListener("visibilitychange", () => this.takeName());
    addEventListener("pagehide", () => this.takeName());
    part("trial", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      const word = shownWord(part("word", HTMLInputElement).value.trim());
      attempt(() => this.views.showRun({ word }));
    });
  }

  private takeName(): void {
    if (this.name.value !== this.desk.sheet.name) {
      this.desk.rename(this.name.value);
      this.name.value = this.desk.sheet.name;
    }
  }

  /** For the page's window, and for that of each frame. */
  private listenIn(target: Window): void {
    onDrop(target, (files) => attempt(() => this.files.open(files)));
    target.addEventListener("keydown", (event) => {
      const id =
        event.ctrlKey || event.metaKey ? { s: "save", o: "open" }[letterOf(event)] : undefined;
      if (id !== undefined && !event.altKey) {
        event.preventDefault();
        this.takeName();
        part(id, HTMLElement).click();
      }
    });
    // Text that is pasted where nothing takes it replaces everything.
    target.addEventListener("paste", (event) => {
      const insert = event.clipboardData?.getData("text/plain") ?? "";
      const isTaken = target.document.activeElement?.closest("input, dialog, .cm-editor");
      if (!isTaken && !event.defaultPrevented && insert.trim() !== "") {
        // The editor gets the focus, and would get the text a second time.
        event.preventDefault();
        this.pasting.take(insert, true);
      }
    });
  }
}

/** Gives the view the editor's room, or takes that back. */
function widenView(isWide?: boolean): void {
  part("widen", HTMLElement).ariaPressed = String(document.body.classList.toggle("wide", isWide));
}
