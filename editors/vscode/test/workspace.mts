// The folder that the tests open.
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { given } from "./environment.mts";

export const ANBN = [
  "%form chomsky",
  "S -> A T | A B",
  "T -> S B",
  "A -> a",
  "B -> b",
  "// accept: aabb",
  "// reject: aab",
];

export const MARKUP = '"<img src=x>" "[a](command:b)" "$(bug)"';

function jflap(right: string): string[] {
  const rule = `<production><left>S</left><right>${right}</right></production>`;
  return [`<structure><type>grammar</type>${rule}</structure>`];
}

const FILES = {
  "anbn.kgr": ANBN,
  "anbncn.kgr": ["S -> aSBC | aBC", "CB -> BC", "aB -> ab", "bB -> bb", "bC -> bc", "cC -> cc"],
  "arrow.kgr": ["S => a"],
  "chartless.kgr": ["S -> a", "// reject: z"],
  "dfa.jff": ["<structure><type>fa</type></structure>"],
  "empty.kgr": [],
  "failing.kgr": ["S -> a", "// accept: a", "// accept: aa"],
  "lacking.kgr": [
    "S -> aSBC | aBC",
    "CB -> BC",
    "aB -> ab",
    "bB -> bb",
    "bC -> bc",
    "// accept: aabbcc",
  ],
  "long.kgr": ["%form chomsky", "S -> A A A", "A -> a"],
  "markup.kgr": [`S -> ${MARKUP}`, `// accept: ${MARKUP}`],
  "úkol 1.jff": [
    "<structure><type>grammar</type>",
    "<production><left>S</left><right>aSb</right></production>",
    "<production><left>S</left><right>λ</right></production>",
    "<production><left>S</left><right/></production>",
    "</structure>",
  ],
  "class/anna.txt": ["1) S ---> a"],
  "class/ben.jff": jflap("b"),
  "class/ben.kgr": ["S -> kept"],
  "class/dfa.jff": ["<structure><type>fa</type></structure>"],
  "stated.kgr": ["%language { a^n b^n | n >= 1 }", "S -> a S b | a"],
  "unfinished.kgr": ["S -> a b", "// accept: a"],
  "untidy.kgr": ["S->A B", "A B  ->  B A"],
  "violation.kgr": ["%form chomsky", "S -> '𝑎' | S S S"],
  "words.kgr": ["sentence -> noun sleeps", "noun -> cat"],
};

export class Workspace {
  readonly folder = join(mkdtempSync(join(tmpdir(), "workspace-")), "mé gramatiky");
  /** Starts the real server, and leaves its process id in `wrapper.pid`. */
  readonly wrapper = join(this.folder, ".vscode/wrapper");

  constructor() {
    mkdirSync(join(this.folder, ".vscode"), { recursive: true });
    mkdirSync(join(this.folder, "class"));
    for (const [name, lines] of Object.entries(FILES)) {
      this.write(name, lines);
    }
    const script = `#!/bin/sh\necho $$ >"$0.pid"\nexec '${given("BINARY")}' "$@"\n`;
    writeFileSync(this.wrapper, script, { mode: 0o755 });
    this.configure({});
  }

  /** Replaces the workspace's settings. They choose the wrapper unless told otherwise. */
  configure(settings: Record<string, unknown>): void {
    const all = { "kuroda.server.path": this.wrapper, ...settings };
    writeFileSync(join(this.folder, ".vscode/settings.json"), JSON.stringify(all));
  }

  /** The process id of the server that the wrapper started last. */
  get serverId(): number {
    return Number(this.read(".vscode/wrapper.pid"));
  }

  write(name: string, lines: string[]): void {
    writeFileSync(join(this.folder, name), lines.join("\n"));
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), "utf8");
  }
}
