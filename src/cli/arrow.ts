// Records as one Arrow IPC stream.
import { IpcWriter } from "../arrow/ipc.js";
import { typedEvents } from "../node/typed.js";
import type { Typing } from "../records/columns/inference.js";
import { toTable } from "../records/columns/table.js";
import { Typer } from "../records/columns/typer.js";
import { UsageError } from "./flags.js";
import type { Output } from "./output.js";
import type { RecordInputs } from "./records.js";

export async function writeArrow(output: Output, records: RecordInputs): Promise<void> {
  if (output.isTerminal) throw new UsageError("--to arrow writes binary data; give -o FILE, or pipe it on");
  const ipc = await IpcWriter.open();
  // A stream has one schema, so later files get the types of the first that has columns.
  let typing: Typing | undefined;
  await records.read({ takesHeader: true }, async (reading) => {
    const typer = new Typer(reading.reader, "columns", "schema");
    if (typing?.columns.size) typer.typing = typing;
    ({ typing } = typer);
    for await (const event of typedEvents(reading, typer)) {
      if (typeof event === "string") output.flush();
      else output.write(ipc.write(toTable(event.batch)));
    }
  });
  output.write(ipc.end());
}
