// The two ways to put input through the pipeline: all at once, or pulled from a source.
import { type Chunk, toUnits } from "../input/input.js";
import { type OpenSource, STALL } from "../input/source.js";
import { UnpackedSource } from "../input/unpack.js";
import type { ReadOptions } from "../options/options.js";
import type { Sink } from "../values/sink.js";
import { FinishedPart, Pipeline } from "./pipeline.js";

/** Gives the sink's batches. All of the input decides the types. */
export function readWhole<Batch>(input: Chunk, options: ReadOptions, sink: Sink<Batch>): Batch[] {
  const pipeline = new Pipeline(options, sink, "whole");
  pipeline.reader.input.push(input);
  pipeline.reader.input.finish();
  const size = toUnits(input)?.length;
  pipeline.extent = { size };
  pipeline.types?.expect(size ?? 0);
  const batches: Batch[] = [];
  for (const batch of pipeline.drain()) if (batch !== undefined) batches.push(batch);
  return batches;
}

/** Is awaited before each piece is read, so that output which is still being written can hold the input up. */
export type Pace = () => Promise<void>;

/** One reading of a source, which lets go of it once, however the reading ends. */
class Pump<Batch> {
  private readonly open: () => OpenSource;
  private readonly pipeline: Pipeline<Batch>;
  private readonly pace: Pace | undefined;
  private readonly onAbort = this.abort.bind(this);
  private source: OpenSource | undefined;
  private isReleased = false;
  /** Set while a piece is awaited. */
  private interrupt: ((reason: unknown) => void) | undefined;

  constructor(open: () => OpenSource, pipeline: Pipeline<Batch>, pace: Pace | undefined) {
    this.pace = pace;
    this.open = open;
    this.pipeline = pipeline;
  }

  async *batches(): AsyncGenerator<Batch, void, undefined> {
    const { pipeline } = this;
    const { signal } = pipeline.options;
    const opened = this.open();
    const source = new UnpackedSource(opened);
    this.source = source;
    pipeline.reader.input.encoding ??= opened.encoding;
    pipeline.extent = source;
    signal?.addEventListener("abort", this.onAbort);
    try {
      for (let work = pipeline.drain(); ; work = await this.pull(source)) {
        for (const batch of work) if (batch !== undefined) yield batch;
        if (pipeline.isDone) return;
      }
    } finally {
      await this.release();
    }
  }

  async release(): Promise<void> {
    if (this.isReleased) return;
    this.isReleased = true;
    const { signal } = this.pipeline.options;
    signal?.removeEventListener("abort", this.onAbort);
    try {
      this.source ??= this.open();
      await this.source.release(signal?.reason);
    } catch {
      // A source that has failed fails again here, and the first failure is the one to report.
    }
  }

  /** Waits for the source's next piece, and gives the work that follows from it. */
  private async pull(source: OpenSource): Promise<Generator<Batch | undefined, void, undefined>> {
    const { pipeline } = this;
    const { input } = pipeline.reader;
    if (this.pace) await this.pace();
    try {
      const next = source.next();
      const { done, value } = "then" in next ? await this.unlessAborted(next) : next;
      if (done) input.finish();
      else if (value === STALL) return pipeline.stall();
      else if (value instanceof FinishedPart) return pipeline.adopt(value);
      else input.push(value as Chunk);
      return pipeline.drain();
    } catch (error) {
      return pipeline.fail(error);
    } finally {
      this.interrupt = undefined;
    }
  }

  private abort(): void {
    this.interrupt?.(this.pipeline.options.signal?.reason);
    // Not awaited: a generator that is waiting for data answers only when that has come.
    void this.release();
  }

  private unlessAborted<Value>(pending: Promise<Value>): Promise<Value> {
    const { signal } = this.pipeline.options;
    if (!signal) return pending;
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      pending.then(resolve, reject);
      signal.throwIfAborted();
    });
  }
}

/** Calls `release` on an early exit too, since a generator that never started runs no `finally`. */
export function releasing<Item>(
  items: AsyncGenerator<Item, void, undefined>,
  release: () => unknown,
): AsyncIterableIterator<Item> {
  return {
    next: () => items.next(),
    async return() {
      const result = await items.return();
      await release();
      return result;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** Gives the sink's batches. The source is opened when the first is asked for, and pulled only as they are. */
export function readSource<Batch>(
  open: () => OpenSource,
  pipeline: Pipeline<Batch>,
  pace?: Pace,
): AsyncIterableIterator<Batch> {
  const pump = new Pump(open, pipeline, pace);
  return releasing(pump.batches(), () => pump.release());
}

/** Reads to the end, and gives the sink's last batch. */
export async function lastBatch<Batch>(batches: AsyncIterable<Batch>): Promise<Batch | undefined> {
  let last: Batch | undefined;
  for await (const batch of batches) last = batch;
  return last;
}
