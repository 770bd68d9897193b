// Writes to descriptors. A write blocks, which costs least and lets a slow reader hold up the input. But a blocked
// thread cannot handle a signal, so while signals are caught, what goes to pipes waits in one queue instead.
import { fstatSync, write, writeSync } from "node:fs";
import { promisify } from "node:util";
import { ByteBuffer } from "../node/byte-buffer.js";
import { catchesSignals } from "./temporary.js";

const LONGEST_PAUSE_MS = 20;

const queue: { readonly target: Descriptor; readonly bytes: ByteBuffer }[] = [];
let draining: Promise<void> | undefined;

function isFull(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "EAGAIN";
}

function writeBlocking(fd: number, bytes: Uint8Array): void {
  for (let at = 0, pause = 0; at < bytes.length; ) {
    try {
      at += writeSync(fd, bytes, at);
      pause = 0;
    } catch (error) {
      if (!isFull(error)) throw error;
      pause = Math.min(LONGEST_PAUSE_MS, 2 * pause + 0.05);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

async function writeWaiting(fd: number, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += (await promisify(write)(fd, bytes, at)).bytesWritten;
    } catch (error) {
      if (!isFull(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
}

async function drain(): Promise<void> {
  for (let next = queue.shift(); next; next = queue.shift()) {
    const { target, bytes } = next;
    await writeWaiting(target.fd, bytes.view()).catch((error) => {
      target.failure ??= error;
    });
  }
  draining = undefined;
}

/** Settles once the queue is empty. */
export async function allWritten(): Promise<void> {
  await draining;
}

/** Does not touch `process.stdout` for a pipe, since that would make the pipe non-blocking for all who share it. */
export function terminalAt(fd: number): boolean {
  if (!fstatSync(fd).isCharacterDevice()) return false;
  return process.getBuiltinModule("node:tty").isatty(fd);
}

export class Descriptor {
  readonly fd: number;
  readonly isTerminal: boolean;
  /** That of a write from the queue. The next write throws it, even an empty one. */
  failure: unknown;
  private readonly mayBlock: boolean;

  constructor(fd: number) {
    this.fd = fd;
    this.isTerminal = terminalAt(fd);
    this.mayBlock = !fstatSync(fd).isFile();
  }

  write(bytes: Uint8Array): void {
    if (this.failure) throw this.failure;
    if (bytes.length === 0) return;
    // A Windows console takes no UTF-8 through its descriptor.
    if (this.isTerminal && this.fd <= 2) (this.fd === 2 ? process.stderr : process.stdout).write(Buffer.from(bytes));
    else if (this.mayBlock && catchesSignals()) this.enqueue(bytes);
    else writeBlocking(this.fd, bytes);
  }

  private enqueue(bytes: Uint8Array): void {
    if (queue.at(-1)?.target !== this)
      queue.push({ target: this, bytes: new ByteBuffer(new ArrayBuffer(bytes.length)) });
    queue[queue.length - 1].bytes.append(bytes);
    draining ??= drain();
  }
}
