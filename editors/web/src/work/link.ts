// Links that hold a whole grammar in their fragment, which a browser sends to no host.
import { parseSheet, type Sheet } from "./sheet";

const PREFIX = "#grammar=";
const MOST_CHARACTERS = 64_000;
/** A short link could unpack to far more. */
const MOST_BYTES = 1_000_000;

class Oversized extends Error {}

async function piped(
  bytes: Uint8Array<ArrayBuffer>,
  codec: GenericTransformStream,
): Promise<Uint8Array> {
  let count = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      count += chunk.length;
      if (count > MOST_BYTES) {
        throw new Oversized();
      }
      output.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough<Uint8Array>(codec).pipeThrough(limit);
  try {
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch (error) {
    // A response puts an error of its own in place of the stream's.
    throw count > MOST_BYTES ? new Oversized() : error;
  }
}

export async function linkTo({ name, text, hidesRepairs }: Sheet): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify({ name, text, hidesRepairs }));
  // Unlike raw deflate it has a checksum, so a damaged link cannot pass for another grammar.
  const packed =
    json.length > MOST_BYTES ? undefined : await piped(json, new CompressionStream("deflate"));
  const base64 = btoa(Array.from(packed ?? [], (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (packed === undefined || fragment.length > MOST_CHARACTERS) {
    throw new Error("this grammar is too large for a link. Save it, and hand out the file.");
  }
  return new URL(fragment, location.href).href;
}

export function isLink(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function sheetOf(fragment: string): Promise<Sheet> {
  try {
    if (fragment.length > MOST_CHARACTERS) {
      throw new Oversized();
    }
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const json = await piped(packed, new DecompressionStream("deflate"));
    const sheet = parseSheet(new TextDecoder().decode(json));
    if (sheet === undefined) {
      throw new Error("it holds no text");
    }
    return sheet;
  } catch (cause) {
    const why =
      cause instanceof Oversized
        ? "it is too large. Ask for the grammar as a file."
        : "it is damaged, or was cut short. Copy the whole link again.";
    throw new Error(`the link was not opened: ${why}`, { cause });
  }
}
