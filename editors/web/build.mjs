// Bundles the playground into dist/. `scripts/playground` first builds the Rust code, and passes
// the folder that has it.
import { createHash } from "node:crypto";
import { copyFile, mkdir, readFile, readdir, rm, writeFile } from "node:fs/promises";
import * as path from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { packageLicences } from "../licences.mjs";

const FIRST_EXAMPLES = ["abc.kgr", "find-the-mistake.kgr", "broken-form.kgr"];
const GROUPS = [
  "Start here",
  "Context-free normal forms",
  "Context-sensitive normal forms",
  "L-systems",
  "Regulated grammars and grammar systems",
];
const VIEWS = ["panel", "hand", "compare"];

const [bound] = process.argv.slice(2);
const read = (file) => readFile(file, "utf8");
const common = { bundle: true, minify: true, logLevel: "warning" };

async function examples() {
  const found = [];
  for (const folder of ["../../examples", "examples"]) {
    for (const name of await readdir(folder)) {
      const text = await read(`${folder}/${name}`);
      const comment = /^(\/\/.*\r?\n)+/.exec(text)[0].replace(/\s*\/\/\s*/g, " ");
      found.push({
        name,
        text,
        group: groupOf(name, text),
        about: comment.trim().split(/\.(\s|$)/)[0],
      });
    }
  }
  const rank = ({ group }) => GROUPS.indexOf(group);
  const place = ({ name }) => [...FIRST_EXAMPLES, name].indexOf(name);
  const stem = ({ name }) => path.parse(name).name;
  return found.sort(
    (a, b) => rank(a) - rank(b) || place(a) - place(b) || stem(a).localeCompare(stem(b), "en"),
  );
}

function groupOf(name, text) {
  const form = /^%form (.*)/m.exec(text)?.[1] ?? "";
  const fits = [
    FIRST_EXAMPLES.includes(name),
    /chomsky|greibach/.test(form),
    /kuroda|penttonen/.test(form),
    /^e.*l$/.test(form) || name.startsWith("l-system"),
    true,
  ];
  return GROUPS[fits.indexOf(true)];
}

async function engines() {
  const { properties } = JSON.parse(await read("../vscode/package.json")).contributes.configuration;
  const { enum: names, enumDescriptions } = properties["kuroda.engine"];
  return names.map((name, index) => ({ name, about: enumDescriptions[index] }));
}

const worker = await build({
  ...common,
  entryPoints: ["src/service/worker.ts"],
  alias: { kuroda: path.resolve(bound, "kuroda.js") },
  write: false,
});
const { outputFiles, metafile } = await build({
  ...common,
  entryPoints: [
    ...["src/main.ts", "src/page/frame.ts", "styles/main.css", "styles/frame.css"],
    ...VIEWS.flatMap((view) => [`../views/pages/${view}.ts`, `../views/pages/${view}.css`]),
  ],
  entryNames: "[name]",
  outdir: "dist",
  define: {
    EXAMPLES: JSON.stringify(await examples()),
    ENGINES: JSON.stringify(await engines()),
    WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
  },
  metafile: true,
  write: false,
});

const files = new Map(outputFiles.map((file) => [path.basename(file.path), file.contents]));
// src/service/module.ts says why it has this name.
files.set("kuroda.bin", gzipSync(await readFile(`${bound}/kuroda_bg.wasm`), { level: 9 }));
const hash = [...files.values()].reduce((all, bytes) => all.update(bytes), createHash("sha256"));
const stamp = `?${hash.digest("hex").slice(0, 10)}`;
// A byte-order mark outranks a host that declares another character set.
const page = async (name) => `\ufeff${await read(`static/${name}`)}`.replaceAll("?stamp", stamp);
files.set("index.html", await page("index.html"));
for (const view of VIEWS) {
  files.set(`${view}.html`, (await page("frame.html")).replaceAll("VIEW", view));
}
const own = `Kuroda, also under Apache-2.0\n\n${await read("../../LICENSE-MIT")}`;
const others = [await read(`${bound}/licences.txt`), ...(await packageLicences(metafile))];
files.set("licences.txt", `\ufeff${[own, ...others].join("\n\n")}`);

await rm("dist", { recursive: true, force: true });
await mkdir("dist");
await copyFile("static/icon.svg", "dist/icon.svg");
for (const [name, content] of files) {
  await writeFile(`dist/${name}`, content);
}
