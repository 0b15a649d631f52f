// Where imported grammars go: beside their sources, under the same names.
import { lstatSync } from "node:fs";
import * as path from "node:path";
import { window, workspace } from "vscode";

export interface Target {
  source: string;
  file: string;
  /** The user has agreed to lose what the file holds. */
  replaces: boolean;
}

function exists(file: string): boolean {
  return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}

function nameFor(source: string, number = 1): string {
  const { dir, name } = path.parse(source);
  return path.join(dir, number === 1 ? `${name}.kgr` : `${name}-${number}.kgr`);
}

export function hasUnsavedEdits(file: string): boolean {
  return workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.fsPath === file);
}

/** Asks what to do about names that are taken. Gives nothing if the user backs out. */
export async function chooseTargets(sources: string[]): Promise<Target[] | undefined> {
  const clashes = new Set(sources.map((source) => nameFor(source)).filter(exists));
  const choice = clashes.size === 0 ? "Keep Both" : await askAbout([...clashes]);
  if (choice === undefined) {
    return undefined;
  }
  const replaceable = choice === "Replace" ? clashes : new Set<string>();
  sources.forEach((source) => replaceable.delete(source));
  const wanted = sources.filter((source) => choice !== "Skip" || !clashes.has(nameFor(source)));
  // A numbered name must not take the one that another source has by right.
  const [byRight, given] = [new Set(wanted.map((source) => nameFor(source))), new Set<string>()];
  return wanted.map((source) => {
    let file = nameFor(source);
    const replaces = replaceable.delete(file);
    for (let number = 2; !replaces && (given.has(file) || exists(file)); number += 1) {
      file = byRight.has(nameFor(source, number)) ? file : nameFor(source, number);
    }
    given.add(file);
    return { source, file, replaces };
  });
}

function askAbout(files: string[]): Thenable<"Keep Both" | "Replace" | "Skip" | undefined> {
  const names = files.map((file) => path.basename(file));
  const message =
    names.length === 1
      ? `${names.join()} exists already.`
      : `${names.length} files exist already: ${names.slice(0, 5).join(", ")}${names.length > 5 ? ", …" : "."}`;
  const detail = "Keep Both gives each new file a number. Replace discards the old text.";
  return window.showWarningMessage(
    message,
    { modal: true, detail },
    "Keep Both",
    "Replace",
    "Skip",
  );
}
