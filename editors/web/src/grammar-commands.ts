// What the lenses, the toolbar and the shortcuts do to the open grammar.
import type { Range, Subject } from "../../views/protocol";
import type { OpenGrammar } from "./open-grammar";
import { type Anchor, showMenu } from "./page/menu";
import { tell } from "./page/notices";
import type { Action, Command } from "./service/requests";
import type { Views } from "./views";

const FEWEST_WORDS = 20;

export class GrammarCommands {
  /** Takes away the message about a conversion, which the next edit outdates. */
  private closeSequel?: () => void;

  constructor(
    private readonly grammar: OpenGrammar,
    private readonly views: Views,
  ) {}

  markOutdated(): void {
    this.closeSequel?.();
  }

  async run(command: Command, anchor: Anchor): Promise<void> {
    if (["kuroda.runTest", "kuroda.runString"].includes(command.command)) {
      return this.views.showRun(command.arguments[0] satisfies Subject);
    }
    this.grammar.service.cancelCommands();
    await (command.command === "kuroda.shortestWords"
      ? this.listWords(anchor)
      : this.grammar.run(command));
  }

  /** Runs the lens of the cursor's line. If there is not just one, the user picks. */
  async runAtCursor(): Promise<void> {
    const { lenses, selection, cursorBox } = this.grammar.editor;
    const here = lenses.filter(({ range }) => range.start.line === selection.start.line);
    if (here.length === 1 && here[0] !== undefined) {
      return this.run(here[0].command, cursorBox);
    }
    const choices = (here.length > 0 ? here : lenses).map(({ command, range }) => ({
      label: command.title,
      choose: () => this.run(command, cursorBox),
      literal: true,
      description: `line ${range.start.line + 1}`,
    }));
    showMenu("Run", cursorBox, choices.length > 0 ? choices : ["There is nothing to run yet."]);
  }

  /** `found` has the fixes, if they are known already. */
  async offerFixes(range: Range, anchor: Anchor, found?: Promise<Action[]>): Promise<void> {
    const { service, editor } = this.grammar;
    const { doc } = editor;
    const context = { diagnostics: [] as [], triggerKind: 1 as const };
    const actions = await (found ?? service.ask("actions", { range, context }));
    const choices = actions.map(({ title, edit, command }) => ({
      label: title,
      choose: async () => {
        editor.view.focus();
        if (edit !== undefined && doc === editor.doc) {
          this.grammar.apply(edit);
        } else if (command !== undefined) {
          await this.run(command, anchor);
        }
      },
    }));
    const none = choices.length > 0 ? [] : ["There is no quick fix here."];
    const exercise = service.settings.suggestRepairs
      ? []
      : ["An exercise offers no fix that writes its answer."];
    showMenu("Fixes", anchor, [...choices, ...none, ...exercise]);
  }

  async offerConversions(anchor: Anchor): Promise<void> {
    const { offered, refused } = await this.grammar.service.ask("conversions", {});
    const choices = (commands: Command[]) =>
      commands.map((command) => ({ label: command.title, choose: () => this.convert(command) }));
    const heading =
      refused.length > 0 ? ["Not offered for this grammar; pick one to read why"] : [];
    showMenu("Convert", anchor, [...choices(offered), ...heading, ...choices(refused)]);
  }

  /** The result is a grammar of its own, so that the original stays on the shelf. */
  private async convert(command: Command): Promise<void> {
    const { service, editor } = this.grammar;
    const { form } = command.arguments[0] as { form: string };
    service.cancelCommands();
    await this.grammar.run(command, undefined, (edit) => {
      this.grammar.apply(edit, { convertedTo: form });
      editor.view.focus();
      this.closeSequel = tell("Converted.", { sequels: { Undo: () => editor.undo() } });
    });
  }

  async format(): Promise<void> {
    const edits = await this.grammar.service.ask("formatting", {});
    if (edits.length === 0) {
      tell("The text is formatted already.");
    }
    this.grammar.editor.apply(edits);
    this.grammar.editor.view.focus();
  }

  async rename(): Promise<void> {
    const { service, editor } = this.grammar;
    const name = prompt("The new name of the symbol at the cursor");
    if (name !== null) {
      editor.apply(await service.ask("rename", { position: editor.selection.start, name }));
    }
  }

  private async listWords(anchor: Anchor, count?: number): Promise<void> {
    const list = await this.grammar.execute("shortestWords", { count, quiet: true });
    const words = list.entries.map(({ word, length, isTest }) => ({
      label: word,
      literal: true,
      description: isTest ? `${length} · a test` : length,
      choose: () => this.views.showRun({ word }),
    }));
    const more = {
      label: "More words…",
      description: list.reason ?? undefined,
      choose: () => this.listWords(anchor, Math.max(FEWEST_WORDS, 2 * words.length)),
    };
    showMenu("Shortest words", anchor, [list.title, ...words, ...(list.finite ? [] : [more])]);
  }
}
