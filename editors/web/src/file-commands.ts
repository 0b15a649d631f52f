// Choosing, opening, saving and handing out grammars.
import type { Desk } from "./model/desk";
import { fileName, type Sheet } from "./model/sheet";
import type { Shelved } from "./model/shelf";
import { firstRule } from "./model/task";
import type { OpenGrammar } from "./open-grammar";
import { keyName } from "./page/keys";
import { type Anchor, type Choice, type Entry, showMenu } from "./page/menu";
import { attempt, complain, tell } from "./page/notices";
import { part } from "./page/parts";
import type { Views } from "./views";
import { textOf } from "./work/decoding";
import { askForFiles, download } from "./work/files";
import { linkTo } from "./work/link";

const SAMPLE_CHARACTERS = 40;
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
      examples((sheet) => this.desk.openExample(sheet)),
    );
  }

  offerOwn(anchor: Anchor): void {
    const { desk } = this;
    const [own, bin] = [desk.shelf.own(), desk.shelf.bin()];
    const discard = { label: `Delete ${desk.sheet.name}`, choose: () => this.discard() };
    const openBin = { label: `Bin (${bin.length})…`, choose: () => this.offerBin(anchor) };
    showMenu("My grammars", anchor, [
      { label: "New grammar", choose: () => this.startEmpty() },
      ...(desk.isShelved ? [discard] : []),
      ...(bin.length > 0 ? [openBin] : []),
      own.length > 0 ? "Kept in this browser" : "What you edit is kept here, in this browser.",
      ...listed(own, ({ key }) => this.openShelved(key)),
    ]);
  }

  offerComparisons(anchor: Anchor): void {
    const { desk } = this;
    // The result names both grammars, so their names must differ.
    const compare = (which: string, { name, text }: Sheet) =>
      this.views.compare(() => ({
        other: name === desk.sheet.name ? `${which} ${name}` : name,
        text,
      }));
    const fromFile = async () => {
      const [file] = await askForFiles(false);
      if (file !== undefined) {
        const { sheet, notes } = await this.read(file);
        if (notes.length > 0) {
          tell(`Read ${file.name}.`, { notes });
        }
        await compare("the file", sheet);
      }
    };
    const others = desk.shelf.own().filter(({ key }) => key !== desk.key);
    const own = listed(others, ({ sheet }) => compare("the other", sheet));
    showMenu("Compare", anchor, [
      { label: "A file…", choose: fromFile },
      ...(own.length > 0 ? ["My grammars", ...own] : []),
      ...examples((sheet) => compare("the example", sheet)),
    ]);
  }

  /** Each file becomes a grammar on the shelf, and the last stays open. */
  async open(files: File[]): Promise<void> {
    const [notes, failures, opened] = [[] as string[], [] as unknown[], [] as string[]];
    for (const file of files) {
      try {
        const read = await this.read(file);
        if (this.desk.add(read.sheet)) {
          opened.push(file.name);
          notes.push(
            ...read.notes.map((note) => (files.length > 1 ? `${file.name}: ` : "") + note),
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
      const isExercise = hiding.checked;
      const link = await linkTo({ ...this.desk.sheet, hidesRepairs: isExercise || undefined });
      if (isExercise === hiding.checked) {
        [field.value, copy.textContent] = [link, "Copy"];
      }
    };
    hiding.checked = this.desk.sheet.isSharedAsExercise ?? this.desk.sheet.hidesRepairs ?? false;
    hiding.onchange = () => {
      this.desk.setSharedAsExercise(hiding.checked);
      attempt(fill);
    };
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
        copy.textContent = isCopied ? "Copied" : keyName("Press Ctrl+C");
      });
    await fill();
    part("sharing", HTMLDialogElement).showModal();
    field.select();
  }

  private startEmpty(): void {
    this.desk.openExample({ name: fileName(""), text: "" });
    this.grammar.editor.view.focus();
  }

  private openShelved(key: string): void {
    if (this.desk.shelf.get(key) === undefined) {
      throw new Error("that grammar was erased in another tab.");
    }
    this.desk.openShelved(key);
  }

  private discard(): void {
    const { key, sheet } = this.desk;
    if (this.desk.discard(EXAMPLES[0])) {
      const sequels = { Undo: () => this.openShelved(key) };
      tell(`${sheet.name} is in the bin, under “My grammars”.`, { sequels });
    }
  }

  private offerBin(anchor: Anchor): void {
    const { desk } = this;
    const bin = desk.shelf.bin();
    const empty = () => {
      const what = bin.length === 1 ? "the grammar" : `the ${bin.length} grammars`;
      if (confirm(`Erase ${what} in the bin for good?`)) {
        desk.shelf.erase(bin);
        desk.sync();
      }
    };
    showMenu("Bin", anchor, [
      "Pick a grammar to take it out of the bin",
      ...listed(bin, ({ key }) => this.openShelved(key)),
      { label: "Empty the bin…", choose: empty },
    ]);
  }

  private async read(file: File): Promise<{ sheet: Sheet; notes: string[] }> {
    const { text, notes } = await this.grammar.service.open(file.name, await textOf(file));
    return { sheet: { name: fileName(file.name.replace(/(?<=.)\.[^.]*$/, "")), text }, notes };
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

/** Names need not differ in the bin, so each has its first rule beside it. */
function listed(grammars: Shelved[], choose: (chosen: Shelved) => unknown): Choice[] {
  return grammars.map((shelved) => {
    const rule = firstRule(shelved.sheet.text)?.trim().slice(0, SAMPLE_CHARACTERS);
    return {
      label: shelved.sheet.name,
      description: TIME.format(shelved.time) + (rule === undefined ? "" : ` · ${rule}`),
      choose: () => choose(shelved),
    };
  });
}
