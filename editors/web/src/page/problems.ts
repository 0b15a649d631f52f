// The list of diagnostics below the editor.
import { button, element, sentence, withCode } from "../../../views/pages/dom";
import type { Range } from "../../../views/protocol";
import type { Diagnostic } from "../service/requests";

const SEVERITIES = { 1: "error", 2: "warning", 3: "info", 4: "hint" } as const;
const MOST_LISTED = 50;

export function severityOf({ severity }: Diagnostic): (typeof SEVERITIES)[1 | 2 | 3 | 4] {
  return SEVERITIES[severity];
}

/** It leaves out the lines of help that are in `said`, and adds its own. */
export function explanation({ message }: Diagnostic, said = new Set<string>()): HTMLElement {
  const [title = "", ...help] = message.split("\n");
  const details = help.filter((line) => !said.has(line) && said.add(line));
  return element(
    "span",
    "explanation",
    element("span", "title", ...withCode(sentence(title))),
    ...details.map((line) => element("span", "detail", ...withCode(line))),
  );
}

export class Problems {
  private shown?: string;

  constructor(
    private readonly root: HTMLElement,
    private readonly goTo: (range: Range) => void,
    private readonly offerFixes: (range: Range, anchor: HTMLElement) => void,
  ) {}

  show(diagnostics: Diagnostic[]): void {
    const listed = diagnostics.toSorted((a, b) => a.severity - b.severity).slice(0, MOST_LISTED);
    // Reports follow each verdict, and a new list would take the focus from the old one.
    const key = JSON.stringify([listed, diagnostics.length]);
    if (key !== this.shown) {
      this.shown = key;
      const rest = diagnostics.length - listed.length;
      const more = rest > 0 ? [element("li", "calm", `and ${rest} more`)] : [];
      const none = listed.length === 0 ? [element("li", "calm", "No errors or warnings")] : [];
      const said = new Set<string>();
      this.root.replaceChildren(
        ...listed.map((found) => this.rowOf(found, said)),
        ...more,
        ...none,
      );
    }
  }

  private rowOf(found: Diagnostic, said: Set<string>): HTMLElement {
    const { range } = found;
    const line = `line ${range.start.line + 1}`;
    const place = button(line, () => this.goTo(range), `Go to the ${severityOf(found)} on ${line}`);
    place.className = "place";
    const fixes: HTMLElement = button("Fixes…", () => this.offerFixes(range, fixes));
    return element("li", severityOf(found), place, explanation(found, said), fixes);
  }
}
