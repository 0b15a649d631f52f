// What build.mjs puts in.

interface Example {
  name: string;
  group: string;
  about: string;
  text: string;
}

/** The first is the one that the page opens on. */
declare const EXAMPLES: [Example, ...Example[]];
declare const ENGINES: { name: string; about: string }[];
/** It is part of the page's script, so that a worker can start anew without the network. */
declare const WORKER_SOURCE: string;

/** `server/src/web/mod.rs`, through wasm-bindgen. */
declare module "kuroda" {
  export default function start(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export class Service {
    update(text: string, settings: string): void;
    answer(request: string): string;
  }
}
