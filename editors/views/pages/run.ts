// A finished run: its verdict, and tabs for the algorithm's chart and the derivation.
import type { View } from "../messages";
import type { OpenedRun } from "../protocol";
import { blame, isFailure, shownWord } from "../results";
import { ChartView } from "./chart";
import { DerivationView } from "./derivation";
import { button, element, sentence, singleButton, withCode } from "./dom";
import { send } from "./host";
import type { Stepper } from "./stepper";

interface Tab {
  name: View;
  handle: HTMLElement;
  view: Stepper;
}

export class RunView {
  readonly root: HTMLElement;
  private readonly tabs: Tab[] = [];
  private active?: Tab;
  private readonly summary = element("div", "summary");
  private readonly account = element("p", "note account");
  private readonly handles = element("span", "tabs");
  private readonly stage = element("div", "stage");
  private readonly export = button("Export…", () => send({ kind: "export" }));
  private readonly banner = element(
    "p",
    "banner",
    "The file has changed since this run.",
    button("Run again", () => send({ kind: "runAgain" })),
  );

  constructor(
    run: OpenedRun,
    private readonly file: string,
  ) {
    this.handles.role = "tablist";
    this.addTab("chart", run.algorithm, new ChartView(run.algorithm, (now) => this.update(now)));
    const actions = element(
      "span",
      "controls",
      run.line === null && singleButton("Add as test", () => send({ kind: "addTest" })),
      button("By hand", () => send({ kind: "deriveByHand" }), "Derive this word by hand"),
      button("Engine…", () => send({ kind: "chooseEngine" })),
      this.export,
    );
    this.banner.hidden = !run.stale;
    const [header, bar] = [
      element("header", "", actions, this.summary),
      element("nav", "", this.handles),
    ];
    this.root = element("main", "run", header, this.banner, bar, this.stage);
    this.update(run);
  }

  /** Call this once the view is in the page, since a tab scrolls to its step. */
  openTab(name: View): void {
    this.active = this.tabs.find((tab) => tab.name === name) ?? this.tabs[0];
    this.tabs.forEach((tab) => (tab.handle.ariaSelected = String(tab === this.active)));
    this.stage.replaceChildren(this.active?.view.root ?? "");
    this.active?.view.open(this.account);
  }

  markOutdated(): void {
    this.banner.hidden = false;
  }

  actionOf(key: string): (() => void) | undefined {
    const tab = this.tabs.find(({ name }) => name.startsWith(key));
    return tab ? () => tab.handle.click() : this.active?.view.actionOf(key);
  }

  /** The algorithm has its turn after the verdict, and may even be the first to give one. */
  update(run: OpenedRun): void {
    this.summary.replaceChildren(...headerOf(run));
    this.account.replaceChildren(`${this.file} · `, ...withCode(run.account));
    this.export.hidden = run.tried.length === 0;
    const steps = run.steps ?? run.closest?.steps;
    if (steps !== undefined && this.tabs.length === 1) {
      const label = run.closest ? "Closest derivation" : "Derivation";
      this.addTab("derivation", label, new DerivationView(steps));
    } else if (steps === undefined && this.tabs.length > 1) {
      this.tabs.pop()?.handle.remove();
      this.openTab("chart");
    }
  }

  private addTab(name: View, label: string, view: Stepper): void {
    const handle = button(label, () => {
      this.openTab(name);
      send({ kind: "view", view: name });
    });
    Object.assign(handle, { role: "tab", title: `${label} (${name[0]})` });
    this.tabs.push({ name, view, handle });
    this.handles.append(handle);
  }
}

function faultOf(run: OpenedRun): string | undefined {
  if (isFailure(run)) {
    return "Test failed. ";
  }
  const stated = `But it is ${run.stated === "accept" ? "in" : "not in"} the stated language. `;
  return isFailure({ ...run, expected: run.stated }) ? stated : undefined;
}

function headerOf(run: OpenedRun): (HTMLElement | string)[] {
  const fault = faultOf(run);
  const failure = fault !== undefined && element("strong", "failure", fault);
  const reason = sentence(run.reason);
  const more = run.offer && button(`Give it ${run.offer.label}`, () => send({ kind: "more" }));
  return [
    element(
      "h1",
      "",
      element("span", "word", shownWord(run.word)),
      " is ",
      element("span", `verdict ${run.verdict}`, run.verdict),
    ),
    " ",
    element("p", "reason", failure, ...withCode(reason), more),
    ...blame(run).map((sentence) => element("p", "blame", ...withCode(sentence))),
  ];
}
