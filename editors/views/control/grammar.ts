// What the controllers need of an open grammar. VS Code and the playground each provide it.
import type { Commands, Range } from "../protocol";

export interface Grammar {
  /** That of the file, without its folder. */
  readonly name: string;
  execute<Name extends keyof Commands>(
    name: Name,
    argument: Commands[Name]["argument"],
    signal?: AbortSignal,
  ): Promise<Commands[Name]["result"]>;
  /** Selects these parts of the text. */
  reveal(ranges: Range[], focus: boolean): Promise<void>;
  lines(): Promise<string[]>;
  /** Adds text at the end of a line, counted from 0. */
  append(line: number, text: string): Promise<void>;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Of several requests for the same thing, only the last is wanted. */
export class Latest {
  private controller = new AbortController();

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  cancel(): void {
    this.controller.abort();
  }

  /** Cancels the last request, and gives the signal for the next. */
  renew(): AbortSignal {
    this.cancel();
    this.controller = new AbortController();
    return this.signal;
  }
}
