// The panel's script: shows what the controller sends, and hands keys to the view.
import { shownWord } from "../results";
import { isOwnKey } from "./api";
import { button, element } from "./dom";
import { listen, send } from "./host";
import { RunView } from "./run";

let view: RunView | undefined;

function showNotice(text: string, action: HTMLElement): void {
  view = undefined;
  document.body.replaceChildren(element("main", "", element("p", "notice", text, action)));
}

listen((message) => {
  switch (message.kind) {
    case "running":
      showNotice(
        `Running ${shownWord(message.word)}…`,
        button("Cancel", () => send({ kind: "cancel" })),
      );
      break;
    case "failed":
      showNotice(
        `No verdict: ${message.message}`,
        button("Run again", () => send({ kind: "runAgain" })),
      );
      break;
    case "done":
      view = new RunView(message.run, message.file);
      document.body.replaceChildren(view.root);
      view.openTab(message.view);
      break;
    case "updated":
      view?.update(message.run);
      break;
    case "outdated":
      view?.markOutdated();
  }
});

addEventListener("keydown", (event) => {
  const action = isOwnKey(event) ? view?.actionOf(event.key) : undefined;
  if (action) {
    event.preventDefault();
    action();
  }
});

// What a view says about keys depends on whether it gets them.
const noteFocus = () => document.body.classList.toggle("focused", document.hasFocus());
addEventListener("focus", noteFocus);
addEventListener("blur", noteFocus);
noteFocus();

send({ kind: "ready" });
