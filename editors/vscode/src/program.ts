// Finds the `kuroda` program.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import { workspace } from "vscode";

export const PATH_SETTING = "kuroda.server.path";

const VERSION_PATIENCE_MILLISECONDS = 10_000;

/** The program to start, known to be Kuroda. Throws an error that says what to do otherwise. */
export async function findProgram(extensionFolder: string): Promise<string> {
  // The manifest restricts this setting, so VS Code leaves out an untrusted workspace's value.
  const setting = workspace.getConfiguration().get<unknown>(PATH_SETTING);
  // Windows Explorer's "Copy as path" adds quotes.
  const chosen = typeof setting === "string" ? setting.trim().replace(/^"(.*)"$/, "$1") : "";
  const program = chosen === "" ? bundledProgram(extensionFolder) : resolve(chosen);
  const fault = await faultOf(program, extensionFolder);
  if (fault === undefined) {
    return program;
  }
  const advice =
    chosen === ""
      ? `Install the release's .vsix for ${process.platform}-${process.arch}, which holds the program, ` +
        `or name a kuroda program in ${PATH_SETTING}. See docs/guide/installing.md in Kuroda's manual.`
      : `Correct the setting ${PATH_SETTING}, or clear it to use the bundled server.`;
  throw new Error(`${program} ${fault}. ${advice}`);
}

function bundledProgram(extensionFolder: string): string {
  const name = process.platform === "win32" ? "kuroda.exe" : "kuroda";
  const bundled = path.join(extensionFolder, "bin", name);
  return existsSync(bundled) ? bundled : name;
}

function resolve(chosen: string): string {
  if (/^~[/\\]/.test(chosen)) {
    return path.join(homedir(), chosen.slice(2));
  }
  if (path.isAbsolute(chosen) || path.basename(chosen) === chosen) {
    return chosen;
  }
  // Even the user's own relative path would let the workspace supply the program.
  const folder = workspace.workspaceFolders?.[0];
  if (folder === undefined || !workspace.isTrusted) {
    throw new Error(
      `${PATH_SETTING} is a relative path, which needs a trusted folder. Make it absolute.`,
    );
  }
  return path.resolve(folder.uri.fsPath, chosen);
}

async function faultOf(program: string, cwd: string): Promise<string | undefined> {
  const options = { cwd, timeout: VERSION_PATIENCE_MILLISECONDS };
  try {
    const { stdout } = await promisify(execFile)(program, ["--version"], options);
    return stdout.startsWith("kuroda ") ? undefined : "is not Kuroda";
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? "was not found" : "does not run";
  }
}
