// A panel's empty page. All that comes from a grammar arrives later, as messages.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { Uri } from "vscode";

/** The style and the script are inline, since fetching them would delay the first verdict. */
export function page(assets: Uri, bundle: string): string {
  const nonce = randomUUID();
  const asset = (name: string) => readFileSync(Uri.joinPath(assets, name).fsPath, "utf8");
  const policy = [
    "default-src 'none'",
    `style-src 'nonce-${nonce}'`,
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
    <style nonce="${nonce}">${asset(`${bundle}.css`)}</style>
  </head>
  <body>
    <script nonce="${nonce}">${asset(`${bundle}.js`)}</script>
  </body>
</html>`;
}
