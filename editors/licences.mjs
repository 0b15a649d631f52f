// The licences of bundled packages ask that their texts go along.
import { readFile, readdir } from "node:fs/promises";

/** Those of the npm packages in a bundle of esbuild's. */
export async function packageLicences(metafile) {
  const packageOf = (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [];
  const notices = [];
  for (const folder of new Set(Object.keys(metafile.inputs).flatMap(packageOf))) {
    const licence = (await readdir(folder)).find((name) => /^licen[cs]e/i.test(name));
    const name = folder.split("node_modules/").at(-1);
    notices.push(`${name}\n\n${await readFile(`${folder}/${licence}`, "utf8")}`);
  }
  return notices;
}
