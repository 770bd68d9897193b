// The two ways to put input through a reader: all at once, or pulled from a source.
import type { Chunk } from "./input/input.js";
import { toUnits } from "./input/input.js";
import type { ReadOptions } from "./options.js";
import { type OpenSource, type Source, sourceOpener } from "./source.js";

/** Chunks go in, and items come out. */
export interface Reader<Item> {
  readonly options: ReadOptions;
  readonly isDone: boolean;
  total: number | undefined;
  push(chunk: Chunk): void;
  finish(): void;
  /** Gives `undefined` when more input is needed, or when `isDone`. */
  next(): Item | undefined;
}

export function readWhole<Item>(input: Chunk, reader: Reader<Item>, take: (item: Item) => void): void {
  reader.push(input);
  reader.finish();
  if (reader.options.onProgress) reader.total = toUnits(input)?.length;
  for (let item = reader.next(); item; item = reader.next()) take(item);
}

/** One reading of a source, which lets go of it once, however the reading ends. */
class Pump<Item> {
  private readonly open: () => OpenSource;
  private readonly reader: Reader<Item>;
  private source: OpenSource | undefined;
  private isReleased = false;
  /** Set while a chunk is awaited. */
  private interrupt: ((reason: unknown) => void) | undefined;

  constructor(source: Source, reader: Reader<Item>) {
    this.open = sourceOpener(source);
    this.reader = reader;
  }

  async *batches<Batch>(build: (item: Item) => Batch | undefined): AsyncGenerator<Batch, void, undefined> {
    const { reader } = this;
    this.source = this.open();
    reader.total ??= this.source.size;
    reader.options.signal?.addEventListener("abort", this.abort);
    try {
      while (true) {
        for (let item = reader.next(); item; item = reader.next()) {
          const batch = build(item);
          if (batch !== undefined) yield batch;
        }
        if (reader.isDone) return;
        const next = this.source.next();
        const { done, value } = "then" in next ? await this.unlessAborted(next) : next;
        this.interrupt = undefined;
        if (done) reader.finish();
        else reader.push(value as Chunk);
      }
    } finally {
      await this.release();
    }
  }

  async release(): Promise<void> {
    if (this.isReleased) return;
    this.isReleased = true;
    const { signal } = this.reader.options;
    signal?.removeEventListener("abort", this.abort);
    try {
      this.source ??= this.open();
      await this.source.release(signal?.reason);
    } catch {
      // A source that has failed fails again here, and the first failure is the one to report.
    }
  }

  private readonly abort = (): void => {
    this.interrupt?.(this.reader.options.signal?.reason);
    // Not awaited: a generator that is waiting for data answers only when that has come.
    void this.release();
  };

  private unlessAborted<Value>(pending: Promise<Value>): Promise<Value> {
    const { signal } = this.reader.options;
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

/** Gives what `build` makes of each item, unless that is `undefined`. The source is pulled only as that is asked for. */
export function readSource<Item, Batch>(
  source: Source,
  reader: Reader<Item>,
  build: (item: Item) => Batch | undefined,
): AsyncIterableIterator<Batch> {
  const pump = new Pump(source, reader);
  return releasing(pump.batches(build), () => pump.release());
}
