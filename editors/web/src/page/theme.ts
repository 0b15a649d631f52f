// Light and dark. The page follows the system until the user chooses the other.
import { LOCAL } from "../work/storage";

const KEY = "kuroda.theme";

let chosen = LOCAL.get(KEY);

function systemTheme(): string {
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

export function applyTheme(): void {
  const frames = [...document.querySelectorAll("iframe")].map((frame) => frame.contentDocument);
  for (const root of [document, ...frames].map((page) => page?.documentElement)) {
    root?.style.setProperty("color-scheme", chosen ?? "");
  }
}

export function toggleTheme(): void {
  const next = (chosen ?? systemTheme()) === "dark" ? "light" : "dark";
  chosen = next === systemTheme() ? undefined : next;
  LOCAL.set(KEY, chosen);
  applyTheme();
}
