// What becomes of pasted text: a grammar of its own, the answer to a task, or just an edit.
import { ChangeSet, Text } from "@codemirror/state";
import type { Editor } from "./editor/editor";
import { changesOf } from "./editor/positions";
import type { Desk } from "./model/desk";
import { answered, hasRules, isAnswer } from "./model/task";
import { attempt, tell } from "./page/notices";
import type { Scout } from "./service/scout";
import type { Service } from "./service/service";

const ARROW = /->|=>|::=|[→⟶⇒]|<production/;

export class Pasting {
  /** Takes away the message about a paste, which the next edit outdates. */
  private closeSequel?: () => void;

  constructor(
    private readonly editor: Editor,
    private readonly desk: Desk,
    private readonly service: Service,
    private readonly scout: Scout,
  ) {}

  markOutdated(): void {
    this.closeSequel?.();
  }

  /** `isWhole` says that it replaces everything. Gives false if it leaves the paste to the editor. */
  take(pasted: string, isWhole: boolean): boolean {
    const { sheet } = this.desk;
    // The first rules get lines of their own, wherever in the task the cursor is.
    const areFirstRules = !hasRules(sheet.text) && ARROW.test(pasted);
    if ((isWhole || areFirstRules) && isAnswer(sheet, pasted)) {
      this.editor.rewrite(answered(sheet, pasted), hasRules(sheet.text) ? "overwrite" : "edit");
      attempt(() => this.readAnswer(pasted, (answer) => answered(sheet, answer)));
      return true;
    }
    if (isWhole) {
      this.editor.rewrite(pasted, "paste");
      attempt(() => this.read(true));
    }
    return isWhole;
  }

  /** Text in another notation is read at once, unless it was pasted into a grammar of the user's. */
  async read(isWhole: boolean): Promise<void> {
    const reading = await this.service.ask("pasted", {});
    if (reading === null) {
      return;
    }
    const read = () => {
      this.editor.apply(reading.edits);
      this.tellOfReading(reading.notes);
    };
    if (isWhole) {
      read();
    } else {
      const sequels = { "Read as a pasted grammar": read };
      this.closeSequel = tell("This looks like another notation.", { sequels });
    }
  }

  private async readAnswer(pasted: string, placed: (answer: string) => string): Promise<void> {
    const doc = Text.of(pasted.split(/\r\n?|\n/));
    const reading = await this.scout.reading(doc);
    if (reading !== null) {
      const answer = ChangeSet.of(changesOf(doc, reading.edits), doc.length).apply(doc);
      this.editor.rewrite(placed(answer.toString()), "edit");
      this.tellOfReading(reading.notes);
    }
  }

  private tellOfReading(notes: string[]): void {
    this.editor.view.focus();
    const sequels = { Undo: () => this.editor.undo() };
    this.closeSequel = tell("Read as a pasted grammar.", { notes, sequels });
  }
}
