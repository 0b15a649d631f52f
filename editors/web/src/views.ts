// The three views beside the editor, and the menus that their buttons open.
import { fieldsOf, readBegun } from "../../views/control/begun";
import { CompareControl, type Other } from "../../views/control/compare";
import { exportsOf } from "../../views/control/exports";
import { HandControl } from "../../views/control/hand";
import { RunControl, type Wish } from "../../views/control/run";
import { addShownAsTest, goalsOf } from "../../views/control/tests";
import type { View } from "../../views/messages";
import type { Subject } from "../../views/protocol";
import type { OpenGrammar } from "./open-grammar";
import { type Anchor, type Choice, showMenu } from "./page/menu";
import { tell } from "./page/notices";
import { part } from "./page/parts";
import { Frame, type Stage } from "./page/stage";
import { download } from "./work/files";

export class Views {
  /** Hears that the user has changed `handState`. `close` and `restoreHand` do not call it. */
  onHandChange: () => void = () => undefined;
  private readonly runs = new RunControl<OpenGrammar>({
    post: (message) => this.runFrame.post(message),
    finished: () => undefined,
    grant: (wish) => this.grant(wish),
    tell,
  });
  private readonly hand = new HandControl<OpenGrammar>({
    post: (message) => this.handFrame.post(message),
    chooseGoal: () => this.chooseGoal(anchorIn(this.handFrame)),
    changed: () => this.onHandChange(),
  });
  private readonly comparison = new CompareControl<OpenGrammar>({
    post: (message) => this.compareFrame.post(message),
    showRun: (_, word) => this.showRun({ word }),
  });
  private readonly runFrame: Frame;
  private readonly handFrame: Frame;
  private readonly compareFrame: Frame;

  constructor(
    private readonly grammar: OpenGrammar,
    private readonly stage: Stage,
  ) {
    const { runs, hand, comparison } = this;
    this.runFrame = new Frame("panel", "Run", stage, runs.receive.bind(runs));
    this.handFrame = new Frame("hand", "By hand", stage, hand.receive.bind(hand));
    this.compareFrame = new Frame(
      "compare",
      "Comparison",
      stage,
      comparison.receive.bind(comparison),
    );
    stage.onTurn = () => hand.begun.length > 0 && this.onHandChange();
  }

  /** The grammar's derivations by hand, as JSON; nothing unless a move has been made. */
  get handState(): object | undefined {
    const { begun } = this.hand;
    const isInFront = this.handFrame.isInFront;
    return begun.length > 0 ? structuredClone({ begun, isInFront }) : undefined;
  }

  /** Takes back a stored `handState`, or what is sound of it. The grammar's text comes first. */
  restoreHand(state: unknown): void {
    const { begun, isInFront } = fieldsOf(state);
    this.hand.restore(this.grammar, readBegun(begun));
    if (this.hand.grammar !== undefined) {
      this.stage.offer(this.handFrame, isInFront === true);
      void this.hand.refresh();
    }
  }

  markOutdated(): void {
    [this.runs, this.hand, this.comparison].forEach((control) => control.markOutdated());
  }

  close(): void {
    [this.runs, this.hand, this.comparison].forEach((control) => control.close());
    this.stage.clear();
  }

  /** Shows a run that nobody has asked for, and so leaves the page where it is. */
  async preview(subject: Subject): Promise<void> {
    if (this.stage.isEmpty) {
      this.runFrame.open(false);
      await this.runs.run(this.grammar, subject, "derivation");
    }
  }

  async showRun(subject: Subject, view?: View): Promise<void> {
    this.enter(this.runFrame, false);
    await this.runs.run(this.grammar, subject, view);
  }

  async compare(other: Other): Promise<void> {
    this.enter(this.compareFrame, false);
    await this.comparison.start(this.grammar, other);
  }

  /** Offers the word that is typed above the view, and those of the tests. */
  async chooseGoal(anchor: Anchor): Promise<void> {
    const tests = await this.grammar.execute("listTests", {});
    const word = part("word", HTMLInputElement).value.trim();
    const typed = word === "" ? [] : [{ word, label: word, description: "as typed" }];
    const goals = goalsOf(tests, this.grammar.editor.selection.start.line, this.hand.begun);
    const choices = [...typed, ...goals].map(
      (goal): Choice => ({ ...goal, literal: true, choose: () => this.derive(goal.word) }),
    );
    showMenu("Goal", anchor, ["The word to derive", ...choices]);
  }

  chooseEngine(anchor: Anchor): void {
    const { service, editor } = this.grammar;
    const choices = ENGINES.map(({ name, about }) => ({
      label: name,
      description: about,
      choose: () => {
        // One that is forgotten would leave the words of other grammars unknown.
        const reminder = part("engine", HTMLElement);
        [reminder.hidden, reminder.textContent] = [name === "auto", `Engine: ${name}`];
        service.cancelCommands();
        service.update(editor.doc, { engine: name });
        return this.runs.runAgain();
      },
    }));
    const heading = `The engine that decides words; now ${service.settings.engine}`;
    showMenu("Engine", anchor, [heading, ...choices]);
  }

  private async derive(goal?: string): Promise<void> {
    this.enter(this.handFrame, true);
    this.hand.begin(this.grammar, goal);
    await this.hand.refresh();
  }

  /** One worker does all runs, so what the user starts ends what is running. */
  private enter(frame: Frame, takesFocus: boolean): void {
    this.grammar.service.cancelCommands();
    frame.open(takesFocus);
    this.stage.bringIntoSight();
  }

  private async grant(wish: Wish): Promise<void> {
    const anchor = anchorIn(this.runFrame);
    if (wish === "chooseEngine") {
      this.chooseEngine(anchor);
      return;
    }
    if (wish === "deriveByHand") {
      return this.derive(this.runs.shown?.run.word);
    }
    const shown = await this.runs.current();
    if (shown !== undefined && wish === "addTest") {
      await this.showRun({ word: shown.run.word, line: await addShownAsTest(shown) });
    } else if (shown !== undefined) {
      const choices = exportsOf(shown).map((picture) => ({
        label: picture.label,
        choose: async () => download(picture.fileName, await picture.write()),
      }));
      showMenu("Export", anchor, choices);
    }
  }
}

/** The button in the frame that was just pressed. */
function anchorIn({ element }: Frame): Anchor {
  const outer = element.getBoundingClientRect();
  const inner = element.contentDocument?.querySelector("button:focus")?.getBoundingClientRect();
  const { left = 0, top = 0, bottom = 0 } = inner ?? {};
  return { left: outer.left + left, top: outer.top + top, bottom: outer.top + bottom };
}
