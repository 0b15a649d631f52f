import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { ANBN, ENDLESS } from "./grammars.js";
import { DIST, scenario } from "./site.js";

scenario("during an endless run, errors follow typing, and the run can be cancelled", async (p) => {
  await p.openWith(`${ENDLESS}\n// reject: aa`);
  await p.lens(/^✓ rejected/).waitFor();
  await p.tryWord("a");
  await p.page.locator("#busy").waitFor();
  await p.editor.press("ControlOrMeta+End");
  await p.page.keyboard.type("\n%nonsense");
  await p.problem("nonsense").waitFor();
  // The run has 10 s. If it had held up the error, it would be over by now.
  const stopped = Promise.any(
    p.page.workers().map((worker) => new Promise((end) => worker.on("close", end))),
  );
  await p.run.getByRole("button", { name: "Cancel" }).click();
  await p.run.getByText("the run was cancelled").waitFor();
  await stopped;
  await p.page.context().setOffline(true);
  await p.write(ANBN);
  await p.lens(/^✓ accepted/).click();
  await p.verdict("aabb is accepted");
});

scenario("during a long run, a test that fails is reported", async (p) => {
  await p.openWith(`${ENDLESS}\n// reject: aa`);
  await p.problem("No errors").waitFor();
  await p.append("\n// accept: a");
  await p.problem("1 check has no verdict").waitFor();
  // A click on that test gives it far more time than this scenario takes.
  await p.lens(/^\? unknown/).click();
  await p.page.locator("#busy").waitFor();
  await p.append("\n// accept: aaa");
  await p.problem("should be accepted").waitFor();
  assert.ok(await p.page.locator("#busy").isVisible());
});

scenario("a test without end is unknown, and the others still get their verdicts", async (p) => {
  await p.openWith(`${ENDLESS}\n// accept: a\n// reject: aa`);
  await p.lens(/^\? unknown.*click for more time/).waitFor();
  await p.lens("run all").click();
  await p.page.locator("#busy").getByRole("button", { name: "Cancel" }).click();
  await p.page.locator("#busy").waitFor({ state: "hidden" });
  await p.lens(/^✓ rejected/).click();
  await p.verdict("aa is rejected");
});

scenario("after the worker runs out of memory, the page goes on with its text", async (p) => {
  // The module is given a memory of at most 10 MB, so that growing it really fails.
  await p.page.route("**/kuroda.bin*", async (route) => {
    const module = gunzipSync(await readFile(`${DIST}/kuroda.bin`));
    await route.fulfill({ body: withMemoryLimit(module, 160) });
  });
  await p.openWith(ANBN);
  await p.tryWord("a^500000 b^500000");
  await p.run.getByText("ran out of memory").waitFor();
  assert.equal(await p.text(), ANBN);
  await p.write(`${ANBN}\n// accept: a^500000 b^500000`);
  await p.notice("Your text is intact").waitFor();
  await p.write(`${ANBN}\n// accept: ba`);
  await p.lens(/^✗ rejected/).click();
  await p.verdict("ba is rejected");
});

/** Rewrites the memory section of a module. `pages` is from 128 to 16,383. */
function withMemoryLimit(module, pages) {
  for (let at = 8; at < module.length;) {
    let [start, size] = [at + 1, 0];
    do {
      size += (module[start] & 127) * 128 ** (start - at - 1);
    } while (module[start++] > 127);
    if (module[at] === 5) {
      const limits = [
        1,
        1,
        ...module.subarray(start + 2, start + size),
        (pages & 127) | 128,
        pages >> 7,
      ];
      return Buffer.concat([
        module.subarray(0, at),
        Buffer.from([5, limits.length, ...limits]),
        module.subarray(start + size),
      ]);
    }
    at = start + size;
  }
  throw new Error("the module has no memory");
}
