// Where output goes: a descriptor, or a file that is replaced only once all of it is written.

import * as fs from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { ByteBuffer } from "../node/byte-buffer.js";
import { OutputError, writingTo } from "../node/output-error.js";
import type { Piece } from "../records/write/settings.js";
import { allWritten, Descriptor } from "./descriptor.js";
import { GzipWriter } from "./gzip-writer.js";
import { removeOnExit } from "./temporary.js";

/** Pieces smaller than this are gathered, to spare system calls. */
const BUFFER_SIZE = 1 << 15;
const MOST_LINKS = 40;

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

interface Destination {
  readonly fd: number;
  readonly replacement?: { readonly temporary: string; readonly target: string };
}

async function openDestination(target: string): Promise<Destination> {
  const descriptor = descriptorNamed(target);
  if (descriptor !== undefined) return { fd: descriptor };
  const old = fs.statSync(target, { throwIfNoEntry: false });
  // A named pipe opens only once it has a reader, and signals must be handled meanwhile.
  if (old && !old.isFile()) return { fd: await promisify(fs.open)(target, "w") };
  // A rename would succeed over a file that may not be written.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const temporary = join(dirname(target), `.runecut-${Math.random().toString(36).slice(2)}.tmp`);
  removeOnExit(temporary);
  const fd = fs.openSync(temporary, "wx", old ? 0o600 : 0o666);
  if (old) keepPermissions(fd, old);
  return { fd, replacement: { temporary, target } };
}

function shownName(path: string): string {
  return path === "-" ? "standard output" : path;
}

export class Output {
  /** In lower case, and before any `.gz`. */
  readonly extension: string;
  /** It replaces an input, so a power cut must not catch the data unwritten. */
  isOnlyCopy = false;
  private readonly name: string;
  private readonly descriptor: Descriptor;
  private readonly replacement: Destination["replacement"];
  private readonly gzip: GzipWriter | undefined;
  private readonly buffer = new ByteBuffer();

  private constructor(path: string, { fd, replacement }: Destination) {
    const plainPath = path.replace(/\.gz$/i, "");
    this.extension = extname(plainPath).toLowerCase();
    this.name = shownName(path);
    this.descriptor = new Descriptor(fd);
    this.replacement = replacement;
    if (plainPath !== path) this.gzip = new GzipWriter((bytes) => this.descriptor.write(bytes));
  }

  /** A name that ends in `.gz` gets gzip data. */
  static async open(path = "-"): Promise<Output> {
    try {
      return new Output(path, await openDestination(followLinks(path)));
    } catch (error) {
      throw new OutputError(shownName(path), error);
    }
  }

  get isTerminal(): boolean {
    return this.descriptor.isTerminal;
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

  async commit(): Promise<void> {
    const { replacement, descriptor, name } = this;
    this.flush();
    writingTo(name, () => this.gzip?.end());
    await allWritten();
    if (descriptor.failure) throw new OutputError(name, descriptor.failure);
    if (!replacement) return;
    writingTo(name, () => {
      if (this.isOnlyCopy) fs.fsyncSync(descriptor.fd);
      fs.closeSync(descriptor.fd);
      fs.renameSync(replacement.temporary, replacement.target);
    });
  }

  private send(bytes: Uint8Array): void {
    writingTo(this.name, () => (this.gzip ?? this.descriptor).write(bytes));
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
