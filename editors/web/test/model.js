// The model of the stored grammars, without a browser. docs/architecture.md states its invariants.
import assert from "node:assert/strict";
import { test } from "node:test";
import { build } from "esbuild";

const { outputFiles } = await build({
  stdin: {
    contents: ["desk", "sheet", "shelf", "task"]
      .map((file) => `export * from "./${file}";`)
      .join(""),
    resolveDir: `${import.meta.dirname}/../src/model`,
  },
  bundle: true,
  format: "esm",
  write: false,
});
const { answered, Desk, fileName, isAnswer, Shelf } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
);

const [SEEDS, ACTIONS] = [100, 80];
const EXAMPLE = { name: "abc.kgr", text: "S -> example" };
const NAMES = ["abc", "hw", "hw-2", "pasted", "x".repeat(90)];
const LINKS = ["abba", "baab"].map((word) => ({ name: "task.kgr", text: `%language ${word}` }));

/** Like a browser's, it refuses a write that makes it grow beyond its room. */
class Memory extends Map {
  room = Infinity;

  get used() {
    return [...this].reduce((sum, [key, value]) => sum + key.length + value.length, 0);
  }

  get store() {
    const set = (key, value) => {
      const growth = (value?.length ?? 0) - (this.get(key)?.length ?? -key.length);
      if (value !== undefined && growth > 0 && this.used + growth > this.room) {
        return false;
      }
      return Boolean(value === undefined ? this.delete(key) || true : this.set(key, value));
    };
    return { get: (key) => this.get(key), set, keys: () => [...this.keys()] };
  }
}

/** A desk, with as much of an editor and of a user as it needs. */
class Tab {
  session = new Memory();
  /** Each text that it has shown, after its grammar's key. */
  shown = new Set();

  constructor(shelf, pick) {
    Object.assign(this, { shelf, pick });
    this.load();
  }

  load() {
    const note = () => this.shown.add(this.desk.key + this.desk.sheet.text);
    this.desk = new Desk(this.shelf, this.session.store, {
      opened: () => {
        [this.undos, this.redos] = [[], []];
        note();
      },
      changed: note,
      tell: ({ kind }) => (this.news = kind),
      mayLose: () => (this.hasAgreed = this.pick([true, false])),
    });
    if (!this.desk.resume()) {
      this.desk.openExample(EXAMPLE);
    }
  }

  edit(text, change) {
    [this.undos, this.redos] = [[...this.undos, this.desk.sheet.text], []];
    this.desk.edit(text, change);
    assert.equal(this.desk.sheet.text, text);
  }

  travel(from, to) {
    if (from.length > 0) {
      const text = from.pop();
      to.push(this.desk.sheet.text);
      this.desk.edit(text, "edit");
      assert.equal(this.desk.sheet.text, text);
    }
  }
}

function actionsOf(tab, { memory, pick, fresh }) {
  const { desk, shelf } = tab;
  const open = (grammars) => grammars.length > 0 && desk.openShelved(pick(grammars).key);
  return {
    type: () => tab.edit(`${desk.sheet.text} ${fresh()}`, "edit"),
    overwrite: () => tab.edit(fresh(), "overwrite"),
    paste: () => tab.edit(fresh(), "paste"),
    convert: () => tab.edit(fresh(), { convertedTo: "kuroda" }),
    undo: () => tab.travel(tab.undos, tab.redos),
    redo: () => tab.travel(tab.redos, tab.undos),
    rename: () => desk.rename(pick(NAMES)),
    tick: () => desk.setSharedAsExercise(pick([true, false])),
    derive: () => desk.keepHand({ moves: fresh() }),
    example: () => desk.openExample(EXAMPLE),
    file: () => desk.add({ name: fileName(pick(NAMES)), text: fresh() }),
    link: () => {
      const given = pick(LINKS);
      const begun = shelf.begunFrom(given, "the same ending");
      const work = shelf.own().filter(({ sheet }) => sheet.given?.text === given.text);
      assert.equal(begun?.time ?? -Infinity, Math.max(...work.map(({ time }) => time)));
      return begun ? desk.openShelved(begun.key) : desk.add({ ...given, given });
    },
    open: () => open(shelf.own()),
    restore: () => open(shelf.bin()),
    discard: () => desk.isShelved && desk.discard(EXAMPLE),
    erase: () => shelf.erase(shelf.bin()),
    // Until then the tab is stale, as one is that the browser has put to sleep.
    wake: () => desk.sync(),
    reload: () => {
      const { key, sheet, isUnkept, isShelved } = desk;
      const stored = shelf.get(key);
      tab.load();
      if (isUnkept || stored !== undefined) {
        assert.equal(tab.desk.sheet.text, (isUnkept ? sheet : stored.sheet).text);
      } else if (!isShelved && sheet.text === EXAMPLE.text) {
        assert.equal(tab.desk.sheet.text, sheet.text);
      }
    },
    fill: () => (memory.room = pick([Infinity, Infinity, memory.used, memory.used + 100])),
  };
}

const EDITS = ["type", "overwrite", "paste", "convert"];
const REPLACING = EDITS.slice(1);
const LEAVING = ["example", "file", "link", "open", "restore", "discard"];

function contents(shelf) {
  return new Map([...shelf.own(), ...shelf.bin()].map((shelved) => [shelved.key, shelved]));
}

