// The text of a file. The browser has the tables of the old code pages, and the user picks one.
import { showMenu } from "../page/menu";
import { part } from "../page/parts";

/** Well above what the reader takes, which says so itself. This only spares the memory. */
const MOST_BYTES = 32 << 20;
const SAMPLE_CHARACTERS = 60;

const CODE_PAGES = {
  Western: "windows-1252",
  "Central European": "windows-1250",
  Greek: "windows-1253",
  Cyrillic: "windows-1251",
  Turkish: "windows-1254",
  Baltic: "windows-1257",
  Hebrew: "windows-1255",
  Arabic: "windows-1256",
  "Simplified Chinese": "gbk",
  "Traditional Chinese": "big5",
  Japanese: "shift_jis",
  Korean: "euc-kr",
};

function decoded(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return text.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}

/** By its byte-order mark, or else by the zero byte beside an ASCII letter. */
function unicodeOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) {
    return "utf-16le";
  }
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** A wrong guess would turn `ε` into a terminal, so each reading is shown with a line of the file. */
function askForCodePage(name: string, bytes: Uint8Array): Promise<string> {
  return new Promise((resolve, reject) => {
    const choices = Object.entries(CODE_PAGES).flatMap(([script, encoding]) => {
      const text = decoded(bytes, encoding);
      const lines = text?.split(/[\r\n]/).filter((line) => /\P{ASCII}/u.test(line)) ?? [];
      const sample = lines.find((line) => /->|=>|::=/.test(line)) ?? lines[0];
      const description = sample?.slice(0, SAMPLE_CHARACTERS);
      const label = `${script} (${encoding})`;
      return text === undefined ? [] : [{ label, description, choose: () => resolve(text) }];
    });
    if (choices.length === 0) {
      throw new Error(`the file ${name} is not text.`);
    }
    const question = `${name} is not Unicode. Which of these reads right?`;
    const giveUp = () => reject(new Error(`the file ${name} was not opened.`));
    showMenu("Encoding", part("open", HTMLElement), [question, ...choices], giveUp);
  });
}

export async function textOf(file: File): Promise<string> {
  if (file.size > MOST_BYTES) {
    throw new Error(`the file ${file.name} is too large to be a grammar.`);
  }
  const buffer = await file.arrayBuffer().catch((cause: unknown) => {
    throw new Error(`the browser cannot read ${file.name}. Is it a folder?`, { cause });
  });
  const bytes = new Uint8Array(buffer);
  return decoded(bytes, unicodeOf(bytes)) ?? askForCodePage(file.name, bytes);
}
