// The page for deriving by hand: shows what the controller sends, and hands on keys.
import type { FromHand, ToHand } from "../messages";
import { isOwnKey, post } from "./api";
import { Board } from "./board";
import { button, element, sentence, withCode } from "./dom";

let board: Board | undefined;
/** The keys that were pressed while a move was on its way. They are meant for its result. */
let early: string[] | undefined;

function send(message: FromHand): void {
  early = message.kind === "go" ? [] : early;
  post(message);
}

function press(key: string): void {
  if (early === undefined) {
    board?.actionOf(key)?.();
  } else {
    early.push(key);
  }
}

addEventListener("message", ({ data }: MessageEvent<ToHand>) => {
  const keys = early ?? [];
  early = undefined;
  if (data.kind === "shown") {
    board = new Board(data.view, data.file, send, board);
    document.body.replaceChildren(board.root);
    board.enter();
    keys.forEach(press);
  } else {
    board = undefined;
    const actions = element(
      "div",
      "toolbar",
      button("Try again", () => send({ kind: "ready" })),
      button("Another goal…", () => send({ kind: "chooseGoal" })),
    );
    const problem = element("p", "problem", ...withCode(`${sentence(data.message)}.`));
    document.body.replaceChildren(element("main", "", problem, actions));
  }
});

addEventListener("keydown", (event) => {
  if (isOwnKey(event) && board?.actionOf(event.key)) {
    event.preventDefault();
    press(event.key);
  }
});

send({ kind: "ready" });
