// Choosing the engine that decides words.
import {
  ConfigurationTarget,
  Disposable,
  type Extension,
  StatusBarAlignment,
  window,
  workspace,
} from "vscode";
import { plain } from "./notify";

export const ENGINE_SETTING = "kuroda.engine";

interface Manifest {
  contributes: {
    configuration: {
      properties: { [ENGINE_SETTING]: { enum: string[]; enumDescriptions: string[] } };
    };
  };
}

function currentEngine(): string {
  return String(workspace.getConfiguration().get(ENGINE_SETTING));
}

export async function chooseEngine(extension: Extension<unknown>): Promise<void> {
  const { properties } = (extension.packageJSON as Manifest).contributes.configuration;
  const { enum: names, enumDescriptions } = properties[ENGINE_SETTING];
  const choice = await window.showQuickPick(
    names.map((label, index) => ({ label, description: enumDescriptions[index] ?? "" })),
    { placeHolder: `The engine that decides words; now ${currentEngine()}` },
  );
  if (choice !== undefined) {
    const configuration = workspace.getConfiguration();
    // A value in the workspace would hide one in the user's settings.
    const isInWorkspace = configuration.inspect(ENGINE_SETTING)?.workspaceValue !== undefined;
    const target = isInWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
    await configuration.update(ENGINE_SETTING, choice.label, target);
  }
}

/** A forced engine that is forgotten would leave the words of other grammars unknown. */
export function showForcedEngine(): Disposable {
  const item = window.createStatusBarItem("engine", StatusBarAlignment.Right);
  item.name = "Kuroda's Forced Engine";
  item.tooltip = "This engine is forced for all grammars. Choose auto to undo that.";
  item.command = "kuroda.chooseEngine";
  const update = () => {
    item.text = plain(`Kuroda: ${currentEngine()}`);
    if (currentEngine() === "auto") {
      item.hide();
    } else {
      item.show();
    }
  };
  update();
  return Disposable.from(item, workspace.onDidChangeConfiguration(update));
}
