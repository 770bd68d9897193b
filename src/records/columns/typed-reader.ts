// A reader of records that gives typed batches.
import { type Reader, readWhole } from "../drive.js";
import { type Chunk, toUnits } from "../input/input.js";
import type { ReadOptions } from "../options.js";
import { RecordReader } from "../reader.js";
import { type Extent, type Shape, type TypedBatch, Typer, useFor } from "./typer.js";

export class TypedReader implements Reader<TypedBatch> {
  readonly options: ReadOptions;
  total: number | undefined;
  isDone = false;
  private readonly reader: RecordReader;
  readonly typer: Typer;
  /** Thrown once the records before it are given. */
  private failure: { readonly cause: unknown } | undefined;

  constructor(options: ReadOptions, shape: Shape, extent: Extent) {
    this.options = options;
    this.reader = new RecordReader(options, useFor(shape));
    this.typer = new Typer(this.reader, shape, extent);
  }

  /** The good records so far. */
  get rows(): number {
    return this.reader.rows;
  }

  push(chunk: Chunk): void {
    this.reader.push(chunk);
  }

  finish(): void {
    this.reader.finish();
  }

  next(): TypedBatch | undefined {
    if (this.failure) throw this.failure.cause;
    const { typer } = this;
    try {
      return this.read();
    } catch (cause) {
      if (!typer.isStream || this.options.signal?.aborted) throw cause;
      this.failure = { cause };
      typer.settle();
      return typer.batch() ?? this.next();
    }
  }

  private read(): TypedBatch | undefined {
    const { reader, typer } = this;
    reader.total = this.total;
    for (let run = reader.next(); run; run = reader.next()) {
      typer.take(run);
      const batch = typer.batch();
      if (batch) return batch;
    }
    if (!reader.isDone || this.isDone) return undefined;
    typer.end();
    this.isDone = true;
    return typer.batch();
  }
}

/** All of an input, which makes exactly one batch. */
export function readTyped(input: Chunk, options: ReadOptions, shape: Shape): TypedBatch {
  const batches: TypedBatch[] = [];
  const reader = new TypedReader(options, shape, "whole");
  if (shape === "columns" && options.maxRows === undefined) reader.typer.wholeSize = toUnits(input)?.length ?? 0;
  readWhole(input, reader, (batch) => batches.push(batch));
  return batches[0];
}
