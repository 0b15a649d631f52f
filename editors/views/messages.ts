// What a page and its controller say to each other.
import type { Comparison, Hand, HandMove, Limits, OpenedRun, Part, Range } from "./protocol";

export type View = "chart" | "derivation";

export type PanelState =
  | { kind: "running"; word: string }
  | { kind: "failed"; message: string }
  | { kind: "done"; run: OpenedRun; file: string; view: View };

export type ToPanel =
  | PanelState
  | { kind: "outdated" }
  | { kind: "updated"; run: OpenedRun }
  | { kind: "answer"; id: number; result?: unknown; failure?: string };

export type Question =
  { command: "showSteps"; step: number } | ({ command: "showPage" } & Part & Limits);

/** What is in view: a page of the chart, or else the first step of the derivation's picture. */
export type Place = Part & { step?: number };

export type FromPanel =
  | { kind: "ready" | "cancel" | "runAgain" | "more" | "chooseEngine" | "addTest" | "export" }
  | { kind: "deriveByHand" }
  | { kind: "ask"; id: number; question: Question }
  | { kind: "view"; view: View }
  | { kind: "at"; place: Place }
  | { kind: "reveal"; ranges: Range[]; focus: boolean };

export type ToHand =
  { kind: "shown"; view: Hand; file: string } | { kind: "failed"; message: string };

export type FromHand =
  | { kind: "ready" | "cancel" | "chooseGoal" }
  | { kind: "go"; moves: HandMove[] }
  | { kind: "ask"; limits?: Limits }
  | { kind: "addTest"; word: string }
  | { kind: "reveal"; ranges: Range[] };

export type ToComparison =
  | { kind: "running" }
  | { kind: "shown"; view: Comparison; file: string }
  | { kind: "failed"; message: string };

export type FromComparison =
  | { kind: "ready" | "cancel" }
  | { kind: "compare"; limits?: Limits }
  | { kind: "run"; word: string }
  | { kind: "addTest"; word: string; expected: "accept" | "reject" };
