// Records as Arrow IPC.
import { IpcWriter, OneSchema } from "../arrow/ipc.js";
import { loadArrow } from "../arrow/library.js";
import { Pipeline } from "../records/pipeline/pipeline.js";
import { tableSink } from "../records/values/sinks.js";
import { UsageError } from "./flags.js";
import type { Output } from "./output.js";
import type { RecordInputs } from "./records.js";

export async function writeArrow(output: Output, records: RecordInputs): Promise<void> {
  if (output.isTerminal) throw new UsageError("--to arrow writes binary data; give -o FILE, or pipe it on");
  const isFile = output.isStaged && [".arrow", ".feather"].includes(output.extension);
  const ipc = new IpcWriter(await loadArrow(), isFile ? "file" : "stream");
  const schema = new OneSchema();
  const tables = records.read((options) => ({
    pipeline: schema.share(new Pipeline(options, records.flushing(tableSink()), "schema")),
  }));
  for await (const table of tables) output.write(ipc.write(table));
  output.write(ipc.end());
}
