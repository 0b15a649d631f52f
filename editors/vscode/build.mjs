// Bundles the extension and its panels into dist/.
import { copyFile, rm, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { packageLicences } from "../licences.mjs";

const common = { bundle: true, minify: true, outdir: "dist", logLevel: "warning" };

await rm("dist", { recursive: true, force: true });
const views = ["panel", "hand", "compare"].flatMap((name) => [`${name}.ts`, `${name}.css`]);
await build({ ...common, entryPoints: views.map((file) => `../views/pages/${file}`) });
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

await writeFile("dist/third-party-licences.txt", (await packageLicences(metafile)).join("\n\n"));
