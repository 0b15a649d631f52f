// A worker's script: passes each request to the Rust code.
import start, { Service } from "kuroda";
import type { Answer, FromWorker, ToWorker } from "./requests";

let service: Service | undefined;

async function answer({ module, draft, request }: ToWorker): Promise<FromWorker> {
  try {
    await start({ module_or_path: module });
    service ??= new Service();
    if (draft !== undefined) {
      service.update(draft.text, JSON.stringify(draft.settings));
    }
    return JSON.parse(service.answer(JSON.stringify(request))) as Answer;
  } catch (error) {
    return { crash: String(error) };
  }
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  void answer(data).then((result) => postMessage(result));
});
