// Stored derivations by hand, which the playground reads back from the browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { transformSync } from "esbuild";

const source = readFileSync(`${import.meta.dirname}/../../views/control/begun.ts`, "utf8");
const { code } = transformSync(source, { loader: "ts" });
const loaded = import(`data:text/javascript,${encodeURIComponent(code)}`);

const MOVE = { rule: "S -> a S", at: 0 };

test("what is sound in a damaged value stays", async () => {
  const { readBegun } = await loaded;
  for (const junk of [undefined, null, 7, "text", {}, [null], [{ moves: 1 }], [{ moves: [] }]]) {
    assert.deepEqual(readBegun(junk), []);
  }
  for (const damage of [null, { rule: 1, at: 0 }, { rule: "S", at: -1 }, { rule: "S", at: 0.5 }]) {
    const stored = [
      { goal: 3, moves: [MOVE] },
      { goal: "a", moves: [MOVE, damage, MOVE] },
    ];
    assert.deepEqual(readBegun(stored), [{ goal: "a", moves: [MOVE] }]);
  }
});

test("another goal displaces only a derivation without moves", async () => {
  const { withGoalFirst } = await loaded;
  const [begun, blank] = [
    { goal: "a", moves: [MOVE] },
    { goal: "b", moves: [] },
  ];
  assert.deepEqual(withGoalFirst([blank, begun], "c"), [{ goal: "c", moves: [] }, begun]);
  assert.deepEqual(withGoalFirst([blank, begun], "a"), [begun]);
});