function act(tab, name, action) {
  const { shelf } = tab;
  const { key, sheet, isUnkept } = tab.desk;
  const before = contents(shelf);
  tab.hasAgreed = tab.news = undefined;
  action();
  const [{ desk }, after] = [tab, contents(shelf)];
  for (const old of before.values()) {
    const text = after.get(old.key)?.sheet.text;
    if (text === undefined) {
      assert.ok(name === "erase" && old.isInBin, "only emptying the bin erases a grammar");
    } else if (text !== old.sheet.text) {
      assert.ok(tab.shown.has(old.key + old.sheet.text), "a tab overwrites only what it has shown");
      const isPlain = [...EDITS.slice(0, 1), "undo", "redo"].includes(name);
      assert.ok(isPlain || (isUnkept && text === sheet.text), "only an edit changes a text");
    }
  }
  if (EDITS.includes(name) && !desk.isUnkept) {
    const { sheet: stored, isInBin } = after.get(desk.key);
    assert.deepEqual([stored.text, isInBin], [desk.sheet.text, false], "an edit is stored at once");
  }
  const isStored = [...after.values()].some((other) => other.sheet.text === sheet.text);
  if (isUnkept && !isStored && desk.sheet.text !== sheet.text) {
    assert.ok(!LEAVING.includes(name) || tab.hasAgreed, "an unkept text is left only if agreed");
    assert.ok(!REPLACING.includes(name) || tab.news === "unkept", "its replacement is told");
  }
  if (REPLACING.includes(name) && before.has(key)) {
    assert.notEqual(desk.key, key, "replacing everything begins another grammar");
  }
  const names = shelf.own().map((shelved) => shelved.sheet.name);
  assert.equal(new Set(names).size, names.length, "no two grammars have one name");
}

test("random actions in two tabs keep the invariants", () => {
  for (let seed = 1; seed <= SEEDS; seed += 1) {
    let [state, count] = [seed * 7919, 0];
    const pick = (choices) => choices[(state = (state * 48271) % 0x7fffffff) % choices.length];
    const world = { memory: new Memory(), pick, fresh: () => `S -> t${(count += 1)}` };
    const shelf = new Shelf(world.memory.store, () => 1e12 + (count += 1));
    const [tabs, trace] = [[new Tab(shelf, pick), new Tab(shelf, pick)], []];
    while (trace.length < ACTIONS) {
      const tab = pick(tabs);
      const actions = actionsOf(tab, world);
      const name = pick([...Object.keys(actions), "type", "open", "undo", "undo", "wake"]);
      trace.push(`${tabs.indexOf(tab)}:${name}`);
      try {
        act(tab, name, actions[name]);
      } catch (cause) {
        throw new Error(`seed ${seed}: ${cause.message}\n${trace.join(" ")}`, { cause });
      }
    }
  }
});

test("undoing a replacement leads back to the old grammar, and redoing it spares that", () => {
  for (const change of ["overwrite", "paste", { convertedTo: "kuroda" }]) {
    const { desk, shelf } = new Tab(new Shelf(new Memory().store));
    desk.add({ name: "hw.kgr", text: "S -> a\r\n" });
    const { key } = desk;
    desk.edit("S -> b", change);
    desk.edit("S -> a\n", "edit");
    assert.deepEqual([desk.key, desk.sheet.name, shelf.own().length], [key, "hw.kgr", 1]);
    desk.edit("S -> b", "edit");
    assert.equal(shelf.get(key).sheet.text, "S -> a\r\n");
  }
});

test("an answer that the release stored belongs to no other link that ends alike", () => {
  const shelf = new Shelf(new Memory().store);
  shelf.put(shelf.newKey(), { name: "task.kgr", text: `${LINKS[0].text}\nS -> a`, origin: "end" });
  const found = [...LINKS, { text: "" }].map((link) => shelf.begunFrom(link, "end") !== undefined);
  assert.deepEqual(found, [true, false, true]);
});

test("a name can be that of a file, and is the same when it is read again", () => {
  for (const [wanted, name] of [
    ["Homework 1/2", "Homework 1-2.kgr"],
    ["../a\\b:c.KGR ", "a-b_c.kgr"],
    [" ", "grammar.kgr"],
    [`${"x".repeat(79)} y`, `${"x".repeat(79)}.kgr`],
  ]) {
    assert.deepEqual([fileName(wanted), fileName(name)], [name, name]);
  }
});

test("an answer takes the place of a task's rules, and cannot change what the task demands", () => {
  const text = "// Mend it.\n%language a*\n%form chomsky\n%start S\n\nS -> b\n\n// accept: a\n";
  const sheet = { name: "task.kgr", text, hidesRepairs: true };
  assert.equal(
    answered(sheet, "%language a *\n%form greibach\n%start T\nT -> a"),
    "// Mend it.\n%language a*\n%form chomsky\n\n%start T\nT -> a\n\n// accept: a\n",
  );
  assert.ok(isAnswer(sheet, "S -> a"));
  assert.ok(isAnswer({ text: "%language a*" }, "S -> a"));
  assert.ok(!isAnswer(sheet, "%language b*\nS -> b"));
  assert.ok(!isAnswer({ text }, "S -> a"));
});
