import type { Decoder, Input } from "./decoder.js";

/** What is used of a `ReadableStream`. It is spelt out so that programs need no DOM types. */
interface ChunkStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Input }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

interface BlobLike {
  stream(): ChunkStream;
}

interface ResponseLike {
  readonly bodyUsed: boolean;
  readonly body: ChunkStream | null;
}

/** Text that comes in pieces: a `Blob`, `Response` or `ReadableStream`, or any (async) iterable of chunks. */
export type ChunkSource = Iterable<Input> | AsyncIterable<Input> | ChunkStream | BlobLike | ResponseLike;

/** An input, whole or in pieces. */
export type Source = Input | ChunkSource;

/**
 * Each refill copies the unfinished token, and may read it again. That is paid for by credit, which new text
 * earns. So an ordinary token comes out as soon as its last chunk is in, and a huge one still takes linear time.
 */
const FIRST_CREDIT = 1 << 20;
const CREDIT_PER_UNIT = 4;

/** Thrown through the reading code when it needs text that has to be awaited. */
export const STARVED: unique symbol = Symbol("the scanner needs the next chunk");

async function* readStream(stream: ChunkStream): AsyncGenerator<Input> {
  // Safari cannot iterate a stream.
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value as Input;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

function asyncChunks(source: Exclude<ChunkSource, Iterable<Input>>): AsyncIterator<Input> | Iterator<Input> {
  if ("getReader" in source) return readStream(source);
  if (Symbol.asyncIterator in source) return source[Symbol.asyncIterator]();
  if ("stream" in source) return readStream(source.stream());
  return source.body ? readStream(source.body) : [][Symbol.iterator]();
}

/** Takes chunks from a source as they are needed, and decodes them. */
export class Feed {
  /** While set, `take` throws `STARVED` instead of pulling, and the caller awaits `wait`. */
  isAwaited = false;
  isStarved = false;
  private readonly source: ChunkSource;
  private readonly decoder: Decoder;
  private chunks: AsyncIterator<Input> | Iterator<Input> | undefined = undefined;
  private pending = "";
  private hasEnded = false;
  private credit = FIRST_CREDIT;

  constructor(source: ChunkSource, decoder: Decoder) {
    const marks = [Symbol.iterator, Symbol.asyncIterator, "getReader", "stream", "bodyUsed"];
    if (typeof source !== "object" || source === null || !marks.some((mark) => mark in source)) {
      throw new TypeError(
        `input must be a string, bytes or a source of chunks, not ${source === null ? null : typeof source}`,
      );
    }
    this.source = source;
    this.decoder = decoder;
  }

  /** More text to put after `held` units, or "" at the end. */
  take(held: number): string {
    if (this.hasEnded && this.pending === "") return "";
    if (this.isAwaited) {
      this.isStarved = true;
      throw STARVED;
    }
    if (!(Symbol.iterator in this.source)) {
      throw new TypeError("an async source has to be awaited: use stream, streamOffsets, batches or read");
    }
    while (!this.isReady(held)) this.add(this.open().next() as IteratorResult<Input>);
    return this.release(held);
  }

  /** As `take`, for any source. */
  async wait(held: number): Promise<string> {
    while (!this.isReady(held)) this.add(await this.open().next());
    this.isStarved = false;
    return this.release(held);
  }

  /** Lets go of a source that was not read to its end. */
  async close(): Promise<void> {
    await this.chunks?.return?.();
  }

  private open(): AsyncIterator<Input> | Iterator<Input> {
    const { source } = this;
    this.chunks ??= Symbol.iterator in source ? source[Symbol.iterator]() : asyncChunks(source);
    return this.chunks;
  }

  private isReady(held: number): boolean {
    return this.hasEnded || (this.pending !== "" && this.credit >= held);
  }

  private add(step: IteratorResult<Input>): void {
    const text = step.done ? this.decoder.end() : this.decoder.write(step.value);
    this.pending += text;
    this.credit += CREDIT_PER_UNIT * text.length;
    this.hasEnded = step.done === true || this.decoder.badByte !== undefined;
  }

  private release(held: number): string {
    const { pending } = this;
    this.pending = "";
    this.credit -= held;
    return pending;
  }
}
