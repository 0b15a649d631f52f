// What the extension and its panel say to each other.
import type { ShownRun } from "../protocol";

export type PanelState =
  | { kind: "running"; word: string }
  | { kind: "failed"; message: string }
  | { kind: "done"; run: ShownRun; file: string };

export type ToPanel = PanelState | { kind: "outdated" };

export type FromPanel =
  | { kind: "ready" | "cancel" | "runAgain" | "chooseEngine" | "addTest" | "export" }
  | { kind: "revealRule"; step: number; focus: boolean };
