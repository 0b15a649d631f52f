// A picture is whole, and can be read from the back of a room.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { scenario } from "./site.js";

const PROJECTOR = { width: 1280, height: 720 };
const LAPTOP = { width: 1366, height: 650 };
const EXAMPLES = ["../../../examples", "../examples"].flatMap((folder) =>
  readdirSync(`${import.meta.dirname}/${folder}`),
);

/** The size of the picture's symbols in pixels. It fails unless all of the picture is in sight. */
async function symbolSize(p, what) {
  await p.run.locator("figure svg").waitFor();
  const { isWhole, size, bottom } = await p.run.locator("figure").evaluate(async (figure) => {
    // A new size of the window reaches the frame with its next drawing.
    await new Promise((drawn) =>
      window.requestAnimationFrame(() => window.requestAnimationFrame(drawn)),
    );
    const { scrollWidth, clientWidth, scrollHeight, clientHeight } = figure.parentElement;
    const symbol = figure.querySelector("text:not([font-size])");
    return {
      isWhole: scrollWidth <= clientWidth && scrollHeight <= clientHeight,
      size: parseFloat(getComputedStyle(symbol).fontSize) * symbol.getScreenCTM().a,
      bottom:
        window.frameElement.getBoundingClientRect().top + figure.getBoundingClientRect().bottom,
    };
  });
  assert.ok(isWhole && bottom <= p.page.viewportSize().height, `${what} is cut`);
  return size;
}

async function isReadable(p, picture) {
  for (const viewport of [PROJECTOR, LAPTOP]) {
    await p.page.setViewportSize(viewport);
    const what = `${picture} at ${viewport.width}×${viewport.height}`;
    const size = await symbolSize(p, what);
    assert.ok(size >= 12, `the symbols of ${what} have ${size} px`);
  }
}

scenario(
  "the chart of aabbcc is whole, and with the whole window its symbols have 20 px",
  async (p) => {
    await p.open();
    await p.verdict("aabbcc is accepted");
    await p.run.getByRole("tab", { name: /^CYK/ }).click();
    assert.ok((await symbolSize(p, "the chart")) >= 16);
    await p.button("Give the view the whole window").click();
    for (let version = 6; version >= 1; version -= 1) {
      await p.run.getByRole("option", { name: `Version ${version}` }).click();
      await p.run.locator("figcaption", { hasText: `Version ${version}:` }).waitFor();
      const size = await symbolSize(p, `version ${version}`);
      assert.ok(size >= 20, `the symbols of version ${version} have ${size} px`);
    }
  },
  { viewport: PROJECTOR },
);

scenario("no example opens with a cut or tiny picture", async (p) => {
  await p.open();
  for (const name of EXAMPLES) {
    await p.choose("Examples", new RegExp(`^${name.replace(".kgr", "")}(\\.kgr| )`));
    await p.run.locator(".account", { hasText: new RegExp(`^${name}`) }).waitFor();
    await isReadable(p, name);
    await p.run.getByRole("tab").first().click();
    await isReadable(p, `the chart of ${name}`);
  }
});

scenario("after an edit, the page in view is still the one that is exported", async (p) => {
  await p.open();
  await p.verdict("aabbcc is accepted");
  await p.run.getByRole("tab", { name: /^CYK/ }).click();
  await p.run.getByRole("option", { name: "Version 3" }).click();
  await p.run.locator("figcaption", { hasText: "Version 3:" }).waitFor();
  await p.editor.press("ControlOrMeta+End");
  await p.page.keyboard.insertText("\nS -> aabbcc");
  await p.run.getByText("The file has changed").waitFor();
  await p.run.getByRole("button", { name: "Export…" }).click();
  const [, svg] = await p.downloaded(() => p.choice("The page in view as SVG").click());
  assert.deepEqual(svg.match(/>Version \d+:/g), [">Version 3:"]);
  assert.match(svg, /“a a b b c c” is accepted/);
});
