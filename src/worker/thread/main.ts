// The worker's script, dist/runecut-worker.js. It does one job, and the caller ends it.
import { findCodecsBeside } from "../../records/input/codecs.js";
import { sourceOpener } from "../../records/input/source.js";
import { Pieces } from "../pieces.js";
import type { FromWorker, Job, ToWorker } from "../protocol.js";
import { CallerSource } from "./caller-source.js";
import { runJob } from "./job.js";
import { Outbox } from "./outbox.js";

/** What a Web Worker's global object and the port of a Node thread have in common. */
interface Port {
  postMessage(message: FromWorker, transfer: ArrayBuffer[]): void;
  addEventListener(type: "message", listener: (event: { readonly data: ToWorker }) => void): void;
}

const port = ("postMessage" in globalThis
  ? globalThis
  : globalThis.process.getBuiltinModule("node:worker_threads").parentPort) as unknown as Port;
const outbox = new Outbox((reports, transfer) => port.postMessage(reports, transfer));
let callerSource: CallerSource | undefined;

function start(job: Job): void {
  const { blob } = job;
  if (blob) return void runJob(job, () => new Pieces(sourceOpener(blob)()), outbox);
  const source = new CallerSource(job, () => port.postMessage("pull", []));
  callerSource = source;
  void runJob(job, () => source, outbox);
}

findCodecsBeside(import.meta.url);
port.addEventListener("message", ({ data }) => {
  if (data.kind === "job") start(data.job);
  else if (data.kind === "taken") outbox.makeRoom();
  else callerSource?.receive(data);
});
