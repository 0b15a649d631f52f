// Saves a derivation or chart as a file.
import * as path from "node:path";
import { ProgressLocation, Uri, window, workspace } from "vscode";
import { tell } from "./notify";
import type { Shown } from "./panel/run-panel";
import type { Format } from "./protocol";
import type { Server } from "./server";

const FORMATS: { format: Format; name: string; extension: string }[] = [
  { format: "svg", name: "SVG", extension: "svg" },
  { format: "dot", name: "Graphviz DOT", extension: "dot" },
  { format: "latex", name: "LaTeX", extension: "tex" },
];

const LABELS: Record<string, string> = { Page: "The page in view" };

export async function exportPicture(server: Server, shown: Shown): Promise<void> {
  const { uri, run, number, place } = shown;
  const views = [
    (run.steps !== null || run.closest !== undefined) && "Derivation",
    run.tried.length > 0 && "Chart",
    place.page !== undefined && "Page",
  ];
  const choices = views.flatMap((view) =>
    view
      ? FORMATS.map((format) => ({
          ...format,
          view,
          label: `${LABELS[view] ?? view} as ${format.name}`,
        }))
      : [],
  );
  if (choices.length === 0) {
    throw new Error("this run has neither a derivation nor a chart to export.");
  }
  const choice = await window.showQuickPick(choices, { placeHolder: "What to export" });
  if (choice === undefined) {
    return;
  }
  const name = `${path.posix.parse(uri.path).name}-${choice.view.toLowerCase()}.${choice.extension}`;
  const target = await window.showSaveDialog({
    defaultUri: uri.scheme === "untitled" ? undefined : Uri.joinPath(uri, "..", name),
    filters: { [choice.name]: [choice.extension] },
  });
  if (target === undefined) {
    return;
  }
  const part = choice.view === "Chart" ? {} : { ...place, step: place.step ?? 0 };
  const argument = {
    ...part,
    run: number,
    format: choice.format,
    chart: choice.view !== "Derivation",
  };
  const { text } = await window.withProgress(
    { location: ProgressLocation.Window, title: "Exporting the picture" },
    () => server.execute("exportRun", uri, argument),
  );
  await workspace.fs.writeFile(target, Buffer.from(text));
  tell(`Saved ${workspace.asRelativePath(target)}.`);
}
