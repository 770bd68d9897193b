// Starts the worker's script: as a Web Worker, or where there are none as a thread of Node's.
import type { FromWorker, ToWorker } from "./protocol.js";

export interface WorkerHandle {
  post(message: ToWorker, transfer?: ArrayBuffer[]): void;
  /** Only a thread that is waited for keeps Node's process alive, so a reading may be left unfinished. */
  setAwaited?(isAwaited: boolean): void;
  stop(): void;
}

export interface WorkerEvents {
  receive(message: FromWorker): void;
  fail(error: Error): void;
}

function scriptUrl(): string {
  // Bundlers know this form, and copy the script, which imports nothing.
  const { href } = new URL("./runecut-worker.js", import.meta.url);
  // Before version 8, Vite's dev server moves a dependency's modules and leaves its other files behind.
  return href.replace("/node_modules/.vite/deps/", "/node_modules/runecut/dist/");
}

function failure(url: string, detail: string | undefined): Error {
  const remedy = "copy runecut/dist/runecut-worker.js there, and let worker-src allow it in a Content-Security-Policy";
  return new Error(
    detail ? `runecut's worker failed: ${detail}` : `runecut's worker did not load from ${url}; ${remedy}`,
  );
}

function startWebWorker(url: string, { receive, fail }: WorkerEvents): WorkerHandle {
  // A worker's script must come from the page's origin, but may import one from a CDN.
  const isForeign = /^https?:/.test(url) && new URL(url).origin !== globalThis.location?.origin;
  const relay =
    isForeign && URL.createObjectURL(new Blob([`import ${JSON.stringify(url)};`], { type: "text/javascript" }));
  const worker = new Worker(relay || url, { type: "module", name: "runecut" });
  worker.onmessage = ({ data }) => receive(data);
  worker.onmessageerror = () => fail(failure(url, "a message from it could not be read"));
  worker.onerror = (event) => {
    event.preventDefault();
    fail(failure(url, event.message));
  };
  return {
    post: (message, transfer = []) => worker.postMessage(message, transfer),
    stop() {
      worker.terminate();
      if (relay) URL.revokeObjectURL(relay);
    },
  };
}

function startNodeThread(url: string, { receive, fail }: WorkerEvents): WorkerHandle {
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  if (!threads) throw new Error('this runtime has no workers; import from "runecut" instead of "runecut/worker"');
  // The process's own flags, such as --input-type, may not suit a thread.
  const thread = new threads.Worker(new URL(url), { execArgv: [] });
  thread.on("message", receive);
  thread.on("error", ({ message }) => fail(failure(url, message)));
  return {
    post: (message, transfer) => thread.postMessage(message, transfer),
    setAwaited: (isAwaited) => (isAwaited ? thread.ref() : thread.unref()),
    stop: () => void thread.terminate(),
  };
}

export function startWorker(events: WorkerEvents): WorkerHandle {
  return (typeof Worker === "function" ? startWebWorker : startNodeThread)(scriptUrl(), events);
}
