import type { Workbench } from "../workbench.mts";
import type { Workspace } from "../workspace.mts";

/** Tests by their names. Each starts with no editor open. */
export type Cases = Record<string, (code: Workbench, workspace: Workspace) => Promise<void>>;
