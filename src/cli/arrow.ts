// Records as one Arrow IPC stream.
import { IpcWriter } from "../arrow/ipc.js";
import { Pipeline } from "../records/pipeline/pipeline.js";
import { tableSink } from "../records/values/sinks.js";
import type { ColumnTypes } from "../records/values/typed/inference.js";
import { UsageError } from "./flags.js";
import type { Output } from "./output.js";
import type { RecordInputs } from "./records.js";

export async function writeArrow(output: Output, records: RecordInputs): Promise<void> {
  if (output.isTerminal) throw new UsageError("--to arrow writes binary data; give -o FILE, or pipe it on");
  const ipc = await IpcWriter.open();
  let columnTypes: ColumnTypes | undefined;
  const tables = records.read((options) => {
    const pipeline = new Pipeline(options, records.flushing(tableSink()), "schema");
    // A stream has one schema, so later files get the types of the first that has columns.
    if (pipeline.types && columnTypes?.columns.size) pipeline.types.columnTypes = columnTypes;
    columnTypes = pipeline.types?.columnTypes;
    return { pipeline };
  });
  for await (const table of tables) output.write(ipc.write(table));
  output.write(ipc.end());
}
