// Saves a derivation or chart as a file.
import { ProgressLocation, Uri, window, workspace } from "vscode";
import { exportsOf } from "../../views/control/exports";
import { tell } from "./notify";
import type { Shown } from "./panel/run-panel";

export async function exportPicture(shown: Shown): Promise<void> {
  const { uri } = shown.grammar;
  const choice = await window.showQuickPick(exportsOf(shown), { placeHolder: "What to export" });
  if (choice === undefined) {
    return;
  }
  const target = await window.showSaveDialog({
    defaultUri: uri.scheme === "untitled" ? undefined : Uri.joinPath(uri, "..", choice.fileName),
    filters: { [choice.name]: [choice.extension] },
  });
  if (target === undefined) {
    return;
  }
  const text = await window.withProgress(
    { location: ProgressLocation.Window, title: "Exporting the picture" },
    () => choice.write(),
  );
  await workspace.fs.writeFile(target, Buffer.from(text));
  tell(`Saved ${workspace.asRelativePath(target)}.`);
}
