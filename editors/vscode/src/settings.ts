// The settings that the server reads.
import { ConfigurationTarget, type Extension, window, workspace } from "vscode";

const SERVER_SETTINGS = ["timeout", "memory", "backgroundRuns", "backgroundTimeout", "engine"];

interface Manifest {
  contributes: { configuration: { properties: { "kuroda.engine": { enum: string[] } } } };
}

export function serverSettings(): Record<string, unknown> {
  const configuration = workspace.getConfiguration("kuroda");
  return Object.fromEntries(SERVER_SETTINGS.map((name) => [name, configuration.get(name)]));
}

export async function chooseEngine(extension: Extension<unknown>): Promise<void> {
  const { properties } = (extension.packageJSON as Manifest).contributes.configuration;
  const configuration = workspace.getConfiguration("kuroda");
  const choice = await window.showQuickPick(
    properties["kuroda.engine"].enum.map((label) => ({
      label,
      description: label === configuration.get("engine") ? "current" : "",
    })),
    { placeHolder: "The engine that decides words; auto picks one that suits the grammar" },
  );
  if (choice !== undefined) {
    // A value in the workspace would hide one in the user's settings.
    const isInWorkspace = configuration.inspect("engine")?.workspaceValue !== undefined;
    const target = isInWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
    await configuration.update("engine", choice.label, target);
  }
}
