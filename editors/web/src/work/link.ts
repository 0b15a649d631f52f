// Links that hold a whole grammar in their fragment, which a browser sends to no host.
import { parsed, readLinked, type Sheet } from "../model/sheet";

const PREFIX = "#grammar=";
const MOST_CHARACTERS = 64_000;
/** A short link could unpack to far more. */
const MOST_BYTES = 1_000_000;

export interface Link {
  sheet: Sheet;
  /** Its last characters, by which release 0.1 knew it. */
  ending: string;
}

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

/** The link in a fragment, if there is one. A full stop or a bracket after it is no part of it. */
export async function linkIn(fragment: string): Promise<Link | undefined> {
  const [found] = /^#grammar=[\w+/-]*=*/.exec(fragment) ?? [];
  if (found === undefined) {
    return undefined;
  }
  try {
    if (found.length > MOST_CHARACTERS) {
      throw new Oversized();
    }
    const base64 = found.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const json = await piped(packed, new DecompressionStream("deflate"));
    const sheet = readLinked(parsed(new TextDecoder().decode(json)));
    if (sheet === undefined) {
      throw new Error("it holds no text");
    }
    return { sheet, ending: found.slice(-16) };
  } catch (cause) {
    const why =
      cause instanceof Oversized
        ? "it is too large. Ask for the grammar as a file."
        : "it is damaged, or was cut short. Copy the whole link again.";
    throw new Error(`the link was not opened: ${why}`, { cause });
  }
}
