// One worker, and the requests that wait for it. A static host gives a page no shared memory, so
// the only way to stop a request is to end the worker. The next request starts another.
import type { Text } from "@codemirror/state";
import type { Answer, FromWorker, Request, Settings, ToWorker } from "./requests";

/** One version of the text, with the settings that it is judged by. */
export interface Draft {
  doc: Text;
  settings: Settings;
}

export class Cancelled extends Error {
  constructor() {
    super("the run was cancelled");
  }
}

export class Crashed extends Error {
  constructor(cause: string) {
    super("Kuroda ran out of memory or met a fault, and has started afresh. Your text is intact.", {
      cause,
    });
  }
}

export interface Order {
  draft: Draft;
  request: Request;
  signal?: AbortSignal;
  /** For how many milliseconds it may run in all, though cancelled, to save the worker's verdicts. */
  grace: number;
}

interface Job extends Order {
  resolve(answer: Answer): void;
  reject(error: Error): void;
  startedAt: number;
}

const SCRIPT = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export class Lane {
  private worker?: Worker;
  private known?: Draft;
  private running?: Job;
  private waiting: Job[] = [];

  /** `onLoss` is called when a worker has gone, with all that it remembered. */
  constructor(
    private readonly module: WebAssembly.Module,
    private readonly onLoss: () => void = () => undefined,
  ) {}

  send(order: Order): Promise<Answer> {
    const { signal } = order;
    let job: Job;
    const cancel = () => this.cancel(job);
    return new Promise<Answer>((resolve, reject) => {
      job = { ...order, resolve, reject, startedAt: 0 };
      if (signal?.aborted) {
        throw new Cancelled();
      }
      signal?.addEventListener("abort", cancel);
      this.waiting.push(job);
      this.advance();
    }).finally(() => signal?.removeEventListener("abort", cancel));
  }

  private cancel(job: Job): void {
    job.reject(new Cancelled());
    this.waiting = this.waiting.filter((other) => other !== job);
    if (job === this.running) {
      const rest = job.startedAt + job.grace - performance.now();
      setTimeout(() => job === this.running && this.replaceWorker(), Math.max(0, rest));
    }
  }

  private advance(): void {
    const job = this.running ? undefined : this.waiting.shift();
    if (job === undefined) {
      return;
    }
    const { draft, request } = job;
    const message: ToWorker = { module: this.module, request };
    if (draft !== this.known) {
      message.draft = { text: draft.doc.toString(), settings: draft.settings };
    }
    [this.running, this.known, job.startedAt] = [job, draft, performance.now()];
    (this.worker ??= this.startWorker()).postMessage(message);
  }

  private startWorker(): Worker {
    const worker = new Worker(SCRIPT);
    const receive = (data: FromWorker) => worker === this.worker && this.receive(data);
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => receive(data));
    worker.addEventListener("error", ({ message }) => receive({ crash: message }));
    return worker;
  }

  private receive(data: FromWorker): void {
    if ("crash" in data) {
      console.error(data.crash);
      this.running?.reject(new Crashed(data.crash));
      this.replaceWorker();
    } else {
      this.running?.resolve(data);
      this.running = undefined;
      this.advance();
    }
  }

  private replaceWorker(): void {
    this.worker?.terminate();
    this.worker = this.known = this.running = undefined;
    this.advance();
    this.onLoss();
  }
}
