// Input that has come but is not consumed yet. Both queues stay linear however small the chunks are.

const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** A chunk is read where it lies. Only as much of it is copied as a slice needs that starts before it. */
export class ByteQueue {
  /** How much at the end is kept out of sight. */
  held = 0;
  private bytes = NO_BYTES;
  private start = 0;
  private end = 0;
  /** Ours to write in. While `bytes` is another array, that is a caller's chunk. */
  private store = NO_BYTES;
  /** A caller's chunk that belongs at the end of the store, where its first `copied` bytes are so far. */
  private chunk = NO_BYTES;
  private copied = 0;

  get length(): number {
    return this.end - this.start - this.held;
  }

  append(chunk: Uint8Array): void {
    if (this.start === this.end) {
      this.readInPlace(chunk, 0);
      return;
    }
    this.retain();
    if (this.end + chunk.length > this.store.length) this.moveToStore(chunk.length);
    this.chunk = chunk;
    this.end += chunk.length;
  }

  /** Lets go of the caller's chunk, which a source may fill again. */
  retain(): void {
    if (this.bytes !== this.store) this.moveToStore(0);
    this.copyUpTo(this.end);
    this.chunk = NO_BYTES;
    this.copied = 0;
  }

  slice(from: number, to: number): Uint8Array {
    const end = this.start + Math.min(to, this.length);
    this.copyUpTo(end);
    return this.bytes.subarray(this.start + from, end);
  }

  heldBack(): Uint8Array {
    this.copyUpTo(this.end);
    return this.bytes.subarray(this.end - this.held, this.end);
  }

  drop(count: number): void {
    this.start += count;
    const inChunk = this.start - (this.end - this.chunk.length);
    if (this.chunk !== NO_BYTES && inChunk >= 0) this.readInPlace(this.chunk, inChunk);
  }

  private readInPlace(chunk: Uint8Array, start: number): void {
    this.bytes = chunk;
    this.start = start;
    this.end = chunk.length;
    this.chunk = NO_BYTES;
    this.copied = 0;
  }

  private copyUpTo(end: number): void {
    const { chunk, copied } = this;
    const chunkStart = this.end - chunk.length;
    if (end <= chunkStart + copied) return;
    this.copied = end - chunkStart;
    this.store.set(chunk.subarray(copied, this.copied), chunkStart + copied);
  }

  private moveToStore(room: number): void {
    const pending = this.bytes.subarray(this.start, this.end);
    const wanted = 2 * pending.length + room;
    if (this.store.length < wanted) this.store = new Uint8Array(wanted + (wanted >> 3));
    this.store.set(pending);
    this.bytes = this.store;
    this.start = 0;
    this.end = pending.length;
  }
}

/** The size from which a piece of text is no longer copied for each chunk that is added to it. */
const SETTLED_PIECE = 1024;

export class TextQueue {
  /** How much at the end is kept out of sight. */
  held = 0;
  /** Text that a scan is past. It is only ever added to, so the engine need not flatten it. */
  private older = "";
  private recent = "";
  /** Where the last slice began: a long record's next slice will not begin before it. */
  private mark = 0;

  get length(): number {
    return this.older.length + this.recent.length - this.held;
  }

  append(chunk: string): void {
    const passed = this.mark - this.older.length;
    if (passed >= SETTLED_PIECE) {
      this.older += this.recent.slice(0, passed);
      this.recent = this.recent.slice(passed);
    }
    this.recent += chunk;
  }

  slice(from: number, to: number): string {
    if (from < this.older.length) this.merge();
    this.mark = from;
    return this.recent.slice(from - this.older.length, Math.min(to, this.length) - this.older.length);
  }

  heldBack(): string {
    return (this.older + this.recent).slice(this.length);
  }

  drop(count: number): void {
    this.merge();
    this.recent = this.recent.slice(count);
    this.mark = 0;
  }

  private merge(): void {
    this.recent = this.older + this.recent;
    this.older = "";
  }
}
