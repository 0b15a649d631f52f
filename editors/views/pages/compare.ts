// The script of the panel that compares two grammars.
import type { FromComparison, ToComparison } from "../messages";
import type { Comparison, Side } from "../protocol";
import { post } from "./api";
import { button, element, sentence, singleButton, withCode } from "./dom";
import { row } from "./rows";

const send: (message: FromComparison) => void = post;

function sideOf({ name, verdict, reason, steps }: Side, index: number): HTMLElement {
  const rows = steps.flatMap(({ number, foldedBefore, pieces, rule }) => {
    const marked = pieces.map((piece) => ({ ...piece, produced: piece.produced && number > 0 }));
    const made = row(`step-${index}-${number}`, number > 0 ? `${number} ⇒` : "", marked, rule);
    made.role = null;
    return [foldedBefore > 0 && element("span", "fold", `⋮ ${foldedBefore} more`), made];
  });
  return element(
    "section",
    "side",
    element("h2", "", `${name}: `, element("span", `verdict ${verdict}`, verdict)),
    element("p", "reason", ...withCode(sentence(reason))),
    rows.length > 0 && element("div", "steps", ...rows),
  );
}

function actionsOf({ word, offer }: Comparison, file: string): HTMLElement {
  const add = (expected: "accept" | "reject") =>
    word !== null &&
    singleButton(`Test: must ${expected}`, () => send({ kind: "addTest", word, expected }));
  const limits = offer ? { timeout: offer.timeout, memory: offer.memory } : undefined;
  return element(
    "div",
    "toolbar",
    word !== null && element("span", "note", `In ${file}:`),
    add("accept"),
    add("reject"),
    word !== null && button("Show the run", () => send({ kind: "run", word })),
    offer && button(`Look further, with ${offer.label}`, () => send({ kind: "compare", limits })),
  );
}

function contentOf(message: ToComparison): (HTMLElement | false)[] {
  const again = button("Compare again", () => send({ kind: "compare" }));
  switch (message.kind) {
    case "running": {
      const cancel = button("Cancel", () => send({ kind: "cancel" }));
      return [element("p", "notice", "Comparing…", cancel)];
    }
    case "failed":
      return [element("p", "problem", "Not compared: ", ...withCode(message.message), again)];
    case "shown": {
      const { view, file } = message;
      return [
        element("h1", view.verdict, ...withCode(view.title)),
        element("p", "", ...withCode(view.message)),
        view.stale && element("p", "banner", "A file has changed since.", again),
        actionsOf(view, file),
        ...view.sides.map(sideOf),
        ...view.notes.map((note) => element("p", "note", ...withCode(note))),
      ];
    }
  }
}

addEventListener("message", ({ data }: MessageEvent<ToComparison>) =>
  document.body.replaceChildren(element("main", "", ...contentOf(data))),
);

send({ kind: "ready" });
