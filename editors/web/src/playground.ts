// Puts the parts together.
import type { Range } from "../../views/protocol";
import { shownWord } from "../../views/results";
import { Editor } from "./editor/editor";
import { FileCommands } from "./file-commands";
import { GrammarCommands } from "./grammar-commands";
import { OpenGrammar } from "./open-grammar";
import type { Anchor } from "./page/menu";
import { attempt, complain } from "./page/notices";
import { part } from "./page/parts";
import { Problems } from "./page/problems";
import { Stage } from "./page/stage";
import { toggleTheme } from "./page/theme";
import type { Report } from "./service/requests";
import { Service } from "./service/service";
import { Views } from "./views";
import { Desk } from "./work/desk";
import { askForFiles, onDrop } from "./work/files";
import { fileName, type Sheet } from "./work/sheet";

export class Playground {
  private readonly service: Service;
  private readonly editor: Editor;
  private readonly desk: Desk;
  private readonly views: Views;
  private readonly commands: GrammarCommands;
  private readonly files: FileCommands;
  private readonly problems: Problems;
  private readonly name = part("name", HTMLInputElement);
  /** A grammar that has just been opened shows the run of its first test, if that is quick. */
  private awaitsPreview = false;

  constructor(module: WebAssembly.Module) {
    this.service = new Service(module, {
      tokens: (tokens) => this.editor.showTokens(tokens),
      report: (report) => this.showReport(report),
      busy: (isBusy) => (part("busy", HTMLElement).hidden = !isBusy),
      fail: complain,
    });
    this.editor = new Editor(part("editor", HTMLElement), {
      ask: (name, argument) => this.service.ask(name, argument),
      edited: (doc) => {
        this.awaitsPreview = false;
        this.desk.change({ text: doc.toString() });
        this.follow();
      },
      pasted: (isWhole) => attempt(() => this.commands.readPasted(isWhole)),
      runLens: (command, lens) => attempt(() => this.commands.run(command, lens)),
      offerFixes: (range) => this.offerFixes(range),
      keys: {
        "Mod-Enter": () => attempt(() => this.commands.runAtCursor()),
        "Mod-.": () => this.offerFixes(this.editor.selection),
        "Shift-Alt-f": () => attempt(() => this.commands.format()),
        F2: () => attempt(() => this.commands.rename()),
      },
    });
    this.desk = new Desk({
      show: (sheet, isNew) => this.show(sheet, isNew),
      showName: (name) => this.showName(name),
      download: () => this.files.save(),
    });
    const grammar = new OpenGrammar(this.service, this.editor, this.desk);
    this.views = new Views(grammar, new Stage((frame) => this.listenIn(frame)));
    this.commands = new GrammarCommands(grammar, this.desk, this.views);
    this.files = new FileCommands(grammar, this.desk, this.views);
    this.problems = new Problems(
      part("problems", HTMLElement),
      (range) => this.editor.select([range], true),
      (range, anchor) => this.offerFixes(range, anchor),
    );
  }

  async start(): Promise<void> {
    await this.desk.begin();
    this.wireButtons();
    this.wireFields();
    this.listenIn(window);
  }

  private show({ name, text, hidesRepairs }: Sheet, isNew: boolean): void {
    if (isNew) {
      this.service.cancelCommands();
      this.views.close();
      widenView(false);
    }
    this.awaitsPreview = isNew;
    this.showName(name);
    this.editor.load(text);
    this.follow(!hidesRepairs);
  }

  private showName(name: string): void {
    [this.name.value, document.title] = [name, `${name} · Kuroda`];
  }

  private follow(suggestRepairs = this.service.settings.suggestRepairs): void {
    this.service.update(this.editor.doc, { suggestRepairs });
    this.views.markOutdated();
    this.commands.markOutdated();
  }

  private showReport(report: Report): void {
    this.editor.showReport(report);
    this.problems.show(report.diagnostics);
    const first = report.lenses.find(({ command }) => command.command === "kuroda.runTest");
    if (this.awaitsPreview && first && /^test string: [^?]/.test(first.command.title)) {
      this.awaitsPreview = false;
      attempt(() => this.views.preview(first.command.arguments[0]));
    }
  }

  private offerFixes(range: Range, anchor?: Anchor): void {
    if (anchor === undefined) {
      this.editor.select([range], true);
    }
    attempt(() => this.commands.offerFixes(range, anchor ?? this.editor.cursorBox));
  }

  private wireButtons(): void {
    const { files, commands, views } = this;
    const actions: Record<string, (button: HTMLElement) => unknown> = {
      examples: (button) => files.offerExamples(button),
      own: (button) => files.offerOwn(button),
      open: async () => files.open(await askForFiles(true)),
      save: () => files.save(),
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
    this.name.addEventListener("change", () => {
      this.desk.rename(fileName(this.name.value));
    });
    part("trial", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      const word = shownWord(part("word", HTMLInputElement).value.trim());
      attempt(() => this.views.showRun({ word }));
    });
  }

  /** For the page's window, and for that of each frame. */
  private listenIn(target: Window): void {
    onDrop(target, (files) => attempt(() => this.files.open(files)));
    target.addEventListener("keydown", (event) => {
      const id = event.ctrlKey || event.metaKey ? { s: "save", o: "open" }[event.key] : undefined;
      if (id !== undefined && !event.altKey) {
        event.preventDefault();
        part(id, HTMLElement).click();
      }
    });
    // Text that is pasted where nothing takes it becomes a new grammar.
    target.addEventListener("paste", (event) => {
      const insert = event.clipboardData?.getData("text/plain") ?? "";
      const isTaken = target.document.activeElement?.closest("input, dialog, .cm-editor");
      if (!isTaken && insert.trim() !== "" && this.files.startEmpty("pasted")) {
        // The editor has the focus now, and would get the text a second time.
        event.preventDefault();
        this.editor.view.dispatch({ changes: { from: 0, insert }, userEvent: "input.paste" });
      }
    });
  }
}

/** Gives the view the editor's room, or takes that back. */
function widenView(isWide?: boolean): void {
  part("widen", HTMLElement).ariaPressed = String(document.body.classList.toggle("wide", isWide));
}
