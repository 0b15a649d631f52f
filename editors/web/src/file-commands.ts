// Choosing, opening, saving and handing out grammars.
import type { OpenGrammar } from "./open-grammar";
import { type Anchor, type Choice, type Entry, showMenu } from "./page/menu";
import { attempt, complain, tell } from "./page/notices";
import { part } from "./page/parts";
import type { Views } from "./views";
import { textOf } from "./work/decoding";
import type { Desk } from "./work/desk";
import { askForFiles, download } from "./work/files";
import { linkTo } from "./work/link";
import { fileName, type Sheet } from "./work/sheet";
import { allShelved } from "./work/shelf";

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export class FileCommands {
  constructor(
    private readonly grammar: OpenGrammar,
    private readonly desk: Desk,
    private readonly views: Views,
  ) {}

  offerExamples(anchor: Anchor): void {
    showMenu(
      "Examples",
      anchor,
      examples((sheet) => this.desk.open(sheet)),
    );
  }

  offerOwn(anchor: Anchor): void {
    const { desk } = this;
    const own = shelf((sheet) => desk.open(sheet));
    const discard = { label: `Delete ${desk.sheet.name}`, choose: () => desk.discard() };
    showMenu("My grammars", anchor, [
      { label: "New grammar", choose: () => this.startEmpty("grammar") },
      ...(desk.key === undefined ? [] : [discard]),
      own.length > 0 ? "Kept in this browser" : "What you edit is kept here, in this browser.",
      ...own,
    ]);
  }

  offerComparisons(anchor: Anchor): void {
    const compare = ({ name, text }: Sheet) => this.views.compare(() => ({ other: name, text }));
    const fromFile = async () => {
      const [file] = await askForFiles(false);
      if (file !== undefined) {
        const { name, text, notes } = await this.read(file);
        if (notes.length > 0) {
          tell(`Read ${file.name}.`, { notes });
        }
        await compare({ name, text });
      }
    };
    const own = shelf(compare, this.desk.key);
    showMenu("Compare", anchor, [
      { label: "A file…", choose: fromFile },
      ...(own.length > 0 ? ["My grammars", ...own] : []),
      ...examples(compare),
    ]);
  }

  startEmpty(name: string): boolean {
    const isOpen = this.desk.open({ name: fileName(name), text: "" });
    this.grammar.editor.view.focus();
    return isOpen;
  }

  /** Each file becomes a grammar on the shelf, and the last stays open. */
  async open(files: File[]): Promise<void> {
    const [notes, failures, opened] = [[] as string[], [] as unknown[], [] as string[]];
    for (const file of files) {
      try {
        const sheet = await this.read(file);
        if (this.desk.open(sheet)) {
          this.desk.change({});
          opened.push(file.name);
          notes.push(
            ...sheet.notes.map((note) => (files.length > 1 ? `${file.name}: ` : "") + note),
          );
        }
      } catch (error) {
        failures.push(error);
      }
    }
    if (opened.length > 1) {
      tell(`Opened ${opened.length} files. They are under “My grammars”.`, { notes });
    } else if (opened[0] !== undefined) {
      tell(`Opened ${opened[0]}.`, { notes });
    }
    failures.forEach(complain);
  }

  save(): void {
    download(this.desk.sheet.name, this.desk.sheet.text);
  }

  async share(): Promise<void> {
    const [field, hiding] = [part("link", HTMLInputElement), part("hiding", HTMLInputElement)];
    const copy = part("copy", HTMLButtonElement);
    const fill = async () => {
      field.value = await linkTo({ ...this.desk.sheet, hidesRepairs: hiding.checked });
      copy.textContent = "Copy";
    };
    hiding.checked = this.desk.sheet.hidesRepairs ?? false;
    hiding.onchange = () => attempt(fill);
    copy.onclick = () =>
      attempt(async () => {
        field.select();
        // Only a secure page has a clipboard.
        const isCopied =
          isSecureContext &&
          (await navigator.clipboard.writeText(field.value).then(
            () => true,
            () => false,
          ));
        copy.textContent = isCopied ? "Copied" : "Press Ctrl+C";
      });
    await fill();
    part("sharing", HTMLDialogElement).showModal();
    field.select();
  }

  private async read(file: File): Promise<Sheet & { notes: string[] }> {
    const opened = await this.grammar.service.open(file.name, await textOf(file));
    return { ...opened, name: fileName(file.name.replace(/(?<=.)\.[^.]*$/, "")) };
  }
}

function examples(choose: (sheet: Sheet) => unknown): Entry[] {
  return EXAMPLES.flatMap((example, index) => [
    ...(example.group === EXAMPLES[index - 1]?.group ? [] : [example.group]),
    {
      label: example.name.replace(/\.kgr$/, ""),
      description: example.about,
      choose: () => choose(example),
    },
  ]);
}

function shelf(choose: (sheet: Sheet) => unknown, without?: string): Choice[] {
  const sheets = allShelved().filter(({ key }) => key !== without);
  return sheets.map((sheet) => ({
    label: sheet.name,
    description: TIME.format(sheet.saved),
    choose: () => choose(sheet),
  }));
}
