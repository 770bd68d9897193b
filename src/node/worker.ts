// The entry point of a worker thread.
import { workerData } from "node:worker_threads";
import { useEngine } from "../engine/loader.js";
import { movableIn, type Task } from "./threads/part.js";
import { PartReader } from "./threads/part-reader.js";
import type { Answer, WorkerSetup } from "./threads/pool.js";

const { port, engine } = workerData as WorkerSetup;
useEngine(engine);
const parts = new PartReader();
port.on("message", (task: Task) => {
  const part = parts.read(task);
  port.postMessage({ part } satisfies Answer, part ? movableIn(part) : []);
});
port.postMessage("ready" satisfies Answer);
