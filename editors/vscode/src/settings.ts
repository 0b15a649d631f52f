// The settings that the server reads.
import { workspace } from "vscode";

const SERVER_SETTINGS = ["timeout", "memory", "backgroundRuns", "backgroundTimeout", "engine"];

export function serverSettings(): Record<string, unknown> {
  const configuration = workspace.getConfiguration("kuroda");
  return Object.fromEntries(SERVER_SETTINGS.map((name) => [name, configuration.get(name)]));
}
