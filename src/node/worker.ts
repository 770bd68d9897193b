// The entry point of a worker thread.
import { workerData } from "node:worker_threads";
import { useEngine } from "../engine/loader.js";
import { movableIn, readPart, type Task } from "./threads/part.js";
import type { Answer, WorkerSetup } from "./threads/pool.js";

const { port, engine } = workerData as WorkerSetup;
useEngine(engine);
port.on("message", (task: Task) => {
  const part = readPart(task);
  port.postMessage({ part } satisfies Answer, part ? movableIn(part) : []);
});
port.postMessage("ready" satisfies Answer);
