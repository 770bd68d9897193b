import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from "node:fs";
import { WINDOW } from "../engine/layout.js";
import { SourceFault } from "../records/input/source.js";
import { compressionName, MAGIC_LENGTH, UnpackedSource } from "../records/input/unpack.js";
import { HAS_SOCKET_READER, openPipeReader, type PipeReader } from "./pipe.js";

export type Chunks = AsyncGenerator<Uint8Array, void, undefined>;

/** Windows end with a record, and so fall a little short. A whole number of them would leave a sliver to scan. */
const CHUNK_SIZE = 16 * WINDOW - 8192;
const PIPE_CHUNK_SIZE = 1 << 18;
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
  private readonly stats: Stats;
  private reader: PipeReader | undefined;
  private buffer: Uint8Array | undefined;
  private pipe: Chunks | undefined;
  private readonly previewed: Uint8Array[] = [];

  /** A number is a descriptor that stays open, and is read from where it stands. */
  constructor(path: string | URL | number) {
    this.ownsFd = typeof path !== "number";
    // Opening a named pipe would otherwise block the thread until it has a writer.
    const flags = constants.O_RDONLY | (HAS_SOCKET_READER ? constants.O_NONBLOCK : 0);
    this.fd = typeof path === "number" ? path : openSync(path, flags);
    const stats = fstatSync(this.fd);
    this.stats = stats;
    this.isEmpty = stats.isFile() && stats.size === 0;
    // Files under /proc claim to be empty.
    if (this.ownsFd && stats.isFile() && stats.size > 0) this.size = stats.size;
    this.isSeekable = this.size !== undefined && !compressionName(readAt(this.fd, new Uint8Array(MAGIC_LENGTH), 0));
  }

  /** The bytes from `start` to `end` as they are in the file, which must have a `size`. */
  async *slice(start: number, end: number): Chunks {
    this.buffer ??= new Uint8Array(Math.min(CHUNK_SIZE, this.size as number));
    for (let at = start; at < end; ) {
      await shareEventLoop();
      const chunk = readAt(this.fd, this.buffer.subarray(0, Math.min(CHUNK_SIZE, end - at)), at);
      if (chunk.length === 0) return this.refuseShrinking();
      at += chunk.length;
      this.position = at;
      yield chunk;
    }
  }

  /** All of the content, which may be compressed. */
  async *chunks(): Chunks {
    if (this.size !== undefined) {
      yield* this.slice(0, Infinity);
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
    if (this.reader) this.reader.close();
    else if (this.ownsFd) closeSync(this.fd);
  }

  /** The end of a file that was cut meanwhile is likely to be in mid-record. */
  private refuseShrinking(): void {
    const size = this.stats.isFile() ? fstatSync(this.fd).size : Infinity;
    if (size >= this.stats.size) return;
    const problem = `the file shrank from ${this.stats.size} to ${size} bytes while it was read`;
    throw new SourceFault("file-shrank", problem, "read it again, or read a copy");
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
    const buffer = new Uint8Array(PIPE_CHUNK_SIZE);
    const reader = openPipeReader(this.fd, this.stats, buffer, this.ownsFd);
    this.reader = reader;
    // A steady trickle counts as a stall too, so what is measured is the waiting in all.
    let waited = 0;
    for (let length = await reader.read(); length > 0; ) {
      this.position += length;
      yield buffer.subarray(0, length);
      const start = Date.now();
      const pending = reader.read();
      if (await settlesWithin(pending, Math.max(1, STALL_MS - waited))) {
        waited += Date.now() - start;
      } else {
        waited = 0;
        // What has come may be all that is wanted.
        reader.holdProcess(false);
        yield buffer.subarray(0, 0);
        // A second stall tells silence from a trickle, and ends a log's last entry.
        if (!(await settlesWithin(pending, STALL_MS))) yield buffer.subarray(0, 0);
        reader.holdProcess(true);
      }
      length = await pending;
    }
    this.refuseShrinking();
  }
}

/** All of a file's content, unpacked, for those who read no records. */
export async function* unpackedChunks(file: InputFile): Chunks {
  const chunks = file.chunks();
  const source = new UnpackedSource({ next: () => chunks.next(), release: () => chunks.return() });
  try {
    for (let step = await source.next(); !step.done; step = await source.next()) yield step.value as Uint8Array;
  } finally {
    await source.release();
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
