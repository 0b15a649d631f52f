// The settings that the server reads.
import { workspace } from "vscode";

/** All of Kuroda's settings. The server passes over those that are the extension's own. */
export function serverSettings(): Record<string, unknown> {
  return workspace.getConfiguration().get("kuroda", {});
}
