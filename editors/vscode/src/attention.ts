// Whether a result may take the focus. If it came late, the user's next keys would land in it.
import { window } from "vscode";

const PROMPT_MILLISECONDS = 2000;

function whereabouts(): string {
  const editor = window.activeTextEditor;
  const { uri, version } = editor?.document ?? {};
  return JSON.stringify([uri?.toString(), version, editor?.selection.active]);
}

/** Call this when the user asks for something. It then tells whether they are still waiting. */
export function watchAttention(): () => boolean {
  const [askedAt, before] = [Date.now(), whereabouts()];
  return () => Date.now() - askedAt < PROMPT_MILLISECONDS && whereabouts() === before;
}
