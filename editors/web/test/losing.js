// Steps by which work could be lost.
import assert from "node:assert/strict";
import { ANBN } from "./grammars.js";
import { fragment } from "./playground.js";
import { scenario } from "./site.js";

const SLIDE = "1) S → aSa / A\n2) A → null";
const TASK = "%language { a^n b^n | n >= 0 }\n";

async function convert(p) {
  await p.choose("Convert", /to greibach/);
  await p.untilText(/%form greibach/);
}

scenario("a paste that replaces everything is a grammar of its own", async (p) => {
  await p.openWith(ANBN);
  await p.rename("homework");
  await p.editor.press("ControlOrMeta+a");
  await p.paste(SLIDE);
  await p.untilText(/S +-> a S a/);
  await p.page.reload();
  await p.untilText(/S +-> a S a/);
  assert.deepEqual(await p.listed(), ["homework.kgr", "pasted.kgr"]);
  await p.choose("My grammars", /^homework/);
  await p.untilText(ANBN);
});

scenario("a text that is typed over is in the bin, until that is undone", async (p) => {
  await p.openWith(ANBN);
  await p.lens(/^✓ rejected/).waitFor();
  await p.editor.press("ControlOrMeta+a");
  await p.page.keyboard.type("T");
  await p.untilText("T");
  assert.deepEqual([await p.listed(), await p.listed({ isBin: true })], [["abc.kgr"], ["abc.kgr"]]);
  await p.editor.press("ControlOrMeta+z");
  await p.page.reload();
  await p.untilText(ANBN);
  assert.deepEqual(await p.listed(), ["abc.kgr"]);
});

scenario("two tabs stay in step, and Convert, Delete and Undo spare the original", async (p) => {
  await p.openWith(ANBN);
  const other = await p.inNewTab();
  await other.append("\n// accept: ab");
  await p.untilText(`${ANBN}\n// accept: ab`);
  await p.page.bringToFront();
  await p.notice("edited in another tab").waitFor();
  await convert(p);
  await p.choose("My grammars", "Delete abc-greibach.kgr");
  await p.button("Undo").click();
  await p.untilText(/%form greibach/);
  await other.page.reload();
  await other.untilText(`${ANBN}\n// accept: ab`);
  assert.deepEqual(await p.listed(), ["abc-greibach.kgr", "abc.kgr"]);
});

scenario("a second tab that is renamed and typed over leaves the first as it was", async (p) => {
  await p.openWith(ANBN);
  await p.editor.press("ControlOrMeta+Home");
  await p.page.keyboard.insertText("// mine\n");
  const other = await p.inNewTab();
  await other.rename("second");
  await other.editor.press("ControlOrMeta+a");
  await other.page.keyboard.type("S -> b");
  await other.notice("abc.kgr is still under").waitFor();
  await p.page.bringToFront();
  await p.notice("second.kgr was renamed").waitFor();
  assert.deepEqual(await p.listed(), ["abc.kgr", "second.kgr"]);
  assert.equal(await p.name.inputValue(), "abc.kgr");
  await p.editor.press("x");
  await p.untilText(`// mine\nx${ANBN}`);
  for (let presses = 0; presses < 2 && (await p.text()) !== ANBN; presses += 1) {
    await p.editor.press("ControlOrMeta+z");
  }
  await p.untilText(ANBN);
  assert.equal(await other.text(), "S -> b");
});

scenario("deleted grammars stay in the bin until it is emptied", async (p) => {
  await p.openWith(ANBN);
  await convert(p);
  await p.choose("My grammars", "Delete abc-greibach.kgr");
  await p.choose("My grammars", "Delete abc.kgr");
  await p.page.reload();
  await p.ready();
  assert.deepEqual(await p.listed({ isBin: true }), ["abc-greibach.kgr", "abc.kgr"]);
  await p.choose("My grammars", /^Bin/);
  await p.choice(/^abc.kgr/).click();
  await p.untilText(ANBN);
  await p.choose("My grammars", "Bin (1)");
  p.page.once("dialog", (dialog) => dialog.accept());
  await p.choice("Empty the bin").click();
  await p.page.waitForFunction(() => localStorage.length === 1);
  assert.deepEqual(await p.listed(), ["abc.kgr"]);
});

