import type { Answer, Jobs, Pace } from "../jobs.js";

/** Runs a job in a worker of its own, so that an abort stops it at once, whatever it is doing. */
export function inWorker<Name extends keyof Jobs>(
  name: Name,
  task: Jobs[Name]["task"],
  signal: AbortSignal,
  onPace: (pace: Pace) => void,
): Promise<Jobs[Name]["result"]> {
  signal.throwIfAborted();
  const worker = new Worker("worker.js", { type: "module" });
  return new Promise<Jobs[Name]["result"]>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.addEventListener("error", () => reject(new Error("the worker stopped; reload the page")));
    worker.addEventListener("message", ({ data }: MessageEvent<Answer<Name>>) => {
      if (signal.aborted) return;
      if ("pace" in data) onPace(data.pace);
      else if ("result" in data) resolve(data.result);
      else reject(new Error(data.failure));
    });
    worker.postMessage({ name, task });
  }).finally(() => worker.terminate());
}
