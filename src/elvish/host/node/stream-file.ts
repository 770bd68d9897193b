// Pipes, terminals and sockets: files that can keep a reader or a writer waiting.
import { hasCode, SystemError } from "../errors.js";
import type { HostFile } from "../host.js";
import { Backoff } from "./retry.js";
import { fs, systemError } from "./system-call.js";

/**
 * External commands need a descriptor that blocks, and the interpreter one that does not. So it uses a twin: the same
 * pipe or terminal, opened again. Where there can be none, reads go to Node's thread pool and writes block.
 */
export class StreamFile implements HostFile {
  protected isClosed = false;
  private readonly backoff = new Backoff();
  /** What a read in the thread pool gave, or that read while it lasts. */
  private pooled: Uint8Array | Promise<void> | Error | undefined;

  constructor(
    readonly fd: number,
    private readonly name: string,
    private readonly twin: number | undefined,
  ) {}

  read(size: number): Uint8Array | undefined {
    const { twin } = this;
    if (twin === undefined) return this.readInPool(size);
    const bytes = Buffer.allocUnsafe(size);
    const count = this.unlessBlocked("read", () => fs.readSync(twin, bytes));
    return count === undefined ? undefined : bytes.subarray(0, count);
  }

  write(bytes: Uint8Array): number {
    return this.unlessBlocked("write", () => fs.writeSync(this.twin ?? this.fd, bytes)) ?? 0;
  }

  ready(): Promise<void> {
    return this.pooled instanceof Promise ? this.pooled : this.backoff.pause();
  }

  seek(): number {
    throw new SystemError(`seek ${this.name}`, "ESPIPE");
  }

  isTerminal(): boolean {
    return process.getBuiltinModule("node:tty").isatty(this.fd);
  }

  close(): void {
    this.isClosed = true;
    fs.closeSync(this.fd);
    if (this.twin !== undefined) fs.closeSync(this.twin);
  }

  private unlessBlocked(operation: string, transfer: () => number): number | undefined {
    try {
      const count = transfer();
      this.backoff.reset();
      return count;
    } catch (error) {
      if (hasCode(error, "EAGAIN")) return undefined;
      throw systemError(`${operation} ${this.name}`, error);
    }
  }

  private readInPool(size: number): Uint8Array | undefined {
    const { pooled } = this;
    if (pooled instanceof Promise) return undefined;
    if (pooled instanceof Uint8Array) {
      this.pooled = pooled.length > size ? pooled.subarray(size) : undefined;
      return pooled.subarray(0, size);
    }
    this.pooled = undefined;
    if (hasCode(pooled, "EAGAIN")) return undefined;
    if (pooled) throw systemError(`read ${this.name}`, pooled);
    this.pooled = new Promise((resolve) => {
      fs.read(this.fd, Buffer.allocUnsafe(size), 0, size, null, (error, count, bytes) => {
        this.pooled = error ?? bytes.subarray(0, count);
        resolve();
      });
    });
    return undefined;
  }
}

/** Only Linux opens a descriptor's file anew by this path; and not even Linux does so for a socket. */
export function openTwin(fd: number, accessFlag: number): number | undefined {
  if (process.platform !== "linux") return undefined;
  try {
    return fs.openSync(`/proc/self/fd/${fd}`, accessFlag | fs.constants.O_NONBLOCK | fs.constants.O_NOCTTY);
  } catch {
    return undefined;
  }
}
