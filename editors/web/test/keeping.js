import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { ANBN, JFLAP } from "./grammars.js";
import { fragment } from "./playground.js";
import { scenario } from "./site.js";

scenario("pasted text is imported, and that can be undone", async (p) => {
  const slide = "1) S → aSb / A\n2) A → null";
  await p.open();
  await p.editor.press("ControlOrMeta+a");
  await p.paste(slide);
  await p.untilText(/S +-> a S b \| A\n.*A +-> ε/);
  await p.notice("Read as a pasted grammar").getByRole("button", { name: "Undo" }).click();
  await p.untilText(slide);
  await p.page.locator("h1").click();
  await p.page.context().grantPermissions(["clipboard-write"]);
  await p.page.evaluate((text) => window.navigator.clipboard.writeText(text), JFLAP);
  await p.page.keyboard.press("ControlOrMeta+v");
  await p.untilText(/^S -> a S b \| ε$/m);
  assert.equal(await p.page.getByLabel("The grammar's name").inputValue(), "pasted-2.kgr");
});

scenario("text that is pasted into a grammar is read only on request", async (p) => {
  await p.openWith("S -> a A\n");
  await p.paste("- A => b / null");
  await p.notice("another notation").waitFor();
  assert.equal(await p.text(), "S -> a A\n- A => b / null");
  await p.button("Read as a pasted grammar").click();
  await p.untilText(/A -> b \| ε/);
});

scenario(
  "dropped files are imported, whatever their encoding, and a bad one costs nothing",
  async (p) => {
    await p.openWith(ANBN);
    await p.drop({
      "úkol 1.jff": JFLAP,
      "machine.jff": "<structure><type>turing</type></structure>",
      "notepad.kgr": Buffer.from("\ufeffS → x | ε\r\n", "utf16le"),
    });
    await p.notice("Opened 2 files").waitFor();
    await p.notice("machine.jff cannot be read").waitFor();
    const saved = await p.downloaded(() => p.editor.press("ControlOrMeta+s"));
    assert.deepEqual(saved, ["notepad.kgr", "S → x | ε\r\n"]);
    await p.choose("My grammars", /^úkol 1.kgr/);
    await p.untilText(/^S -> a S b \| ε$/m);
    await p.choose("My grammars", /^abc.kgr/);
    await p.untilText(ANBN);
  },
);

scenario("a file in an old code page is read in the one that the user picks", async (p) => {
  await p.open();
  await p.drop({ "greek.txt": Buffer.from("S -> aSb | \xe5", "latin1") });
  await p.choice(/^Western.*å/).waitFor();
  await p.choice(/^Greek.*S -> aSb \| ε/).click();
  await p.untilText(/^S -> a ?S ?b \| ε$/m);
  await p.drop({ "picture.png": Buffer.from([0x89, 0x50, 0, 0, 1]) });
  await p.notice("picture.png is not text").waitFor();
});

scenario("work survives a reload, and a link neither overwrites it nor is lost", async (p) => {
  await p.openWith("S -> handed out ε 𝑎");
  const link = await p.link();
  await p.write(ANBN);
  await p.page.reload();
  await p.untilText(ANBN);
  const student = await p.inNewTab(link);
  await student.untilText("S -> handed out ε 𝑎");
  await student.page.reload();
  await student.untilText("S -> handed out ε 𝑎");
  await student.write("S -> answer");
  await student.page.reload();
  await student.untilText("S -> answer");
  await p.page.goto(link);
  await p.untilText("S -> answer");
  await p.button("Start afresh").click();
  await p.untilText("S -> handed out ε 𝑎");
  await p.choose("My grammars", /^abc.kgr/);
  await p.untilText(ANBN);
  await p.choose("My grammars", /^abc-2.kgr/);
  await p.untilText("S -> answer");
});

scenario("text from a link stays text", async (p) => {
  const markup = '"<img src=x onerror=alert(1)>" "[a](https://example.invalid)" "</text><b>"';
  const text = `%form chomsky\nS -> ${markup}\n// accept: ${markup}`;
  await p.open(p.address + fragment({ name: "../<img src=x>", text }));
  await p.verdict("<img src=x onerror=alert(1)>");
  await p.run.locator("svg text", { hasText: "</text><b>" }).waitFor();
  await p.problem("<img src=x").waitFor();
  await p.page.locator(".token-string").first().hover();
  await p.page.locator(".markdown code", { hasText: "<img src=x" }).first().waitFor();
  assert.equal(await p.page.locator("main :is(img[src], a, b)").count(), 0);
  assert.equal(await p.run.locator("img, a, b").count(), 0);
  assert.equal(await p.text(), text);
  assert.equal((await p.downloaded(() => p.button("Save").click()))[0], "_img src=x_.kgr");
});

scenario("a link is opened though a full stop or a bracket follows it", async (p) => {
  for (const sign of [".", ")", ").", "%3E", "”,"]) {
    const text = `S -> a // before ${sign}`;
    await p.open(p.address + fragment({ text }) + sign);
    await p.untilText(text);
  }
});

scenario("an oversized or damaged link is refused, and the work stays", async (p) => {
  await p.openWith(ANBN);
  const noise = randomBytes(60_000).toString("base64");
  for (const [link, why] of [
    [fragment({ text: noise }), "too large"],
    [fragment({ text: "a".repeat(20_000_000) }), "too large"],
    [fragment({ text: "S -> a b c" }).slice(0, -3), "cut short"],
    [fragment({ text: 7 }), "damaged"],
  ]) {
    const tab = await p.inNewTab(p.address + link);
    await tab.notice(why).waitFor();
    await tab.untilText(ANBN);
    await tab.page.close();
  }
  await p.write(`// ${noise}`);
  await p.button("Share…").click();
  await p.notice("too large for a link").waitFor();
});
