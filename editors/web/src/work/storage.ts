// The browser's storage, which may be full or switched off.
import type { Store } from "../model/shelf";

function storeOf(area: "localStorage" | "sessionStorage"): Store {
  const tried = <T>(use: (storage: Storage) => T, otherwise: T): T => {
    try {
      return use(window[area]);
    } catch {
      return otherwise;
    }
  };
  const set = (storage: Storage, key: string, value?: string) => {
    if (value === undefined) {
      storage.removeItem(key);
    } else {
      storage.setItem(key, value);
    }
    return true;
  };
  return {
    get: (key) => tried((storage) => storage.getItem(key), null) ?? undefined,
    set: (key, value) => tried((storage) => set(storage, key, value), false),
    keys: () => tried((storage) => Object.keys(storage), []),
  };
}

/** All tabs share it. */
export const LOCAL = storeOf("localStorage");
/** It belongs to this tab, and outlasts a reload. */
export const SESSION = storeOf("sessionStorage");

let hasAsked = false;

/** Else a browser may clear the storage when the disk is full, and Safari after seven days. */
export function askToPersist(): void {
  // Only a secure page can ask.
  const manager = (navigator as { storage?: Partial<StorageManager> }).storage;
  if (!hasAsked) {
    hasAsked = true;
    manager?.persist?.().catch(() => undefined);
  }
}
