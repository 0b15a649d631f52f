// The box above an exercise's text: what the task is, and how to hand in.
import { button, element } from "../../../views/pages/dom";
import type { Sheet } from "../model/sheet";
import { lostLines, type Task, taskIn } from "../model/task";
import { part } from "./parts";

const FORMS: Partial<Record<string, string>> = {
  chomsky: "Chomsky",
  greibach: "Greibach",
  kuroda: "Kuroda",
  penttonen: "Penttonen",
};

export class ExerciseBox {
  private readonly root = part("exercise", HTMLDetailsElement);
  private readonly task = part("task", HTMLElement);
  private shown?: string;

  constructor(private readonly restoreTask: () => void) {}

  show({ text, hidesRepairs, given }: Sheet): void {
    this.root.hidden = !hidesRepairs;
    part("convert", HTMLElement).hidden = hidesRepairs ?? false;
    const task = hidesRepairs && taskIn(given?.text ?? text);
    const isMaimed = task && given !== undefined && lostLines(given.text, text).length > 0;
    const key = JSON.stringify([task, isMaimed]);
    if (task && key !== this.shown) {
      this.shown = key;
      const warning = "Your text lacks a line of the task, so the answer is not fully checked. ";
      const lost = element("p", "lost", warning, button("Put it back", this.restoreTask));
      this.task.replaceChildren(
        ...(task.prose.length > 0 ? [element("p", "prose", task.prose.join("\n"))] : []),
        element("p", "", ...demands(task)),
        ...(isMaimed ? [lost] : []),
      );
    }
  }
}

function demands({ language, form, tests, hasRules }: Task): (string | HTMLElement)[] {
  const code = (text: string) => element("code", "", text);
  const name = FORMS[form?.toLowerCase() ?? ""];
  const ofForm = name ? [`is in ${name} normal form`] : form && ["has the form ", code(form)];
  const wishes = [
    language && ["generates ", code(language)],
    ofForm,
    tests > 0 && [tests === 1 ? "passes the test" : `passes the ${tests} tests`],
  ].filter((wish) => Array.isArray(wish));
  if (wishes.length === 0) {
    return ["Write your answer below."];
  }
  const joint = (index: number) => (index === 0 ? "" : index < wishes.length - 1 ? ", " : " and ");
  return [
    hasRules ? "Your answer, below, must be a grammar that " : "Write a grammar that ",
    ...wishes.flatMap((wish, index) => [joint(index), ...wish]),
    ".",
  ];
}
