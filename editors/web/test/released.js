// released.json has what the playground of commit 85a7281 left in a browser, and links that it made.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { scenario } from "./site.js";

const { local, sessions, links } = JSON.parse(
  await readFile(new URL("released.json", import.meta.url), "utf8"),
);
const SHEETS = Object.entries(local)
  .filter(([key]) => key.startsWith("kuroda.grammar."))
  .map(([, json]) => JSON.parse(json));
const shown = (text) => text.replaceAll("\r\n", "\n");

async function withStorage(p, session = {}) {
  await p.page.goto(`${p.address}panel.css`);
  await p.page.evaluate(
    ([local, session]) => {
      Object.assign(localStorage, local);
      Object.assign(window.sessionStorage, session);
    },
    [local, session],
  );
}

scenario("each grammar that the release stored opens whole, and stays as it is", async (p) => {
  await withStorage(p, sessions.stored.storage);
  await p.open();
  await p.untilText(sessions.stored.text);
  assert.deepEqual(await p.listed(), SHEETS.map(({ name }) => name).sort());
  for (const { name, text, hidesRepairs } of SHEETS) {
    await p.choose("My grammars", `${name} `);
    await p.untilText(shown(text));
    assert.deepEqual(await p.downloaded(() => p.button("Save").click()), [name, text]);
    assert.equal(await p.page.locator("#exercise").isVisible(), hidesRepairs === true);
  }
  assert.deepEqual(await p.page.evaluate(() => ({ ...localStorage })), local);
  assert.equal(await p.page.evaluate(() => document.documentElement.style.colorScheme), "dark");
});

scenario("the release's links open, and lead to the answers that it stored", async (p) => {
  await withStorage(p, sessions.unedited.storage);
  await p.open();
  await p.untilText(sessions.unedited.text);
  assert.ok(await p.page.locator("#exercise").isVisible());
  for (const { fragment, text, answer, isExercise } of links) {
    await p.open(p.address + fragment);
    await p.untilText(answer ?? text);
    if (answer !== undefined) {
      await p.button("Start afresh").click();
      await p.untilText(text);
    }
    assert.equal(await p.page.locator("#exercise").isVisible(), isExercise);
  }
});
