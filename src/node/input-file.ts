import { closeSync, fstatSync, openSync, read, readSync } from "node:fs";
import { gunzip, isGzip } from "./gunzip.js";

export type Chunks = AsyncGenerator<Uint8Array, void, undefined>;

const CHUNK_SIZE = 1 << 18;
/** How long a pipe is silent before what it has given is dealt with as it is. */
const STALL_MS = 500;
/** How much of a pipe can be looked at and still be read afterwards. */
const MOST_PREVIEWED = 1 << 22;
const LONGEST_TURN_MS = 10;

let lastTurn = 0;

/** Files are read with blocking calls, which cost least. This lets timers, signals and messages in between. */
export async function shareEventLoop(): Promise<void> {
  if (Date.now() - lastTurn < LONGEST_TURN_MS) return;
  await new Promise(setImmediate);
  lastTurn = Date.now();
}

/** Fills `buffer` from `position` on, as far as the file goes. */
export function readAt(fd: number, buffer: Uint8Array, position: number): Uint8Array {
  let length = 0;
  for (let count = -1; count !== 0 && length < buffer.length; length += count) {
    count = readSync(fd, buffer, length, buffer.length - length, position + length);
  }
  return buffer.subarray(0, length);
}

function readNext(fd: number, buffer: Uint8Array, offset: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const attempt = (): void =>
      read(fd, buffer, offset, buffer.length - offset, null, (error, count) => {
        if (error?.code === "EAGAIN") setTimeout(attempt, 2);
        else if (error && error.code !== "EOF") reject(error);
        else resolve(error ? 0 : count);
      });
    attempt();
  });
}

function settlesWithin(pending: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false);
    const settle = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    pending.then(settle, settle);
  });
}

/**
 * An open file or pipe. Each chunk that it gives is good until the next is asked for. An empty one says that a pipe
 * has stalled.
 */
export class InputFile {
  readonly fd: number;
  /** Unset for a pipe, and for anything else that can only be read once from front to back. */
  readonly size: number | undefined;
  /** Whether any byte of the text can be read at once, which ranges and threads need. */
  readonly isSeekable: boolean;
  readonly isEmpty: boolean;
  /** How far the latest reading has come, in the file's own bytes. */
  position = 0;
  private readonly ownsFd: boolean;
  private buffer: Uint8Array | undefined;
  private pipe: Chunks | undefined;
  private readonly previewed: Uint8Array[] = [];

  /** A number is a descriptor that stays open, and is read from where it stands. */
  constructor(path: string | URL | number) {
    this.ownsFd = typeof path !== "number";
    this.fd = typeof path === "number" ? path : openSync(path, "r");
    const stats = fstatSync(this.fd);
    this.isEmpty = stats.isFile() && stats.size === 0;
    // Files under /proc claim to be empty.
    if (this.ownsFd && stats.isFile() && stats.size > 0) this.size = stats.size;
    this.isSeekable = this.size !== undefined && !isGzip(readAt(this.fd, new Uint8Array(2), 0));
  }

  /** The bytes from `start` to `end` as they are in the file, which must have a `size`. */
  async *slice(start: number, end: number): Chunks {
    this.buffer ??= new Uint8Array(Math.min(CHUNK_SIZE, this.size as number));
    for (let at = start; at < end; ) {
      await shareEventLoop();
      const chunk = readAt(this.fd, this.buffer.subarray(0, Math.min(CHUNK_SIZE, end - at)), at);
      if (chunk.length === 0) return;
      at += chunk.length;
      this.position = at;
      yield chunk;
    }
  }

  /** All of the content, unpacked. */
  async *chunks(): Chunks {
    if (this.size !== undefined) {
      yield* this.isSeekable ? this.slice(0, Infinity) : gunzip(this.slice(0, Infinity));
    } else {
      this.pipe ??= this.readPipe();
      yield* this.previewed.splice(0);
      yield* this.pipe;
    }
  }

  /** As `chunks`, which can still be called afterwards. Of a pipe, it ends early with a stall. */
  async *preview(): Chunks {
    if (this.size !== undefined) return yield* this.chunks();
    this.pipe ??= this.readPipe();
    for (let i = 0, length = 0; length < MOST_PREVIEWED; length += this.previewed[i++].length) {
      if (i === this.previewed.length) {
        const { done, value } = await this.nextToPreview(this.pipe);
        if (done) return;
        this.previewed.push(new Uint8Array(value));
      }
      yield this.previewed[i];
    }
    throw new PreviewEnd();
  }

  close(): void {
    if (this.ownsFd) closeSync(this.fd);
  }

  /** A failure is kept for the real reading to meet. */
  private async nextToPreview(pipe: Chunks): Promise<IteratorResult<Uint8Array, void>> {
    try {
      return await pipe.next();
    } catch (error) {
      // biome-ignore lint/correctness/useYield: it only fails
      this.pipe = (async function* (): Chunks {
        throw error;
      })();
      throw error;
    }
  }

  private async *readPipe(): Chunks {
    const buffer = new Uint8Array(CHUNK_SIZE);
    let length = 0;
    for (let count = -1; count !== 0 && length < 2; length += count) count = await readNext(this.fd, buffer, length);
    if (length < 2) yield* length > 0 ? [buffer.subarray(0, length)] : [];
    else yield* isGzip(buffer) ? gunzip(this.restOfPipe(buffer, length)) : this.restOfPipe(buffer, length);
  }

  private async *restOfPipe(buffer: Uint8Array, firstLength: number): Chunks {
    // A steady trickle counts as a stall too, so what is measured is the waiting in all.
    let waited = 0;
    for (let length = firstLength; length > 0; ) {
      this.position += length;
      yield buffer.subarray(0, length);
      const start = Date.now();
      const pending = readNext(this.fd, buffer, 0);
      if (await settlesWithin(pending, Math.max(1, STALL_MS - waited))) {
        waited += Date.now() - start;
      } else {
        waited = 0;
        yield buffer.subarray(0, 0);
      }
      length = await pending;
    }
  }
}

/** A pipe goes on, but no more of it can be previewed. */
export class PreviewEnd extends Error {}

export async function withFile<Result>(
  path: string | URL | number,
  use: (file: InputFile) => Promise<Result>,
): Promise<Result> {
  const file = new InputFile(path);
  try {
    return await use(file);
  } finally {
    file.close();
  }
}
