// A grammar as the page keeps it and as a link holds it.

export interface Sheet {
  name: string;
  text: string;
  /** It is an exercise, and must not give its answer away. */
  hidesRepairs?: true;
  /** The tick in the dialogue for sharing. */
  isSharedAsExercise?: boolean;
  /** What the link held that it began as. */
  given?: { name: string; text: string };
  /** Release 0.1 kept the last 16 characters of that link instead. */
  origin?: string;
}

const LONGEST_NAME = 80;

/** A name under which a file can be saved on any system. `suffix` is never cut off. */
export function fileName(wanted: string, suffix = ""): string {
  const stem = wanted
    .trim()
    .replace(/\.kgr$/i, "")
    .replace(/^(\.*[\\/])+/, "")
    .replace(/[\\/]/g, "-")
    .replace(/[\p{C}:*?"<>|`]/gu, "_");
  const start = Array.from(stem).slice(0, LONGEST_NAME - suffix.length);
  return `${start.join("").trim() || "grammar"}${suffix}.kgr`;
}

export type Fields = Partial<Record<string, unknown>>;

export function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? value : {};
}

export function parsed(json: string | undefined): unknown {
  try {
    return JSON.parse(json ?? "");
  } catch {
    return undefined;
  }
}

/** What a link may hold. Gives nothing unless there is a text. */
export function readLinked(value: unknown): Sheet | undefined {
  const { name, text, hidesRepairs } = fieldsOf(value);
  return typeof text === "string"
    ? {
        name: fileName(typeof name === "string" ? name : ""),
        text,
        hidesRepairs: hidesRepairs === true || undefined,
      }
    : undefined;
}

/** What the storage may hold. */
export function readSheet(value: unknown): Sheet | undefined {
  const { isSharedAsExercise: tick, given, origin } = fieldsOf(value);
  const sheet = readLinked(value);
  return (
    sheet && {
      ...sheet,
      isSharedAsExercise: typeof tick === "boolean" ? tick : undefined,
      given: readLinked(given),
      origin: typeof origin === "string" ? origin : undefined,
    }
  );
}
