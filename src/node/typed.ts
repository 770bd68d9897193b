// A reading's records as typed values, in order.
import type { Place } from "../errors/position.js";
import { type Shape, type TypedBatch, Typer } from "../records/columns/typer.js";
import { hasTypes } from "../records/options.js";
import { Run } from "../records/run.js";
import { type Records, typedRecords } from "./convert/values.js";
import type { Pause } from "./feed.js";
import type { Reading } from "./reading.js";
import type { Job, Part } from "./threads/part.js";

export interface PlacedBatch {
  readonly batch: TypedBatch;
  /** For the records that waited for the sample's end, this is only as exact as their block. */
  place(row: number): Place;
}

/** All good records before an error are given first. */
export function typedEvents(reading: Reading, typer: Typer): AsyncGenerator<PlacedBatch | Pause>;
export function typedEvents(reading: Reading, typer: Typer, job?: Job): AsyncGenerator<PlacedBatch | Pause | Part>;
export async function* typedEvents(reading: Reading, typer: Typer, job?: Job): AsyncGenerator<unknown> {
  const { reader } = reading;
  function ready(run?: Run): PlacedBatch[] {
    const batch = typer.batch();
    return batch ? [{ batch, place: (row) => run?.place(row) ?? { ...reader.input.origin, excerpt: "" } }] : [];
  }
  try {
    for await (const event of reading.events(job)) {
      if (event instanceof Run) {
        const hadSettled = typer.typing.isSettled;
        reading.relocating(() => typer.take(event));
        yield* ready(hadSettled ? event : undefined);
        continue;
      }
      if (typeof event !== "string") typer.records += event.rows;
      if (event === "stalled" && typer.records > 0) typer.settle();
      yield* ready();
      yield event;
    }
    typer.end();
  } catch (error) {
    if (reader.options.signal?.aborted) throw error;
    typer.settle();
    yield* ready();
    throw error;
  }
  yield* ready();
}

/** The records as values to write: typed if the options say so. `shape` says how logfmt's keys are laid out. */
export function recordEvents(reading: Reading, shape: Shape): AsyncIterable<Records | Pause>;
export function recordEvents(reading: Reading, shape: Shape, job: Job): AsyncIterable<Records | Pause | Part>;
export function recordEvents(reading: Reading, shape: Shape, job?: Job): AsyncIterable<Records | Pause | Part> {
  return hasTypes(reading.reader.options) ? typedRecordEvents(reading, shape, job) : reading.events(job);
}

async function* typedRecordEvents(reading: Reading, shape: Shape, job?: Job): AsyncIterable<Records | Pause | Part> {
  const { reader } = reading;
  const typer = new Typer(reader, shape, "stream");
  const typedJob: Job | undefined = job && {
    // Making values is slower than copying bytes, so threads pay sooner.
    worthwhileSize: job.worthwhileSize / 4,
    work() {
      const { typing } = typer;
      const work = typing.isSettled && reader.layout?.format.naming !== "keys" ? job.work() : undefined;
      return work && { ...work, typed: { shape, typing } };
    },
  };
  for await (const event of typedEvents(reading, typer, typedJob)) {
    if (typeof event !== "string" && "place" in event) yield* typedRecords(event.batch, event.place);
    else yield event;
  }
}
