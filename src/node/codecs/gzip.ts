// One member of gzip data (RFC 1952). Node's Gunzip runs on into whatever follows a member, and where that is not
// gzip it drops the member's last output. So zlib gets the deflate data alone.
import { crc32, createInflateRaw } from "node:zlib";
import type { MemberCodec, Unpacked } from "../../records/input/codecs.js";
import { OUTPUT_CHUNK, ZlibStream } from "./zlib-stream.js";

const HEADER_SIZE = 10;
const TRAILER_SIZE = 8;
const DEFLATE = 8;
const Flag = { HeaderCrc: 2, Extra: 4, Name: 8, Comment: 16, Reserved: 224 } as const;

/** Takes the header's bytes one by one, and gives what is wrong with it. */
function* readHeader(): Generator<void, string | undefined, number> {
  const fixed: number[] = [];
  while (fixed.length < HEADER_SIZE) {
    fixed.push(yield);
    if (fixed.length === 2 && fixed[1] !== 0x8b) return "incorrect header check";
  }
  const [, , method, flags] = fixed;
  if (method !== DEFLATE || flags & Flag.Reserved) return "unknown compression method";
  if (flags & Flag.Extra) for (let left = (yield) + 256 * (yield); left > 0; left--) yield;
  if (flags & Flag.Name) while ((yield) !== 0);
  if (flags & Flag.Comment) while ((yield) !== 0);
  if (flags & Flag.HeaderCrc) for (let left = 2; left > 0; left--) yield;
  return undefined;
}

export class GzipMember implements MemberCodec {
  private readonly header = readHeader();
  private headerState = this.header.next();
  private readonly body = new ZlibStream(createInflateRaw({ chunkSize: OUTPUT_CHUNK }));
  /** Unset until the deflate data has ended. */
  private trailer: number[] | undefined;
  private crc = 0;
  private size = 0;

  async unpack(piece: Uint8Array): Promise<Unpacked> {
    if (this.trailer) return this.readTrailer([], piece);
    let at = 0;
    while (!this.headerState.done && at < piece.length) this.headerState = this.header.next(piece[at++]);
    if (this.headerState.value) return { chunks: [], damage: this.headerState.value };
    if (at === piece.length) return { chunks: [] };
    const { chunks, rest, damage } = await this.body.unpack(piece.subarray(at));
    for (const chunk of chunks) {
      this.crc = crc32(chunk, this.crc);
      this.size += chunk.length;
    }
    return rest ? this.readTrailer(chunks, rest) : { chunks, damage };
  }

  close(): void {
    this.body.close();
  }

  private readTrailer(chunks: readonly Uint8Array[], bytes: Uint8Array): Unpacked {
    this.close();
    this.trailer ??= [];
    const missing = TRAILER_SIZE - this.trailer.length;
    if (this.trailer.push(...bytes.subarray(0, missing)) < TRAILER_SIZE) return { chunks };
    const trailer = Buffer.from(this.trailer);
    if (trailer.readUInt32LE(0) !== this.crc) return { chunks, damage: "incorrect data check" };
    if (trailer.readUInt32LE(4) !== this.size % 2 ** 32) return { chunks, damage: "incorrect length check" };
    return { chunks, rest: bytes.subarray(missing) };
  }
}
