// The panel's empty page. All that comes from a grammar arrives later, as messages.
import { randomUUID } from "node:crypto";
import { Uri, type Webview } from "vscode";

export function page(webview: Webview, assets: Uri): string {
  const nonce = randomUUID();
  const asset = (name: string) => webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  const policy = [
    "default-src 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Kuroda</title>
    <link rel="stylesheet" href="${asset("panel.css")}">
  </head>
  <body>
    <script nonce="${nonce}" src="${asset("panel.js")}"></script>
  </body>
</html>`;
}
