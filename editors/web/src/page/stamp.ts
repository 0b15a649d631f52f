/** The query of this script's address. It goes on all others, so that no cache mixes two builds. */
export const STAMP = new URL((document.currentScript as HTMLScriptElement).src).search;
