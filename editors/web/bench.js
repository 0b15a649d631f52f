// Measures the built playground: its size, its first verdict, and its runs beside the native program's.
// Usage: node bench.js PROGRAM FILE.kgr...
import { execFileSync } from "node:child_process";
import { readFile, readdir } from "node:fs/promises";
import * as path from "node:path";
import { gzipSync } from "node:zlib";
import { launch } from "./test/browser.js";
import { Playground } from "./test/playground.js";
import { DIST, serve } from "./test/site.js";

const REPEATS = 5;

const [program, ...grammars] = process.argv.slice(2);
const address = await serve();
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const total = (runs) => runs.reduce((sum, { millis }) => sum + millis, 0);

async function repeated(measure) {
  const results = [];
  while (results.length < REPEATS) {
    results.push(await measure());
  }
  return results;
}

/** In a new browser, so that no code is compiled yet. */
async function visit(prepare, measure) {
  const browser = await launch();
  const page = await browser.newPage();
  await page.addInitScript(prepare);
  return measure(await new Playground(page, address).open(), page).finally(() => browser.close());
}

async function sizes() {
  const files = await Promise.all((await readdir(DIST)).map((name) => readFile(`${DIST}/${name}`)));
  const size = (pack) => Math.round(files.reduce((sum, file) => sum + pack(file).length, 0) / 1000);
  return `${size((file) => file)} kB; ${size(gzipSync)} with gzip`;
}

function watchLenses() {
  const times = (window.times = {});
  new MutationObserver(() => {
    for (const { ariaLabel } of document.querySelectorAll(".lens.good")) {
      times[/accepted|rejected/.test(ariaLabel) ? "test" : "statement"] ??= performance.now();
    }
  }).observe(document, { childList: true, subtree: true });
}

async function firstVerdicts() {
  const measure = async (_, page) => {
    const isDone = () => window.times.test && window.times.statement && window.times;
    return (await page.waitForFunction(isDone, null, { polling: 200 })).jsonValue();
  };
  const runs = await repeated(() => visit(watchLenses, measure));
  const time = (kind) => `${Math.round(median(runs.map((run) => run[kind])))} ms`;
  return `on the statement after ${time("statement")}, on a test after ${time("test")}`;
}

/** Keeps the last results of `kuroda.runAllTests`, as the worker gives them. */
function watchWorkers() {
  window.Worker = class extends Worker {
    constructor(script) {
      super(script);
      this.addEventListener("message", ({ data }) => {
        window.runs = data.result?.[0]?.verdict ? data.result : window.runs;
      });
    }
  };
}

async function compare(grammar, p, page) {
  const command = ["--cpu-list", "0", program, "test", "--format", "json", grammar];
  const lines = () => execFileSync("taskset", command, { encoding: "utf8" }).trim().split("\n");
  const native = await repeated(() => lines().map((line) => JSON.parse(line)));
  await p.drop({ [path.basename(grammar)]: await readFile(grammar) });
  await p.notice(`Opened ${path.basename(grammar)}`).waitFor();
  await p.lens("shortest words:").waitFor();
  const web = await repeated(async () => {
    await page.evaluate(() => (window.runs = undefined));
    await p.lens("run all").click();
    return (await page.waitForFunction(() => window.runs, null, { polling: 200 })).jsonValue();
  });
  const verdicts = (runs) => runs.map(({ verdict }) => verdict).join();
  if (verdicts(web[0]) !== verdicts(native[0])) {
    throw new Error(`${grammar}: ${verdicts(web[0])} in the browser, but ${verdicts(native[0])}`);
  }
  const [here, there] = [native, web].map((runs) => median(runs.map(total)));
  return [path.basename(grammar), here.toFixed(1), there.toFixed(1), (there / here).toFixed(1)];
}

console.log(`size: ${await sizes()}`);
console.log(`first verdict: ${await firstVerdicts()}`);
console.log("\n| grammar | native ms | browser ms | ratio |\n|---|--:|--:|--:|");
await visit(watchWorkers, async (p, page) => {
  for (const grammar of grammars) {
    console.log(`| ${(await compare(grammar, p, page)).join(" | ")} |`);
  }
});
