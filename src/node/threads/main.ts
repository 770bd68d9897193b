// The entry point of a worker thread.
import { workerData } from "node:worker_threads";
import { useEngine } from "../../engine/loader.js";
import { findCodecsBeside } from "../../records/input/codecs.js";
import { movableIn, type PartTask } from "./part.js";
import { PartReader } from "./part-reader.js";
import type { Answer, WorkerSetup } from "./pool.js";

const { port, engine } = workerData as WorkerSetup;
useEngine(engine);
findCodecsBeside(import.meta.url);
const parts = new PartReader();
port.on("message", (task: PartTask) => {
  const part = parts.read(task);
  port.postMessage({ part } satisfies Answer, part ? movableIn(part.output) : []);
});
port.postMessage("ready" satisfies Answer);
