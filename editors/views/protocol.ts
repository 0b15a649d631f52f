// The server's commands and their results.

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
  /** Why the test string is rejected whatever the rules are. */
  slip?: string;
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
  /** What the `%language` expects of the word. */
  stated: Expectation;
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

export interface HandMove {
  /** Null for the end of a turn. */
  rule: string | null;
  at: number;
}

export interface HandRequest extends Limits {
  goal?: string;
  moves: HandMove[];
  ask?: boolean;
  way?: HandMove[];
}

export interface Place {
  move: HandMove;
  label: string;
  symbols: number[];
  along: number[];
  result: Piece[];
}

export interface RuleOption {
  text: string;
  ranges: Range[];
  places: Place[];
}

export interface Hand {
  goal: string | null;
  status: "open" | "reached" | "word" | "stuck" | "tooLong";
  message: string;
  note: string | null;
  moves: HandMove[];
  steps: (Omit<Step, "ranges"> & { moves: number })[];
  form: { text: string; at: number | null; terminal: boolean; produced: boolean }[];
  rules: RuleOption[];
  newWord: string | null;
  reach: {
    answer: "yes" | "no" | "unknown";
    message: string;
    hint: HandMove | null;
    way: HandMove[];
    backTo: number | null;
    offer: Offer | null;
  } | null;
}

export interface Side {
  name: string;
  verdict: Result["verdict"];
  reason: string;
  steps: (Omit<Step, "ranges"> & { foldedBefore: number })[];
}

export interface Comparison {
  verdict: "different" | "same" | "unknown";
  title: string;
  message: string;
  word: string | null;
  sides: Side[];
  notes: string[];
  offer: Offer | null;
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
  /** What the stated language says of a counterexample. */
  expected?: Expectation;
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
  derive: { argument: HandRequest & { quiet: true }; result: Hand };
  compare: {
    argument: Limits & { name: string; other: string; text?: string };
    result: Comparison;
  };
}
