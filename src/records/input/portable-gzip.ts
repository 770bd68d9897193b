// A platform's DecompressionStream refuses a second member, and drops what it had unpacked at an error.
import type { MemberCodec } from "./codecs.js";
import { loadPako, type Pako } from "./pako.js";

const OUTPUT_CHUNK = 1 << 16;
/** zlib's way to ask for the largest window, and a gzip header. */
const GZIP_WINDOW_BITS = 31;
const Z_NO_FLUSH = 0;
const Z_STREAM_END = 1;

let pako: Pako | undefined;

export function portableGzip(): MemberCodec {
  pako ??= loadPako();
  const { ZStream, zlibInflate, zlibInflateInit2 } = pako;
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  return {
    unpack(piece) {
      const chunks: Uint8Array[] = [];
      Object.assign(stream, { input: piece, next_in: 0, avail_in: piece.length });
      do {
        if (stream.avail_out === 0) {
          Object.assign(stream, { output: new Uint8Array(OUTPUT_CHUNK), next_out: 0, avail_out: OUTPUT_CHUNK });
        }
        const from = stream.next_out;
        const status = zlibInflate(stream, Z_NO_FLUSH);
        chunks.push(stream.output.subarray(from, stream.next_out));
        if (status === Z_STREAM_END) return { chunks, rest: piece.subarray(stream.next_in) };
        if (stream.msg) return { chunks, damage: stream.msg };
      } while (stream.avail_out === 0);
      return { chunks };
    },
  };
}
