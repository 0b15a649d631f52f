// A grammar as the page keeps it and as a link holds it.

export interface Sheet {
  name: string;
  text: string;
  /** For an exercise that must not give its answer away. */
  hidesRepairs?: boolean;
  /** Names the link that it began as. */
  origin?: string;
}

const LONGEST_NAME = 80;

/** A name under which a file can be saved on any system. */
export function fileName(wanted: string): string {
  const stem = wanted
    .replace(/\.kgr$/i, "")
    .replace(/^.*[\\/]/s, "")
    .replace(/[\p{C}:*?"<>|`]/gu, "_");
  return `${Array.from(stem.trim()).slice(0, LONGEST_NAME).join("") || "grammar"}.kgr`;
}

/** Gives nothing unless the JSON is a sheet. */
export function parseSheet(json: string | undefined): (Sheet & { saved: number }) | undefined {
  try {
    const { name, text, hidesRepairs, origin, saved } = JSON.parse(json ?? "") as Record<
      string,
      unknown
    >;
    return typeof text === "string"
      ? {
          name: fileName(typeof name === "string" ? name : ""),
          text,
          hidesRepairs: hidesRepairs === true,
          origin: typeof origin === "string" ? origin : undefined,
          saved: Number(saved) || 0,
        }
      : undefined;
  } catch {
    return undefined;
  }
}
