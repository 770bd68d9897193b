// Every kind of source, as one way to get the next chunk and one way to let go.

import { iterate, keepErrorForReading } from "../../errors/node-stream.js";
import { optionError } from "../../errors/options.js";
import { ParseError } from "../../errors/parse-error.js";
import type { Place } from "../../errors/position.js";
import { findEncoding } from "./encoding-name.js";
import { type Chunk, toUnits } from "./input.js";

/** Node's streams are async iterables, and a `File` is a `Blob`. */
export type Source = Chunk | Blob | Response | ReadableStream<Chunk> | Iterable<Chunk> | AsyncIterable<Chunk>;

/** In place of a chunk: a live source has been silent for a while. */
export const STALL: unique symbol = /* @__PURE__ */ Symbol("stall");

/** Its value is a chunk, which is good until the next step, or `STALL`, or a part that a thread has finished. */
export type SourceStep = { readonly done?: boolean; readonly value?: unknown };

export interface OpenSource {
  /** The source's size, where that is known beforehand. */
  readonly size?: number;
  /** How far it has been read, where that is not in the units of its chunks. */
  readonly position?: number;
  /** What the source says that its bytes are in. The `encoding` option and a byte order mark overrule it. */
  readonly encoding?: string;
  next(): SourceStep | Promise<SourceStep>;
  release(reason?: unknown): unknown;
}

/** Damage to a source. Only the reader knows the place to report. */
export class SourceFault extends Error {
  private readonly code: string;
  private readonly remedy: string;

  constructor(code: string, problem: string, remedy: string) {
    super(problem);
    this.code = code;
    this.remedy = remedy;
  }

  at(place: Place): ParseError {
    return new ParseError(this.code, place, this.message, this.remedy);
  }
}

function openStream(stream: ReadableStream<Chunk>, size?: number): OpenSource {
  // Safari has no `for await` on streams.
  const reader = stream.getReader();
  return {
    size,
    next: () => reader.read(),
    release(reason) {
      const cancelled = reader.cancel(reason);
      reader.releaseLock();
      return cancelled;
    },
  };
}

function openIterator(iterator: Iterator<Chunk> | AsyncIterator<Chunk>, size?: number): OpenSource {
  return { size, next: () => iterator.next(), release: () => iterator.return?.() };
}

function openIterable(source: AsyncIterable<Chunk>): OpenSource {
  const { iterator, release } = iterate(source);
  return { next: () => iterator.next(), release };
}

/** For a `Blob` that has no `stream`, as in jsdom. */
async function* readAtOnce(blob: Blob): AsyncGenerator<Chunk> {
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsArrayBuffer(blob);
  });
  if (reader.error) throw reader.error;
  yield reader.result as ArrayBuffer;
}

function openBlob(blob: Blob): OpenSource {
  return blob.stream ? openStream(blob.stream(), blob.size) : openIterator(readAtOnce(blob), blob.size);
}

function isBlob(source: object): source is Blob {
  return "size" in source && ("stream" in source || "slice" in source);
}

/** @throws {TypeError} saying what to write, if `parse<shape>` is given what only `stream<shape>` can read. */
export function refuseSource(input: unknown, shape: string): void {
  if (typeof input !== "object" || input === null) return;
  if (!isBlob(input) && !("bodyUsed" in input || "getReader" in input || Symbol.asyncIterator in input)) return;
  const call = `parse${shape}`;
  throw new TypeError(
    `input must be a string or bytes, since ${call} cannot wait for a File, a Response or a stream; ` +
      `write for await (const batch of stream${shape}(file)), or ${call}(await file.arrayBuffer())`,
  );
}

/** Checks the kind of source at once, and gives the function that starts reading it. */
export function sourceOpener(source: Source): () => OpenSource {
  const whole = toUnits(source);
  if (whole !== undefined) return () => openIterator([whole].values(), whole.length);
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) return () => openStream(source);
    if (isBlob(source)) return () => openBlob(source);
    if ("bodyUsed" in source) return () => openResponse(source);
    if (Symbol.asyncIterator in source) {
      keepErrorForReading(source);
      return () => openIterable(source);
    }
    if (Symbol.iterator in source) return () => openIterator((source as Iterable<Chunk>)[Symbol.iterator]());
  }
  throw optionError("source", "a string, bytes, a Blob, a Response, a stream or an iterable of chunks", source);
}

function openResponse({ body, bodyUsed, headers, ok, status }: Response): OpenSource {
  if (bodyUsed) throw new TypeError("source is a Response whose body was already read; clone it before that");
  const opened = body ? openStream(body) : openIterator([].values());
  if (ok === false) {
    const failure = new TypeError(`source is a Response with status ${status}; pass its body to read it`);
    return { ...opened, next: () => Promise.reject(failure) };
  }
  const charset = findEncoding(/;\s*charset\s*=\s*"?([^";]+)/i.exec(headers?.get("content-type") ?? "")?.[1] ?? "");
  const isAsSent = (headers?.get("content-encoding") ?? "identity") === "identity";
  const length = (isAsSent && Number(headers?.get("content-length"))) || undefined;
  let received = 0;
  return {
    // Many servers claim UTF-8 for any file, and that is what bytes are tried as anyway.
    encoding: charset === "utf-8" ? undefined : charset,
    // Another origin's Content-Encoding is hidden, and shows only in a longer body.
    get size() {
      return length !== undefined && received <= length ? length : undefined;
    },
    async next() {
      const step = await opened.next();
      received += toUnits(step.value)?.length ?? 0;
      return step;
    },
    release: opened.release,
  };
}
