// One frame of zstd data (RFC 8878). Some versions of Node stop in silence at a frame's end, and accept a frame that
// is cut off. So the frame's extent is found here, from its headers.
import type { Transform } from "node:stream";
import * as zlib from "node:zlib";
import type { MemberCodec, Unpacked } from "../../records/input/codecs.js";
import { OUTPUT_CHUNK, ZlibStream } from "./zlib-stream.js";

/** Node has it from 22.15. */
interface ZstdLibrary {
  createZstdDecompress(options: { chunkSize: number }): Transform & zlib.Zlib;
}

const MAGIC = 0xfd2fb528;
const RUN_LENGTH_BLOCK = 1;

/** Yields the size of each next field, and is given its value, which means nothing for one of over four bytes. */
function* frameFields(): Generator<number, void, number> {
  // A frame of metadata. zlib refuses whatever is neither.
  if ((yield 4) !== MAGIC) return void (yield yield 4);
  const descriptor = yield 1;
  const isOneSegment = (descriptor >> 5) & 1;
  const [windowSize, dictionarySize] = [1 - isOneSegment, [0, 1, 2, 4][descriptor & 3]];
  yield windowSize + dictionarySize + [isOneSegment, 2, 4, 8][descriptor >> 6];
  for (let isLast = 0; !isLast; ) {
    const header = yield 3;
    isLast = header & 1;
    yield ((header >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : header >> 3;
  }
  const hasChecksum = descriptor & 4;
  if (hasChecksum) yield 4;
}

export class ZstdFrame implements MemberCodec {
  private readonly stream = new ZlibStream(
    (zlib as unknown as ZstdLibrary).createZstdDecompress({ chunkSize: OUTPUT_CHUNK }),
  );
  private readonly fields = frameFields();
  private field = this.fields.next();
  private taken = 0;
  private value = 0;

  async unpack(piece: Uint8Array): Promise<Unpacked> {
    const length = this.follow(piece);
    const { chunks, damage } = await this.stream.unpack(piece.subarray(0, length));
    if (!this.field.done || damage) return { chunks, damage };
    this.close();
    return { chunks, rest: piece.subarray(length) };
  }

  close(): void {
    this.stream.close();
  }

  /** Gives how much of the piece belongs to the frame. */
  private follow(piece: Uint8Array): number {
    let at = 0;
    while (!this.field.done) {
      const size = this.field.value;
      const count = Math.min(size - this.taken, piece.length - at);
      for (let i = 0; size <= 4 && i < count; i++) this.value += piece[at + i] * 256 ** (this.taken + i);
      at += count;
      this.taken += count;
      if (this.taken < size) break;
      this.field = this.fields.next(this.value);
      this.taken = 0;
      this.value = 0;
    }
    return at;
  }
}
