// The snippets are grammars that Kuroda accepts as they are.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { given } from "./environment.mts";

const snippets = JSON.parse(
  readFileSync(new URL("../snippets/kuroda.json", import.meta.url), "utf8"),
) as Record<string, { prefix: string; body: string[] }>;

function kuroda(...args: string[]): unknown[] {
  const { stdout } = spawnSync(given("BINARY"), [...args, "--format=json"], { encoding: "utf8" });
  return stdout.split("\n").flatMap((line): unknown => (line === "" ? [] : JSON.parse(line)));
}

for (const { prefix, body } of Object.values(snippets)) {
  test(`the snippet ${prefix} has no diagnostic and no failing test`, () => {
    const file = join(mkdtempSync(join(tmpdir(), "snippet-")), "snippet.kgr");
    writeFileSync(file, body.join("\n").replace(/\$\{\d:([^}]*)\}|\$0/g, "$1"));
    assert.ok(body.includes(`%kind ${prefix}`));
    assert.deepEqual(kuroda("check", file), []);
    const results = kuroda("test", file) as { expected: string; verdict: string }[];
    assert.equal(results.length, 2);
    for (const { expected, verdict } of results) {
      assert.notEqual(verdict, expected === "accept" ? "rejected" : "accepted");
    }
  });
}
