// The way to the controller.
import type { FromPanel, Question, ToPanel } from "../messages";
import type { Commands } from "../protocol";
import { post } from "./api";

const waiting = new Map<number, (answer: Extract<ToPanel, { kind: "answer" }>) => void>();
let asked = 0;

export function send(message: FromPanel): void {
  post(message);
}

/** Asks the server for some steps or a page of the run that is shown. */
export function ask<Q extends Question>(question: Q): Promise<Commands[Q["command"]]["result"]> {
  const id = (asked += 1);
  send({ kind: "ask", id, question });
  return new Promise((resolve, reject) =>
    waiting.set(id, ({ result, failure }) => {
      waiting.delete(id);
      if (failure === undefined) {
        resolve(result as Commands[Q["command"]]["result"]);
      } else {
        reject(new Error(failure));
      }
    }),
  );
}

export function listen(receive: (message: Exclude<ToPanel, { kind: "answer" }>) => void): void {
  addEventListener("message", ({ data }: MessageEvent<ToPanel>) =>
    data.kind === "answer" ? waiting.get(data.id)?.(data) : receive(data),
  );
}
