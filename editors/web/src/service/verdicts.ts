// What a report's lenses say of the verdicts. `server/src/service/lenses.rs` writes their titles.
import type { Report } from "./requests";

export interface Verdicts {
  /** Tests, and the statement, that have not been checked yet. */
  pending: number;
  unknown: number;
  failed: number;
}

export function verdictsOf({ lenses }: Report): Verdicts {
  const count = (title: RegExp) => lenses.filter(({ command }) => title.test(command.title)).length;
  return {
    pending: count(/^(test string|verify the grammar)$/),
    unknown: count(/^(test string: )?\? /),
    failed: count(/^(test string: )?✗ /),
  };
}
