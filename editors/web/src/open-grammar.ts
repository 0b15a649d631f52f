// The grammar in the editor, as the views' controllers and the page's commands see it.
import type { Grammar } from "../../views/control/grammar";
import type { Commands, Range } from "../../views/protocol";
import type { Editor } from "./editor/editor";
import type { Change, Desk } from "./model/desk";
import { tell } from "./page/notices";
import type { Command, WorkspaceEdit } from "./service/requests";
import type { Service } from "./service/service";

const INFORMATION = 3;

export class OpenGrammar implements Grammar {
  constructor(
    readonly service: Service,
    readonly editor: Editor,
    private readonly desk: Desk,
  ) {}

  get name(): string {
    return this.desk.sheet.name;
  }

  async execute<Name extends keyof Commands>(
    name: Name,
    argument: Commands[Name]["argument"],
    signal?: AbortSignal,
  ): Promise<Commands[Name]["result"]> {
    const result = await this.run({ command: `kuroda.${name}`, arguments: [argument] }, signal);
    return result as Commands[Name]["result"];
  }

  /** Runs a command of the protocol, shows its messages and makes its edit. */
  async run(
    command: Omit<Command, "title">,
    signal?: AbortSignal,
    apply = (edit: WorkspaceEdit) => this.apply(edit),
  ): Promise<unknown> {
    const { result, messages, edit, doc } = await this.service.execute(command, signal);
    const isStale = doc !== this.editor.doc;
    for (const { type, message } of messages) {
      tell(isStale ? `Before the last edit: ${message}` : message, {
        isProblem: type < INFORMATION,
      });
    }
    if (edit !== null && isStale) {
      throw new Error("nothing was changed, since the text was edited meanwhile.");
    } else if (edit !== null) {
      apply(edit);
    }
    return result;
  }

  apply({ changes }: WorkspaceEdit, change?: Change): void {
    this.editor.apply(Object.values(changes).flat(), change);
  }

  reveal(ranges: Range[], focus: boolean): Promise<void> {
    this.editor.select(ranges, focus);
    return Promise.resolve();
  }

  lines(): Promise<string[]> {
    return Promise.resolve(this.editor.doc.toJSON());
  }

  append(line: number, newText: string): Promise<void> {
    const end = { line, character: Infinity };
    this.editor.apply([{ range: { start: end, end }, newText }]);
    return Promise.resolve();
  }
}
