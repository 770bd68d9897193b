import type { Answer, Jobs } from "../jobs.js";

/** Runs a job in a worker of its own, so that an abort stops it at once, whatever it is doing. */
export function inWorker<Name extends keyof Jobs>(
  name: Name,
  task: Jobs[Name]["task"],
  signal: AbortSignal,
  onProgress: (progress: Jobs[Name]["progress"]) => void,
): Promise<Jobs[Name]["result"]> {
  signal.throwIfAborted();
  const worker = new Worker("worker.js", { type: "module" });
  return new Promise<Jobs[Name]["result"]>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.addEventListener("error", () => reject(new Error("the worker stopped; reload the page")));
    worker.addEventListener("message", ({ data }: MessageEvent<Answer<Name>>) => {
      if (signal.aborted) return;
      if ("progress" in data) onProgress(data.progress);
      else if ("result" in data) resolve(data.result);
      else reject(new Error(data.failure));
    });
    worker.postMessage({ name, task });
  }).finally(() => worker.terminate());
}
