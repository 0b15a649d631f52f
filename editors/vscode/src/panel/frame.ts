// A webview beside the editor.
import { type Uri, ViewColumn, type WebviewPanel, window } from "vscode";
import { reportingFailure } from "../notify";
import { page } from "./page";

/** The view types, and the script and style of each in `dist`. */
const BUNDLES = { "kuroda.run": "panel", "kuroda.hand": "hand", "kuroda.compare": "compare" };

export function openFrame(
  type: keyof typeof BUNDLES,
  assets: Uri,
  takesFocus: boolean,
  receive: (message: never) => unknown,
): WebviewPanel {
  // Beside a panel there would be a third column.
  const viewColumn = window.activeTextEditor ? ViewColumn.Beside : ViewColumn.Active;
  const panel = window.createWebviewPanel(
    type,
    "Kuroda",
    { viewColumn, preserveFocus: !takesFocus },
    {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [],
      retainContextWhenHidden: true,
    },
  );
  panel.webview.html = page(assets, BUNDLES[type]);
  panel.webview.onDidReceiveMessage((message) => reportingFailure(() => receive(message as never)));
  return panel;
}
