import { iterate, keepErrorForReading } from "../../errors/node-stream.js";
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

/** A source that is being read. */
interface OpenSource {
  readonly iterator: AsyncIterator<Input> | Iterator<Input>;
  release(): unknown;
}

function openSource(source: ChunkSource): OpenSource {
  if (Symbol.iterator in source) {
    const iterator = source[Symbol.iterator]();
    return { iterator, release: () => iterator.return?.() };
  }
  if ("getReader" in source) return iterate(readStream(source));
  if (Symbol.asyncIterator in source) return iterate(source);
  if ("stream" in source) return openSource(source.stream());
  return openSource(source.body ?? []);
}

/** Takes chunks from a source as they are needed, and decodes them. */
export class Feed {
  /** While set, `take` throws `STARVED` instead of pulling, and the caller awaits `wait`. */
  isAwaited = false;
  isStarved = false;
  private readonly source: ChunkSource;
  private readonly decoder: Decoder;
  private opened: OpenSource | undefined = undefined;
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
    keepErrorForReading(source);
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
    await this.opened?.release();
  }

  private open(): AsyncIterator<Input> | Iterator<Input> {
    this.opened ??= openSource(this.source);
    return this.opened.iterator;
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
