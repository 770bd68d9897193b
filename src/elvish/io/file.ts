// The byte band: files as Elvish values.
import { Condition, type Pending } from "../fibers/pending.js";
import { CHUNK_SIZE } from "../host/files.js";
import type { HostFile } from "../host/host.js";
import { type Bytes, fromByteArray, toByteArray } from "../values/bytes.js";
import { repr } from "../values/repr.js";
import { UniqueObject, type Value } from "../values/value.js";

/** A file, or one end of a pipe. */
export abstract class ElvishFile extends UniqueObject {
  protected isClosed = false;

  /** @internal */
  constructor(
    readonly name: string,
    /** @internal Notified when reading or writing may go on. */
    readonly changed: Condition,
  ) {
    super();
  }

  get kind(): string {
    return "file";
  }

  /**
   * @internal Up to `size` bytes, and none past a `terminator`, so that an external command can read on.
   * Empty at the end, and `undefined` if there are none yet.
   */
  abstract read(size: number, terminator?: string): Bytes | undefined;
  /** @internal */
  abstract write(bytes: Bytes): Pending;
  /** @internal What an external command is given. */
  abstract hostFile(): HostFile;
  abstract isTerminal(): boolean;
  protected abstract release(): void;

  close(): void {
    this.checkOpen("close");
    this.isClosed = true;
    this.release();
    this.changed.notify();
  }

  override index(key: Value): Value | undefined {
    return key === "name" ? this.name : key === "fd" ? this.descriptor() : undefined;
  }

  override repr(): string {
    return `<file{${repr(this.name)} ${this.descriptor()}}>`;
  }

  protected checkOpen(operation: string): void {
    if (this.isClosed) throw new Error(`${operation} ${this.name}: file already closed`);
  }

  /** -1 if it is closed, or if the host has no descriptors. */
  private descriptor(): number {
    try {
      return this.hostFile().fd;
    } catch {
      return -1;
    }
  }
}

/** A file that the host has opened. */
export class OpenFile extends ElvishFile {
  private isWatched = false;

  constructor(
    name: string,
    private readonly file: HostFile,
    changed = new Condition(),
  ) {
    super(name, changed);
  }

  read(size: number, terminator?: string): Bytes | undefined {
    this.checkOpen("read");
    const bytes = this.file.read(terminator === undefined ? Math.min(size, CHUNK_SIZE) : 1);
    if (!bytes) this.watch();
    return bytes && fromByteArray(bytes);
  }

  write(bytes: Bytes): Pending {
    return this.writeArray(toByteArray(bytes));
  }

  hostFile(): HostFile {
    this.checkOpen("use");
    return this.file;
  }

  isTerminal(): boolean {
    return !this.isClosed && this.file.isTerminal();
  }

  protected release(): void {
    this.file.close();
  }

  private writeArray(bytes: Uint8Array): Pending {
    this.checkOpen("write");
    while (bytes.length > 0) {
      const taken = this.file.write(bytes);
      if (taken === 0) {
        this.watch();
        return this.changed.wait().andThen(() => this.writeArray(bytes));
      }
      bytes = bytes.subarray(taken);
    }
    return undefined;
  }

  private watch(): void {
    if (this.isWatched) return;
    this.isWatched = true;
    const notify = (): void => {
      this.isWatched = false;
      this.changed.notify();
    };
    this.file.ready().then(notify, notify);
  }
}
