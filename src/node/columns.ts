// A whole file as one table.
import { joinParts } from "../records/columns/parts.js";
import { type TypedBatch, Typer } from "../records/columns/typer.js";
import type { Table } from "../records/columns/types.js";
import { Run } from "../records/run.js";
import type { Reading } from "./reading.js";
import type { Job } from "./threads/part.js";

/** Higher than for conversion, since the calling thread has to take in every part and join them. */
const WORTHWHILE_SIZE = 2 ** 27;

export async function readColumns(reading: Reading): Promise<Table> {
  const { reader } = reading;
  const typer = new Typer(reader, "columns", "part");
  const job: Job = {
    worthwhileSize: WORTHWHILE_SIZE,
    // Keys get their columns in the order of the whole input.
    work: () =>
      reader.layout?.format.naming === "keys" || typer.records === 0
        ? undefined
        : { kind: "columns", typed: { shape: "columns", typing: typer.typing } },
  };
  const parts: TypedBatch[] = [];
  for await (const event of reading.events(job)) {
    if (event instanceof Run) {
      reading.relocating(() => typer.take(event));
    } else if (typeof event !== "string") {
      parts.push(typer.cut(), event.batch as TypedBatch);
      typer.records += event.rows;
    }
  }
  typer.end();
  return joinParts([...parts, typer.cut()]);
}
