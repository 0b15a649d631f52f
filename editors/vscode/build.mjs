// Bundles the extension and its panels into dist/.
import { copyFile, readFile, readdir, rm, writeFile } from "node:fs/promises";
import { build } from "esbuild";

const common = { bundle: true, minify: true, outdir: "dist", logLevel: "warning" };

await rm("dist", { recursive: true, force: true });
const views = ["panel", "hand", "compare"].flatMap((name) => [`${name}.ts`, `${name}.css`]);
await build({ ...common, entryPoints: views.map((file) => `webview/${file}`) });
const { metafile } = await build({
  ...common,
  entryPoints: ["src/extension.ts"],
  platform: "node",
  target: "node20",
  external: ["vscode"],
  metafile: true,
});

for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) {
  await copyFile(`../../${name}`, `dist/${name}`);
}

// The licences of the bundled packages ask that their texts go along.
const packageOf = (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [];
const notices = [];
for (const folder of new Set(Object.keys(metafile.inputs).flatMap(packageOf))) {
  const licence = (await readdir(folder)).find((name) => /^licen[cs]e/i.test(name));
  const name = folder.split("node_modules/").at(-1);
  notices.push(`${name}\n\n${await readFile(`${folder}/${licence}`, "utf8")}`);
}
await writeFile("dist/third-party-licences.txt", notices.join("\n\n"));
