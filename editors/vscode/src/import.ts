// Turns grammars of other formats into .kgr files.
import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import * as path from "node:path";
import { promisify } from "node:util";
import { type Disposable, ProgressLocation, Uri, window, workspace } from "vscode";
import { watchAttention } from "./attention";
import { chooseTargets, hasUnsavedEdits, type Target } from "./import-targets";
import { complain, messageOf, tell } from "./notify";
import { findProgram } from "./program";
import { LANGUAGE } from "./server";

export const FILTERS = {
  Grammars: ["jff", "jflap", "yaml", "yml", "txt", "cfg", "pcfg", "bnf", "ebnf", "md", "tex"],
  "All Files": ["*"],
};

interface Outcome {
  /** Undefined if the import failed. */
  grammar?: Uri;
  /** The importer's warnings, or the cause of the failure. */
  notes: string;
}

export class Importer implements Disposable {
  /** Notes can be many and long, and a notification would run them together. */
  private readonly notes = window.createOutputChannel("Kuroda Import");

  constructor(private readonly extensionFolder: string) {}

  dispose(): void {
    this.notes.dispose();
  }

  /** The Explorer's menu passes the file and the whole selection; the palette passes nothing. */
  async run(origin: unknown, selection: unknown): Promise<void> {
    const passed = [selection, origin].flat().filter((item) => item instanceof Uri);
    const chosen = passed.length > 0 ? passed : ((await askForFiles()) ?? []);
    const unsaved = chosen.find(({ scheme }) => scheme !== "file");
    if (unsaved !== undefined) {
      throw new Error(saveFirst(unsaved.path));
    }
    const targets = await chooseTargets([...new Set(chosen.map(({ fsPath }) => fsPath))].sort());
    if (targets === undefined || targets.length === 0) {
      return;
    }
    const isWaiting = watchAttention();
    const program = await findProgram(this.extensionFolder);
    const outcomes: Outcome[] = [];
    await window.withProgress(
      { location: ProgressLocation.Window, title: "Importing" },
      async () => {
        for (const target of targets) {
          outcomes.push(await this.importOne(program, target));
        }
      },
    );
    await this.show(outcomes, isWaiting());
  }

  private async importOne(program: string, target: Target): Promise<Outcome> {
    if (hasUnsavedEdits(target.source)) {
      return { notes: saveFirst(target.source) };
    }
    const options = { cwd: this.extensionFolder, maxBuffer: Infinity };
    try {
      const { stdout, stderr } = await promisify(execFile)(
        program,
        ["import", target.source],
        options,
      );
      return await store(stdout, target, stderr.trim());
    } catch (error) {
      const said = (error as { stderr?: string }).stderr?.trim() ?? "";
      return { notes: said || `${target.source}: ${messageOf(error)}` };
    }
  }

  private async show(outcomes: Outcome[], takesFocus: boolean): Promise<void> {
    const notes = outcomes.flatMap(({ notes }) => (notes === "" ? [] : [`${notes}\n`])).join("");
    const grammars = outcomes.flatMap(({ grammar }) => grammar ?? []);
    const [first] = grammars;
    this.notes.replace(notes);
    if (first === undefined) {
      const cause = outcomes.length === 1 ? notes : "The notes say why.";
      complain(`nothing was imported. ${cause}`, { "Show Notes": () => this.notes.show() });
      return;
    }
    const open = () => window.showTextDocument(first, { preview: false });
    const name = path.posix.basename(first.path);
    const summary =
      outcomes.length === 1
        ? `Imported as ${name}.`
        : `Imported ${grammars.length} of ${outcomes.length} files.`;
    const why = grammars.length < outcomes.length ? " The Output view says why not all." : "";
    tell(summary + why, takesFocus ? {} : { [`Open ${name}`]: open });
    if (takesFocus) {
      await open();
    }
    if (notes !== "") {
      this.notes.show(true);
    }
  }
}

/** If the file cannot be written, the grammar becomes an untitled document. */
async function store(text: string, { file, replaces }: Target, notes: string): Promise<Outcome> {
  try {
    await writeFile(file, text, { flag: replaces ? "w" : "wx" });
    return { grammar: Uri.file(file), notes };
  } catch (error) {
    const { uri } = await workspace.openTextDocument({ language: LANGUAGE, content: text });
    const excuse = `${file} cannot be written, so the grammar is in ${uri.path}: ${messageOf(error)}`;
    return { grammar: uri, notes: `${notes}\n${excuse}`.trim() };
  }
}

function saveFirst(file: string): string {
  return `save ${path.basename(file)} first; it is imported from disk.`;
}

function askForFiles(): Thenable<Uri[] | undefined> {
  return window.showOpenDialog({
    title: "Import JFLAP, YAML or Text Grammars",
    openLabel: "Import",
    canSelectMany: true,
    filters: FILTERS,
  });
}
