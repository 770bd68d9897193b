// Writes to any number of files through one buffer, with two of them open at most.
import { appendFileSync, closeSync, openSync, writeFile } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Piece } from "../../records/write/settings.js";
import { ByteBuffer } from "../byte-buffer.js";

const BATCH_SIZE = 1 << 22;

/** Starts and ends in the buffer, in turn. */
type Extents = number[];

function bytesAt(buffer: Uint8Array, extents: Extents): Uint8Array {
  if (extents.length === 2) return buffer.subarray(extents[0], extents[1]);
  const pieces: Uint8Array[] = [];
  for (let i = 0; i < extents.length; i += 2) pieces.push(buffer.subarray(extents[i], extents[i + 1]));
  return Buffer.concat(pieces);
}

async function appendInBackground(path: string, bytes: Uint8Array): Promise<void> {
  // Opened at once, so that a signal's clean-up cannot be overtaken.
  const fd = openSync(path, "a");
  await promisify(writeFile)(fd, bytes).finally(() => closeSync(fd));
}

/** Drafts go by their numbers, from 0. */
export class Drafts {
  readonly folder: string;
  private filling = new ByteBuffer();
  private spare = new ByteBuffer();
  private readonly extents = new Map<number, Extents>();
  private writing: Promise<void> | undefined;

  constructor(folder: string) {
    this.folder = folder;
  }

  get isFull(): boolean {
    return this.filling.length >= BATCH_SIZE;
  }

  pathOf(draft: number): string {
    return join(this.folder, `${draft}.tmp`);
  }

  append(draft: number, piece: Piece): void {
    const start = this.filling.length;
    this.filling.append(piece);
    const extents = this.extents.get(draft) ?? [];
    this.extents.set(draft, extents);
    if (extents.at(-1) === start) extents.pop();
    else extents.push(start);
    extents.push(this.filling.length);
  }

  /** Writes what has been appended. A draft that has most of it is written on another thread, beside the reading. */
  async flush(): Promise<void> {
    await this.written();
    const buffer = this.filling.view();
    [this.filling, this.spare] = [this.spare, this.filling];
    this.filling.length = 0;
    for (const [draft, extents] of this.extents) {
      const bytes = bytesAt(buffer, extents);
      if (2 * bytes.length <= buffer.length) {
        appendFileSync(this.pathOf(draft), bytes);
        continue;
      }
      this.writing = appendInBackground(this.pathOf(draft), bytes);
      // `written` throws it.
      this.writing.catch(() => {});
    }
    this.extents.clear();
  }

  /** Settles once no write is under way. */
  async written(): Promise<void> {
    await this.writing;
  }
}