scenario("a link opens the answer that was mended after Convert and Undo", async (p) => {
  const link = p.address + fragment({ name: "task", text: TASK });
  await p.open(link);
  await p.append("S -> aSb | ab");
  await convert(p);
  await p.button("Undo").click();
  await p.append(" | ε");
  const again = await p.inNewTab(link);
  await again.notice("where you left it").waitFor();
  assert.equal(await again.text(), `${TASK}S -> aSb | ab | ε`);
  assert.deepEqual(await again.listed(), ["task.kgr"]);
});

scenario("a link that is converted at once can be compared with its original", async (p) => {
  await p.open(p.address + fragment({ name: "given", text: ANBN }));
  await convert(p);
  assert.deepEqual(await p.listed(), ["given-greibach.kgr", "given.kgr"]);
  await p.button("Compare").click();
  await p.choice(/^given.kgr/).waitFor();
});

scenario("two links that end alike are two links", async (p) => {
  const text = (word) => `%language { w in {a,b}* | w contains ${word} }\n%terminals a b\n`;
  const links = ["abba", "baab"].map((word) => fragment({ name: "task", text: text(word) }));
  assert.equal(links[0].slice(-16), links[1].slice(-16));
  await p.open(p.address + links[0]);
  await p.append("S -> abba");
  const other = await p.inNewTab(p.address + links[1]);
  assert.equal(await other.text(), text("baab"));
});

scenario("a name keeps all its parts, and counts as soon as it is typed", async (p) => {
  await p.openWith(ANBN);
  await p.name.fill("Homework 1/2");
  const [name] = await p.downloaded(() => p.name.press("ControlOrMeta+s"));
  assert.equal(name, "Homework 1-2.kgr");
  await p.name.fill("last");
  await p.page.reload();
  await p.ready();
  assert.deepEqual(await p.listed(), ["last.kgr"]);
});

scenario("an edit is kept though the tab is closed at once, and for good", async (p) => {
  await p.page.addInitScript(() => {
    const persist = async () => (window.hasAskedToPersist = true);
    Object.defineProperty(window.navigator, "storage", { value: { persist } });
  });
  await p.openWith(ANBN);
  assert.ok(await p.page.evaluate(() => window.hasAskedToPersist));
  const brief = await p.inNewTab();
  await brief.append("b");
  await brief.page.close();
  await p.page.reload();
  await p.untilText(`${ANBN}b`);
});

scenario("in a full storage the text is said to be unkept, until the bin makes room", async (p) => {
  await p.openWith(`${ANBN}\n// ${"old ".repeat(100)}`);
  await p.page.evaluate(() => {
    for (let size = 1 << 23, key = 0; size > 0; key += 1) {
      try {
        localStorage.setItem(key, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await p.choose("My grammars", "Delete abc.kgr");
  await p.choose("My grammars", "New grammar");
  await p.write(ANBN);
  await p.notice("this text is not kept").waitFor();
  assert.equal((await p.downloaded(() => p.button("Save as a file").click()))[1], ANBN);
  p.page.on("dialog", (dialog) => dialog.accept());
  await p.page.reload();
  await p.untilText(ANBN);
  await p.notice("Emptying the bin makes room").waitFor();
  await p.choose("My grammars", /^Bin/);
  await p.choice("Empty the bin").click();
  await p.notice("this text is not kept").waitFor({ state: "detached" });
  assert.deepEqual(await p.listed(), ["grammar.kgr"]);
});

scenario("without any storage the page works, and asks before it leaves a text", async (p) => {
  await p.page.addInitScript(() => {
    const get = () => {
      throw new Error("the storage is switched off");
    };
    ["localStorage", "sessionStorage"].forEach((area) =>
      Object.defineProperty(window, area, { get }),
    );
  });
  await p.openWith(ANBN);
  await p.notice("this text is not kept").waitFor();
  await p.lens(/^✓ accepted/).waitFor();
  const asked = p.page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await Promise.all([asked, p.choose("Examples", /^abc/)]);
  assert.equal(await p.text(), ANBN);
});
