// The licences of bundled code ask that their texts go along.
import { readFile, readdir } from "node:fs/promises";
import * as path from "node:path";

async function textsIn(folder) {
  const entries = await readdir(folder, { withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && /^(licen[cs]e|copy)/i.test(entry.name));
  return Promise.all(files.map(({ name }) => readFile(path.join(folder, name), "utf8")));
}

/** Each text once, under the names of all the packages that have it. */
async function notices(packages) {
  const owners = new Map();
  for (const { name, folder, licence } of packages) {
    const all = await textsIn(folder);
    // Where a package leaves the choice, the short one will do.
    const mit = all.filter((text) => text.includes("Permission is hereby granted"));
    const texts = /^[^()]*( OR |\/)[^()]*$/.test(licence) && mit.length > 0 ? mit : all;
    for (const text of texts.length > 0 ? texts : [`Licence: ${licence}\n`]) {
      owners.set(text, [...(owners.get(text) ?? []), name]);
    }
  }
  return [...owners].map(([text, names]) => `${names.join(", ")}\n\n${text}`);
}

/** Those of the npm packages in a bundle of esbuild's. */
export async function packageLicences(metafile) {
  const packageOf = (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [];
  const packages = [];
  for (const folder of new Set(Object.keys(metafile.inputs).flatMap(packageOf))) {
    const { name, license } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
    packages.push({ name, folder, licence: license });
  }
  return notices(packages);
}

/** Those of the crates in a program, from the JSON messages of its `cargo build`. */
export async function crateLicences(messages) {
  const crates = new Map();
  for (const line of messages.trim().split("\n")) {
    const { package_id: id, manifest_path: manifest, filenames = [] } = JSON.parse(line);
    // What was built for the host, such as a macro, is not in the program.
    if (id?.startsWith("registry+") && filenames.some((file) => file.includes("wasm32"))) {
      const licence = /^license = "(.*)"/m.exec(await readFile(manifest, "utf8"))?.[1];
      crates.set(id, { name: id.split("#").at(-1), folder: path.dirname(manifest), licence });
    }
  }
  return notices([...crates.values()].sort((a, b) => a.name.localeCompare(b.name, "en")));
}
