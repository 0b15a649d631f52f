// The lines of a text that set a task: its statement, its form, its comments and its tests.
// They are told by their first characters, so that this needs no worker and never waits.
import type { Sheet } from "./sheet";

const COMMENT = /^\s*(?:\/\/|#)\s*(.*)/;
const TEST = /^\s*(?:\/\/|#)\s*(?:accept|reject|test):/i;
/** An answer cannot change these. */
const DEMANDS = ["language", "form", "kind", "terminals"];
/** These open a part of the rules, or list their symbols. */
const OF_RULES = ["table", "component", "control", "sync", "nonterminals"];

export interface Task {
  /** The comments, less the tests. */
  prose: string[];
  language?: string;
  form?: string;
  tests: number;
  hasRules: boolean;
}

const linesOf = (text: string) => text.split(/\r\n?|\n/);
const isBlank = (line: string) => line.trim() === "";
const squeezed = (line: string) => line.replace(/\s/g, "");

function directiveOf(line: string): string | undefined {
  return /^\s*%(\w+)/.exec(line)?.[1]?.toLowerCase();
}

function argumentOf(text: string, directive: string): string | undefined {
  const line = linesOf(text).find((line) => directiveOf(line) === directive);
  return line?.replace(/^\s*%\w+|\s\/\/.*/g, "").trim();
}

function isRule(line: string): boolean {
  const directive = directiveOf(line);
  return directive ? OF_RULES.includes(directive) : !isBlank(line) && !COMMENT.test(line);
}

/** The stated language, in a spelling that can be compared. */
export function statementOf(text: string): string | undefined {
  const language = argumentOf(text, "language");
  return language && squeezed(language);
}

export function firstRule(text: string): string | undefined {
  return linesOf(text).find(isRule);
}

export function hasRules(text: string): boolean {
  return firstRule(text) !== undefined;
}

export function taskIn(text: string): Task {
  const lines = linesOf(text);
  const prose = lines.flatMap((line) => (TEST.test(line) ? [] : (COMMENT.exec(line)?.[1] ?? [])));
  return {
    prose: prose.filter((line) => !isBlank(line)),
    language: argumentOf(text, "language"),
    form: argumentOf(text, "form"),
    tests: lines.filter((line) => TEST.test(line)).length,
    hasRules: hasRules(text),
  };
}

/** The lines by which the task checks an answer, and which the text lacks. */
export function lostLines(task: string, text: string): string[] {
  const own = new Set(linesOf(text).map(squeezed));
  const checks = (line: string) => TEST.test(line) || DEMANDS.includes(directiveOf(line) ?? "");
  return linesOf(task).filter((line) => checks(line) && !own.has(squeezed(line)));
}

/** The text with those lines back. A directive takes the place of one of its name. */
export function withTask(task: string, text: string): string {
  const lost = lostLines(task, text);
  const [demands, tests] = [lost.filter(directiveOf), lost.filter((line) => !directiveOf(line))];
  const names = demands.map(directiveOf);
  const own = linesOf(text).filter((line) => !names.includes(directiveOf(line)));
  return lost.length === 0 ? text : paragraphs(demands, own, tests);
}

/** Whether pasted text is the answer to the open task, and not another grammar. */
export function isAnswer({ text, hidesRepairs, given }: Sheet, pasted: string): boolean {
  const [own, other] = [statementOf(given?.text ?? text), statementOf(pasted)];
  const isOpenTask = !hasRules(text) && taskIn(text).tests + (statementOf(text) ? 1 : 0) > 0;
  return (hidesRepairs ?? isOpenTask) && hasRules(pasted) && (other ?? own) === own;
}

/** The sheet's text, with the answer in place of its rules. */
export function answered({ text, hidesRepairs, given }: Sheet, answer: string): string {
  const task = linesOf(hidesRepairs && given ? withTask(given.text, text) : text);
  const demanded = task.map(directiveOf).filter((name) => DEMANDS.includes(name ?? ""));
  const rules = linesOf(answer).filter((line) => !demanded.includes(directiveOf(line)));
  const [said, named] = [new Set(rules.map(squeezed)), rules.flatMap((l) => directiveOf(l) ?? [])];
  const stays = (line: string) =>
    isBlank(line) ||
    !(isRule(line) || said.has(squeezed(line)) || named.includes(directiveOf(line) ?? ""));
  const firstRule = task.findIndex(isRule);
  const place = firstRule < 0 ? task.length : firstRule;
  return paragraphs(task.slice(0, place).filter(stays), rules, task.slice(place).filter(stays));
}

function paragraphs(...groups: string[][]): string {
  const texts = groups.map((lines) =>
    lines
      .join("\n")
      .replace(/^\s*\n/, "")
      .trimEnd(),
  );
  return `${texts.filter((text) => text !== "").join("\n\n")}\n`;
}
