import type { Transform } from "node:stream";
import type { Zlib } from "node:zlib";
import type { Unpacked } from "../../records/input/codecs.js";

export const OUTPUT_CHUNK = 1 << 17;

/** Drives one of zlib's streams by hand: a piped one would read ahead, and at an error would drop its output. */
export class ZlibStream {
  private readonly stream: Transform & Zlib;
  private readonly chunks: Uint8Array[] = [];
  private damage: string | undefined;
  private fed = 0;
  private wake = (): void => {};

  constructor(stream: Transform & Zlib) {
    this.stream = stream;
    stream.on("data", (chunk: Uint8Array) => this.chunks.push(chunk));
    stream.on("error", ({ message }) => {
      this.damage = message;
    });
    stream.on("close", () => this.wake());
  }

  /** `rest` is set where the stream's data has ended before the piece does. */
  async unpack(piece: Uint8Array): Promise<Unpacked> {
    const { stream } = this;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      if (stream.destroyed) resolve();
      else stream.write(piece, (error) => error || resolve());
    });
    while (stream.readableLength > 0 && stream.read() !== null);
    this.fed += piece.length;
    const unread = this.damage ? 0 : this.fed - stream.bytesWritten;
    const rest = unread > 0 ? piece.subarray(piece.length - unread) : undefined;
    return { chunks: this.chunks.splice(0), rest, damage: this.damage };
  }

  close(): void {
    this.stream.destroy();
  }
}
