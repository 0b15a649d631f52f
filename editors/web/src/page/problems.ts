// The list of diagnostics below the editor.
import { button, element, sentence, withCode } from "../../../views/pages/dom";
import type { Range } from "../../../views/protocol";
import type { Diagnostic, Report } from "../service/requests";
import { verdictsOf } from "../service/verdicts";

const SEVERITIES = { 1: "error", 2: "warning", 3: "info", 4: "hint" } as const;
const MOST_LISTED = 50;
/** Fixes are looked for once the list has been left alone for this long. */
const PAUSE_MILLISECONDS = 400;

export interface FixesHost {
  hasFixes(range: Range): Promise<boolean>;
  offerFixes(range: Range, anchor: HTMLElement): void;
}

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

/** A button that shows once `look` has found a fix. It has its room before, so that nothing jumps. */
export class FixesButton {
  readonly element: HTMLElement;

  constructor(
    private readonly range: Range,
    private readonly host: FixesHost,
  ) {
    this.element = button("Fixes…", () => host.offerFixes(range, this.element));
    this.element.className = "fixes sought";
  }

  look(): void {
    const show = (isFound: boolean) => (this.element.className = isFound ? "fixes" : "fixes none");
    // If an edit ends the search, the next report starts another.
    this.host.hasFixes(this.range).then(show, () => undefined);
  }
}

export class Problems {
  private shown?: string;
  private pause?: ReturnType<typeof setTimeout>;
  private readonly buttons = new Map<Element, FixesButton>();
  /** The search can take a second for each, so only the rows in sight have one. */
  private readonly sight: IntersectionObserver;

  constructor(
    private readonly root: HTMLElement,
    private readonly host: FixesHost & { goTo(range: Range): void },
  ) {
    const look = ({ isIntersecting, target }: IntersectionObserverEntry) =>
      isIntersecting && this.buttons.get(target)?.look();
    this.sight = new IntersectionObserver((rows) => rows.forEach(look), { root });
  }

  show(report: Report): void {
    const { diagnostics } = report;
    const listed = diagnostics
      .toSorted((a, b) => a.severity - b.severity || a.range.start.line - b.range.start.line)
      .slice(0, MOST_LISTED);
    const rest = diagnostics.length - listed.length;
    const last = listed.length === 0 ? allClear(report) : rest > 0 && `and ${rest} more`;
    // Reports follow each verdict, and a new list would take the focus from the old one.
    const key = JSON.stringify([listed, last]);
    if (key !== this.shown) {
      this.shown = key;
      this.buttons.clear();
      const said = new Set<string>();
      const rows = listed.map((found) => this.rowOf(found, said));
      this.root.replaceChildren(...rows, ...(last ? [element("li", "calm", last)] : []));
    }
    this.sight.disconnect();
    clearTimeout(this.pause);
    const watch = () => this.buttons.forEach((_, row) => this.sight.observe(row));
    this.pause = setTimeout(watch, PAUSE_MILLISECONDS);
  }

  private rowOf(found: Diagnostic, said: Set<string>): HTMLElement {
    const { range } = found;
    const line = `line ${range.start.line + 1}`;
    const hint = `Go to the ${severityOf(found)} on ${line}`;
    const place = button(line, () => this.host.goTo(range), hint);
    place.className = "place";
    const fixes = new FixesButton(range, this.host);
    const row = element("li", severityOf(found), place, explanation(found, said), fixes.element);
    this.buttons.set(row, fixes);
    return row;
  }
}

/** It says "No errors" only if no test can still fail. */
function allClear(report: Report): string {
  const { pending, unknown } = verdictsOf(report);
  if (pending > 0) {
    return "Checking…";
  }
  const open = unknown === 1 ? "1 check has" : `${unknown} checks have`;
  return unknown > 0 ? `Nothing fails so far, but ${open} no verdict` : "No errors or warnings";
}
