// What the page and a worker say to each other. `server/src/web/requests.rs` has the other side.
import type { Range } from "../../../views/protocol";

export type Position = Range["start"];

export interface TextEdit {
  range: Range;
  newText: string;
}

export interface WorkspaceEdit {
  changes: Record<string, TextEdit[]>;
}

export interface Command {
  title: string;
  command: string;
  arguments: [object];
}

export interface Diagnostic {
  range: Range;
  severity: 1 | 2 | 3 | 4;
  code: string;
  message: string;
  /** The only tag says that the text is of no use. */
  tags?: number[];
}

export interface Lens {
  range: Range;
  command: Command;
}

export interface Report {
  diagnostics: Diagnostic[];
  lenses: Lens[];
}

export interface Tokens {
  legend: string[];
  data: number[];
}

export interface Action {
  title: string;
  edit?: WorkspaceEdit;
  command?: Command;
}

export interface Completion {
  label: string;
  detail: string;
  filterText?: string;
  textEdit: TextEdit;
}

type None = Record<string, never>;
interface At {
  position: Position;
}

export interface Questions {
  report: { argument: None; result: Report };
  tokens: { argument: None; result: Tokens };
  formatting: { argument: None; result: TextEdit[] };
  conversions: { argument: None; result: { offered: Command[]; refused: Command[] } };
  pasted: {
    argument: None;
    result: { edits: TextEdit[]; notes: string[] } | null;
  };
  hover: { argument: At; result: { contents: { value: string }; range: Range } | null };
  completion: { argument: At; result: Completion[] };
  highlights: { argument: At; result: { range: Range }[] };
  rename: { argument: At & { name: string }; result: TextEdit[] };
  actions: {
    argument: { range: Range; context: { diagnostics: []; triggerKind: 1 } };
    result: Action[];
  };
}

export interface Opened {
  text: string;
  /** What was guessed on the way in. */
  notes: string[];
}

export type Request =
  | "turn"
  | { execute: Omit<Command, "title"> }
  | { open: { name: string; text: string } }
  | { ask: Partial<Record<keyof Questions, object>> };

export interface Settings {
  engine: string;
  suggestRepairs: boolean;
  suggestFormFixes: boolean;
}

export interface Answer {
  result?: unknown;
  error?: string;
  /** Their types are the protocol's: 1 for an error, 2 for a warning. */
  messages: { type: number; message: string }[];
  edit: WorkspaceEdit | null;
  /** If there are new verdicts. */
  report?: Report;
}

export interface ToWorker {
  module: WebAssembly.Module;
  /** Unless the worker has it already. */
  draft?: { text: string; settings: Settings };
  request: Request;
}

export type FromWorker = Answer | { crash: string };
