// The names of keys. A Mac has others, and some of the usual ones type a letter there.

/** The same test as CodeMirror's, which decides what the keys do. It takes in iPads and iPhones. */
export const IS_MAC = /Mac|iPhone|iPad|iPod/.test((navigator as { platform: string }).platform);

export function keyName(name: string): string {
  return IS_MAC ? name.replaceAll("Shift+Alt+", "⇧⌥").replaceAll("Ctrl+", "⌘") : name;
}

/** Rewrites the page's keys. A `data-mac` attribute has a key that is not just spelled otherwise. */
export function nameKeys(): void {
  for (const key of document.querySelectorAll("kbd")) {
    key.textContent = (IS_MAC ? key.dataset.mac : undefined) ?? keyName(key.textContent);
  }
  for (const titled of document.querySelectorAll<HTMLElement>("[title]")) {
    titled.title = keyName(titled.title);
  }
}

/** The letter of a shortcut, also with Caps Lock, with Option, or on a Greek or Russian keyboard. */
export function letterOf({ key, code }: KeyboardEvent): string {
  return (/^[a-z]$/i.test(key) ? key : code.replace(/^Key/, "")).toLowerCase();
}
