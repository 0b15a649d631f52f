// Messages to the user.
import { window } from "vscode";
import { messageOf } from "../../views/control/grammar";

export { messageOf };

/** VS Code reads `[a](b)` as a link, which can run a command, and `$(a)` as an icon. */
export function plain(text: string): string {
  return text.replace(/([\]$])\(/g, "$1\u200b(");
}

/** Shows a message, with a button for each sequel. */
export function tell(message: string, sequels: Record<string, () => unknown> = {}): void {
  void window
    .showInformationMessage(plain(message), ...Object.keys(sequels))
    .then((choice) =>
      choice === undefined ? undefined : reportingFailure(() => sequels[choice]?.()),
    );
}

/** Shows a problem, with a button for each remedy. */
export function complain(message: string, remedies: Record<string, () => unknown> = {}): void {
  void window
    .showErrorMessage(plain(`Kuroda: ${message}`), ...Object.keys(remedies))
    .then((choice) => (choice === undefined ? undefined : remedies[choice]?.()));
}

/** Turns an action's failure into a message. */
export async function reportingFailure(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    complain(messageOf(error));
  }
}
