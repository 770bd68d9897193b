// Where output goes: a descriptor, or a file that is replaced only once all of it is written.

import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ByteBuffer } from "../node/byte-buffer.js";
import type { Piece } from "../records/write/settings.js";

/** Pieces smaller than this are gathered, to spare system calls. */
const BUFFER_SIZE = 1 << 15;
const MOST_LINKS = 40;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const temporaryFiles = new Set<string>();

function removeTemporaryFiles(): void {
  for (const path of temporaryFiles) fs.rmSync(path, { force: true });
}

function removeOnExit(path: string): void {
  if (temporaryFiles.add(path).size > 1) return;
  process.once("exit", removeTemporaryFiles);
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      removeTemporaryFiles();
      // With the handler gone, this ends the process in the way that its parent expects.
      process.kill(process.pid, signal);
    });
  }
}

/** Does not touch `process.stdout` for a pipe, since that would make the pipe non-blocking for all who share it. */
export function terminalAt(fd: number): boolean {
  if (!fs.fstatSync(fd).isCharacterDevice()) return false;
  return process.getBuiltinModule("node:tty").isatty(fd);
}

/** Blocks, so that a slow reader holds up the input too. */
export function writeFully(fd: number, bytes: Uint8Array): void {
  for (let at = 0, pause = 0; at < bytes.length; ) {
    try {
      at += fs.writeSync(fd, bytes, at);
      pause = 0;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      pause = Math.min(20, 2 * pause + 0.05);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

function descriptorNamed(path: string): number | undefined {
  if (path === "-" || path === "/dev/stdout") return 1;
  if (path === "/dev/stderr") return 2;
  const digits = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Unlike `realpath`, this also follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  for (let i = 0; i < MOST_LINKS && descriptorNamed(path) === undefined; i++) {
    if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    path = resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path));
  }
  return path;
}

/** What tells a regular file from all others, whatever path leads to it. `undefined` for devices and pipes. */
export function identityOf(target: string | number): string | undefined {
  const place = typeof target === "string" ? (descriptorNamed(target) ?? target) : target;
  try {
    const stats =
      typeof place === "number" ? fs.fstatSync(place, { bigint: true }) : fs.statSync(place, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return resolve(`${place}`);
  }
}

/** A failure to write, in the terms of the path that the user gave. */
export class OutputError extends Error {
  readonly path: string;
  override readonly cause: NodeJS.ErrnoException;

  constructor(path: string, cause: unknown) {
    super(`cannot write ${path}`);
    this.path = path;
    this.cause = cause as NodeJS.ErrnoException;
  }
}

export class Output {
  readonly isTerminal: boolean;
  /** It replaces an input, so a power cut must not catch the data unwritten. */
  isOnlyCopy = false;
  private readonly name: string;
  private readonly fd: number;
  private readonly buffer = new ByteBuffer();
  private replacement: { readonly temporary: string; readonly target: string } | undefined;

  constructor(path = "-") {
    this.name = path === "-" ? "standard output" : path;
    this.fd = this.attempt(() => this.open(followLinks(path)));
    this.isTerminal = this.attempt(() => terminalAt(this.fd));
  }

  /** Whether nothing is seen of it before `commit`. */
  get isStaged(): boolean {
    return this.replacement !== undefined;
  }

  readonly write = (piece: Piece): void => {
    if (piece.length < BUFFER_SIZE) {
      this.buffer.append(piece);
      if (this.buffer.length >= BUFFER_SIZE) this.flush();
    } else {
      this.flush();
      this.send(typeof piece === "string" ? Buffer.from(piece) : piece);
    }
  };

  flush(): void {
    const bytes = this.buffer.view();
    this.buffer.length = 0;
    this.send(bytes);
  }

  commit(): void {
    this.flush();
    const { replacement, fd } = this;
    if (!replacement) return;
    this.attempt(() => {
      if (this.isOnlyCopy) fs.fsyncSync(fd);
      fs.closeSync(fd);
      fs.renameSync(replacement.temporary, replacement.target);
    });
  }

  private send(bytes: Uint8Array): void {
    // A Windows console takes no UTF-8 through its descriptor.
    if (this.isTerminal && this.fd === 1) process.stdout.write(Buffer.from(bytes));
    else this.attempt(() => writeFully(this.fd, bytes));
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw new OutputError(this.name, error);
    }
  }

  private open(target: string): number {
    const descriptor = descriptorNamed(target);
    if (descriptor !== undefined) return descriptor;
    const old = fs.statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile()) return fs.openSync(target, "w");
    // A rename would succeed over a file that may not be written.
    if (old) fs.accessSync(target, fs.constants.W_OK);
    const temporary = join(dirname(target), `.runecut-${Math.random().toString(36).slice(2)}.tmp`);
    removeOnExit(temporary);
    const fd = fs.openSync(temporary, "wx", old ? 0o600 : 0o666);
    this.replacement = { temporary, target };
    if (old) keepPermissions(fd, old);
    return fd;
  }
}

function keepPermissions(fd: number, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.fchmodSync(fd, mode & 0o777);
    fs.fchownSync(fd, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // Some file systems have no modes or owners, and a user may not be in the old group.
  }
}
