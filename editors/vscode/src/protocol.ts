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
  reason: string;
  millis: number;
  /** The grammar changed during the run. */
  stale: boolean;
}

export interface Step {
  /** 0 is the start form. */
  number: number;
  foldedBefore: number;
  pieces: { text: string; produced: boolean; rewritten: boolean }[];
  rule: string;
  ranges: Range[];
}

export interface Derivation {
  total: number;
  svg: string;
  steps: Step[];
}

export interface Chart {
  text: string;
  note: string | null;
  pages: { title: string; svg: string }[];
}

export interface ShownRun extends Result {
  derivation: Derivation | null;
  chart: Chart;
}

/** A word, or the test on a line, counted from 0. Given both, the line only breaks ties. */
export interface Subject {
  word?: string;
  line?: number;
}

export type Format = "svg" | "dot" | "latex";

export interface Commands {
  listTests: { argument: { results?: true }; result: ListedTest[] };
  runTest: { argument: Subject & { quiet: true }; result: Result };
  runAllTests: { argument: object; result: Result[] };
  showRun: { argument: Subject; result: ShownRun };
  export: { argument: Subject & { format: Format; chart: boolean }; result: { text: string } };
}
