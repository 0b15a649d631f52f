// Opens a grammar of another format as a new, unsaved .kgr document.
import { execFile } from "node:child_process";
import * as path from "node:path";
import { promisify } from "node:util";
import { type Disposable, ProgressLocation, Uri, window, workspace } from "vscode";
import { messageOf } from "./notify";
import { findProgram } from "./program";
import { LANGUAGE } from "./server";

export class Importer implements Disposable {
  /** Notes can be many and long, and a notification would run them together. */
  private readonly notes = window.createOutputChannel("Kuroda Import");

  constructor(private readonly extensionFolder: string) {}

  dispose(): void {
    this.notes.dispose();
  }

  /** The Explorer's menu passes the file; the palette passes nothing. */
  async run(origin: unknown): Promise<void> {
    const source = origin instanceof Uri ? origin : await askForFile();
    if (source === undefined) {
      return;
    }
    const isEdited = workspace.textDocuments.some(
      ({ uri, isDirty }) => isDirty && uri.toString() === source.toString(),
    );
    if (source.scheme !== "file" || isEdited) {
      throw new Error(`save ${path.posix.basename(source.path)} first; it is imported from disk.`);
    }
    const { stdout, stderr } = await window.withProgress(
      { location: ProgressLocation.Window, title: "Importing the grammar" },
      () => this.convert(source.fsPath),
    );
    const document = await workspace.openTextDocument({ language: LANGUAGE, content: stdout });
    await window.showTextDocument(document);
    this.notes.replace(stderr);
    if (stderr !== "") {
      this.notes.show(true);
    }
  }

  private async convert(file: string): Promise<{ stdout: string; stderr: string }> {
    const program = await findProgram(this.extensionFolder);
    const options = { cwd: this.extensionFolder, maxBuffer: Infinity };
    try {
      return await promisify(execFile)(program, ["import", file], options);
    } catch (error) {
      const said = (error as { stderr?: string }).stderr?.trim() ?? "";
      throw new Error(`nothing was imported. ${said || messageOf(error)}`, { cause: error });
    }
  }
}

async function askForFile(): Promise<Uri | undefined> {
  const chosen = await window.showOpenDialog({
    title: "Import a JFLAP or YAML Grammar",
    openLabel: "Import",
    filters: { "JFLAP and YAML": ["jff", "jflap", "yaml", "yml"], "All Files": ["*"] },
  });
  return chosen?.[0];
}
