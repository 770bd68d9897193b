import type { Piece } from "../records/write/settings.js";

const FIRST_SIZE = 1 << 16;

/** Gathers pieces of output. */
export class ByteBuffer {
  length = 0;
  private bytes: Buffer<ArrayBuffer>;

  constructor(memory: ArrayBuffer = new ArrayBuffer(FIRST_SIZE)) {
    this.bytes = Buffer.from(memory);
  }

  append(piece: Piece): void {
    const needed = this.length + (typeof piece === "string" ? Buffer.byteLength(piece) : piece.length);
    if (needed > this.bytes.length) {
      const larger = Buffer.from(new ArrayBuffer(Math.max(needed, 2 * this.bytes.length)));
      larger.set(this.view());
      this.bytes = larger;
    }
    if (typeof piece === "string") this.bytes.write(piece, this.length);
    else this.bytes.set(piece, this.length);
    this.length = needed;
  }

  /** Good until the next `append`. */
  view(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.bytes.buffer, 0, this.length);
  }
}
