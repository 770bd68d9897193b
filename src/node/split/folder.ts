// The folder that parts go to. They are drafted in a hidden folder inside it, and get their names only at the end.
import * as fs from "node:fs";
import { join } from "node:path";
import type { Piece } from "../../records/write/settings.js";
import { ByteBuffer } from "../byte-buffer.js";
import { writingTo } from "../output-error.js";

/** A piece of this size is worth a write of its own. */
const LARGE_PIECE = 1 << 15;
/** How much waits for all drafts together. Only one is open at a time, so there may be any number. */
const MOST_WAITING = 1 << 22;

export class PartExistsError extends Error {
  readonly code = "EEXIST";
  readonly path: string;

  constructor(path: string) {
    super(`${path} exists already; choose another folder, or set overwrite to true`);
    this.path = path;
  }
}

/** Unlike `rename`, `link` fails where another program has made the file meanwhile. */
function moveToNewName(draft: string, path: string): void {
  try {
    fs.linkSync(draft, path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") throw error;
    // Not every file system has hard links.
    fs.renameSync(draft, path);
  }
}

/** Drafts go by their numbers, from 0. */
export class PartFolder {
  readonly path: string;
  readonly draftsPath: string;
  private readonly overwrites: boolean;
  private readonly waiting = new Map<number, ByteBuffer>();
  private waitingSize = 0;
  private open: { readonly draft: number; readonly fd: number } | undefined;

  /** Touches nothing yet. */
  constructor(path: string, overwrites: boolean) {
    this.path = path;
    this.overwrites = overwrites;
    this.draftsPath = join(path, `.runecut-${Math.random().toString(36).slice(2)}.tmp`);
  }

  create(): void {
    writingTo(this.path, () => fs.mkdirSync(this.draftsPath, { recursive: true }));
  }

  /** Says whether there is a file of this name to replace. @throws {PartExistsError} if that is not allowed. */
  check(name: string): boolean {
    const path = join(this.path, name);
    const old = writingTo(path, () => fs.lstatSync(path, { throwIfNoEntry: false }));
    if (old && !this.overwrites) throw new PartExistsError(path);
    if (old?.isDirectory()) throw new Error(`${path} is a folder, which a part cannot replace`);
    return old !== undefined;
  }

  write(draft: number, piece: Piece): void {
    if (piece.length >= LARGE_PIECE) {
      this.flush(draft);
      this.append(draft, typeof piece === "string" ? Buffer.from(piece) : piece);
      return;
    }
    const bytes = this.waiting.get(draft) ?? new ByteBuffer(new ArrayBuffer(piece.length));
    this.waiting.set(draft, bytes);
    this.waitingSize -= bytes.length;
    bytes.append(piece);
    this.waitingSize += bytes.length;
    if (this.waitingSize > MOST_WAITING) this.flushAll();
  }

  /** Gives each draft its name, or else none of them. */
  commit(names: readonly string[]): void {
    this.flushAll();
    writingTo(this.path, () => this.close());
    const replaces = names.map((name) => this.check(name));
    const added: string[] = [];
    try {
      for (const [draft, name] of names.entries()) {
        const path = join(this.path, name);
        writingTo(path, () => (replaces[draft] ? fs.renameSync : moveToNewName)(this.draftPath(draft), path));
        if (!replaces[draft]) added.push(path);
      }
    } catch (error) {
      for (const path of added) fs.rmSync(path, { force: true });
      throw error;
    }
  }

  /** After `create`, however the work has ended. */
  removeDrafts(): void {
    this.close();
    fs.rmSync(this.draftsPath, { recursive: true, force: true });
  }

  private draftPath(draft: number): string {
    return join(this.draftsPath, `${draft}.tmp`);
  }

  private flush(draft: number): void {
    const bytes = this.waiting.get(draft);
    if (!bytes) return;
    this.waiting.delete(draft);
    this.waitingSize -= bytes.length;
    this.append(draft, bytes.view());
  }

  private flushAll(): void {
    for (const draft of this.waiting.keys()) this.flush(draft);
  }

  private append(draft: number, bytes: Uint8Array): void {
    writingTo(this.path, () => {
      if (this.open?.draft !== draft) this.close();
      this.open ??= { draft, fd: fs.openSync(this.draftPath(draft), "a") };
      for (let at = 0; at < bytes.length; ) at += fs.writeSync(this.open.fd, bytes, at);
    });
  }

  private close(): void {
    const { open } = this;
    this.open = undefined;
    if (open) fs.closeSync(open.fd);
  }
}
