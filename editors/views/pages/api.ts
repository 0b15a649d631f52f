// What VS Code gives a webview's script, and the playground a frame's. It may be taken only once.

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

const api = acquireVsCodeApi();

export function post(message: unknown): void {
  api.postMessage(message);
}

/** Whether a key is the view's own, and not meant for the editor or for the control that has it. */
export function isOwnKey(event: KeyboardEvent): boolean {
  const pressesButton = event.key === "Enter" && event.target instanceof HTMLButtonElement;
  const belongsToEditor = event.ctrlKey || event.metaKey || event.altKey;
  return !(pressesButton || belongsToEditor || event.target instanceof HTMLInputElement);
}
