// Messages to the user, in a corner of the page.
import { messageOf } from "../../../views/control/grammar";
import { button, element, sentence, withCode } from "../../../views/pages/dom";
import { Cancelled } from "../service/lane";
import { part } from "./parts";

const READING_MILLISECONDS = 8000;
const MOST_NOTICES = 3;

interface Extras {
  /** A problem stays until it is closed, and so does a message with notes. */
  isProblem?: boolean;
  notes?: string[];
  sequels?: Record<string, () => unknown>;
}

/** Gives the function that takes the message away. */
export function tell(message: string, extras: Extras = {}): () => void {
  const { isProblem = false, notes = [], sequels = {} } = extras;
  const close = () => notice.remove();
  const buttons = Object.entries(sequels).map(([label, sequel]) =>
    button(label, () => {
      close();
      attempt(sequel);
    }),
  );
  const items = notes.map((note) => element("li", "", ...withCode(note)));
  // A message that starts with a file's name keeps its case.
  const notice = element(
    "div",
    isProblem ? "notice problem" : "notice",
    element("p", "", ...withCode(/^\S+\.\w/.test(message) ? message : sentence(message))),
    ...buttons,
    button("×", close, "Close the message"),
    items.length > 0 && element("ul", "", ...items),
  );
  const corner = part("notices", HTMLElement);
  const others = [...corner.children].filter((other) => other.textContent !== notice.textContent);
  corner.replaceChildren(...others.slice(1 - MOST_NOTICES), notice);
  if (!isProblem && notes.length === 0) {
    setTimeout(() => notice.matches(":hover, :focus-within") || close(), READING_MILLISECONDS);
  }
  return close;
}

export function clearNotices(): void {
  part("notices", HTMLElement).replaceChildren();
}

export function complain(error: unknown): void {
  if (!(error instanceof Cancelled)) {
    tell(messageOf(error), { isProblem: true });
  }
}

/** Does something, and turns its failure into a message. */
export function attempt(action: () => unknown): void {
  (async () => await action())().catch(complain);
}
