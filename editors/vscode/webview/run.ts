// A finished run: its verdict, and tabs for its derivation and chart.
import type { ShownRun } from "../src/protocol";
import { effort, isFailure, shownWord } from "../src/results";
import { ChartView } from "./chart";
import { DerivationView } from "./derivation";
import { button, element } from "./dom";
import { send } from "./host";
import type { Stepper } from "./stepper";

interface Tab {
  key: string;
  handle: HTMLElement;
  view: Stepper;
}

export class RunView {
  readonly root: HTMLElement;
  private readonly tabs: Tab[] = [];
  private active?: Tab;
  private readonly stage = element("div", "stage");
  private readonly banner = element(
    "p",
    "banner",
    "The file has changed since this run.",
    button("Run again", () => send({ kind: "runAgain" })),
  );

  constructor(run: ShownRun, file: string) {
    if (run.derivation) {
      this.addTab("Derivation", "d", new DerivationView(run.derivation));
    }
    this.addTab("Chart", "c", new ChartView(run.chart));
    const hasPicture = run.derivation !== null || run.chart.pages.length > 0;
    const handles = element("span", "tabs", ...this.tabs.map(({ handle }) => handle));
    handles.role = "tablist";
    const actions = element(
      "span",
      "controls",
      run.line === null && button("Add as test", () => send({ kind: "addTest" })),
      button("Engine…", () => send({ kind: "chooseEngine" })),
      hasPicture && button("Export…", () => send({ kind: "export" })),
    );
    this.banner.hidden = !run.stale;
    const bar = element("nav", "toolbar", handles, actions);
    this.root = element("main", "", headerOf(run, file), this.banner, bar, this.stage);
  }

  /** Call this once the view is in the page, since a tab scrolls to its step. */
  openFirstTab(): void {
    if (this.tabs[0]) {
      this.open(this.tabs[0]);
    }
  }

  markOutdated(): void {
    this.banner.hidden = false;
  }

  actionOf(key: string): (() => void) | undefined {
    const tab = this.tabs.find((tab) => tab.key === key);
    return tab ? () => this.open(tab) : this.active?.view.actionOf(key);
  }

  private addTab(name: string, key: string, view: Stepper): void {
    const tab: Tab = { key, view, handle: button(name, () => this.open(tab)) };
    Object.assign(tab.handle, { role: "tab", title: `${name} (${key})` });
    this.tabs.push(tab);
  }

  private open(tab: Tab): void {
    this.active = tab;
    this.tabs.forEach((other) => (other.handle.ariaSelected = String(other === tab)));
    this.stage.replaceChildren(tab.view.root);
    tab.view.go();
  }
}

function headerOf(run: ShownRun, file: string): HTMLElement {
  const failure = isFailure(run) && element("strong", "failure", "Test failed. ");
  const reason = run.reason.charAt(0).toUpperCase() + run.reason.slice(1);
  return element(
    "header",
    "",
    element(
      "h1",
      "",
      element("span", "word", shownWord(run.word)),
      " is ",
      element("span", `verdict ${run.verdict}`, run.verdict),
    ),
    element("p", "reason", failure, ...withCode(reason)),
    element("p", "note", `${file} · ${effort(run)}`),
  );
}

/** The server puts symbols between backticks. */
function withCode(text: string): (HTMLElement | string)[] {
  return text
    .split(/`(.+?)`/)
    .map((piece, index) => (index % 2 === 1 ? element("code", "", piece) : piece));
}
