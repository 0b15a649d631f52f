// The server's commands and their results. The panel shares these, so nothing here imports vscode.

export interface Range {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

export type Expectation = "accept" | "reject" | null;

export interface ListedTest {
  range: Range;
  word: string;
  expected: Expectation;
  /** If it is asked for: the last run of the test on this grammar, in the background or not. */
  result?: Result | null;
}

export interface Result {
  /** Counted from 1; null for a word that is no test of the file. */
  line: number | null;
  word: string;
  expected: Expectation;
  verdict: "accepted" | "rejected" | "unknown";
  engine: string;
  tried: string[];
  reason: string;
  millis: number;
  /** The grammar changed during the run. */
  stale: boolean;
  /** The derivation that gets closest to a rejected word. */
  closest?: { sentence: string; steps: number };
  /** For a `reject` test that fails, the worst first. */
  suspects?: { rule: string; line: number; reason: string }[];
}

export interface Piece {
  text: string;
  produced: boolean;
  rewritten: boolean;
}

export interface Step {
  /** 0 is the start form. */
  number: number;
  pieces: Piece[];
  rule: string;
  ranges: Range[];
}

export interface Derivation {
  total: number;
  svg: string;
  note: string | null;
  steps: Step[];
}

/** Seconds and megabytes, in place of the settings. */
export interface Limits {
  timeout?: number;
  memory?: number;
}

export interface Offer extends Required<Limits> {
  label: string;
}

export interface OpenedRun extends Result {
  algorithm: string;
  account: string;
  /** Those of the derivation; null unless the word is accepted. */
  steps: number | null;
  offer: Offer | null;
}

/** All count from 1. */
export interface Part {
  page?: number;
  row?: number;
  symbol?: number;
}

export interface Page {
  number: number;
  title: string;
  explanation: string[];
  notes: string[];
  svg: string;
  ranges: Range[];
  rows: { number: number; caption: string }[];
  items: Record<string, { why: string; sources: string[]; partners: string[]; ranges: Range[] }>;
  earlier: number | null;
  later: number | null;
}

export interface ChartPage {
  result: OpenedRun;
  guide: string | null;
  total: number;
  leading: number;
  outline: { page: number; label: string; pieces: Piece[]; remark: string }[];
  page: Page | null;
  offer: Offer | null;
}

export interface WordList {
  title: string;
  entries: { word: string; length: string; isTest: boolean }[];
  finite: boolean;
  reason: string | null;
  stale: boolean;
}

interface OfRun {
  run: number;
  quiet?: true;
}

/** A word, or the test on a line, counted from 0. Given both, the line only breaks ties. */
export interface Subject extends Limits {
  word?: string;
  line?: number;
}

export type Format = "svg" | "dot" | "latex";

export interface Commands {
  listTests: { argument: { results?: true }; result: ListedTest[] };
  runTest: { argument: Subject & { quiet: true }; result: Result };
  runAllTests: { argument: object; result: Result[] };
  openRun: { argument: Subject; result: OpenedRun & { run: number } };
  showSteps: { argument: OfRun & { step: number }; result: Derivation };
  showPage: { argument: OfRun & Part & Limits; result: ChartPage };
  exportRun: {
    argument: OfRun & Part & { format: Format; chart: boolean; step?: number };
    result: { text: string };
  };
  shortestWords: { argument: { count?: number; quiet: true }; result: WordList };
}
