// Fetching the Rust code from whatever host the page is on.
import { STAMP } from "../page/stamp";

/** Every host serves `.bin`, while an older IIS serves no `.wasm`. */
const FILE = "kuroda.bin";

/** The file is gzip, since few hosts compress it. If one marks it so, the browser unpacks it. */
export async function loadModule(): Promise<WebAssembly.Module> {
  const response = await fetch(FILE + STAMP);
  if (!response.ok) {
    throw new Error(`the host answers ${response.status} for ${FILE}`);
  }
  const file = await response.blob();
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isPacked = first === 0x1f && second === 0x8b;
  const bytes = isPacked ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(bytes, { headers })).catch((cause: unknown) => {
    throw new Error(`${FILE} has arrived damaged, or this browser is too old for it`, { cause });
  });
}
