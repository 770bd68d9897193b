import { SourceFault } from "../records/input/source.js";

function brokenGzip(problem: string): SourceFault {
  return new SourceFault("bad-gzip", problem, "copy or download the file again");
}

/** One piece unpacks to a thousand times its size at most, which bounds the memory. */
const PIECE = 16384;
const OUTPUT_CHUNK = 1 << 17;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/**
 * Unpacks `packed`, and passes on its empty chunks. It drives zlib by hand: a piped stream would read ahead,
 * and at an error would drop what it had unpacked before.
 */
export async function* gunzip(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void, undefined> {
  const { createGunzip } = await import("node:zlib");
  const stream = createGunzip({ chunkSize: OUTPUT_CHUNK });
  const unpacked: Uint8Array[] = [];
  let failure: SourceFault | undefined;
  let wake = (): void => {};
  stream.on("data", (chunk: Uint8Array) => unpacked.push(chunk));
  stream.on("close", () => wake());
  stream.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    failure = brokenGzip(
      code === "Z_BUF_ERROR" ? "the gzip data is truncated" : `the gzip data is damaged (${message})`,
    );
  });

  let fed = 0;
  /** Without a piece, it ends the stream. */
  async function* feed(piece?: Uint8Array): AsyncGenerator<Uint8Array, void, undefined> {
    const ready = unpacked.splice(0);
    const done = new Promise<void>((resolve) => {
      wake = resolve;
      if (stream.destroyed) resolve();
      else if (piece) stream.write(piece, (error) => error || resolve());
      else stream.end();
    });
    // zlib works on another thread meanwhile.
    yield* ready;
    await done;
    if (!failure && piece) {
      fed += piece.length;
      // zlib stops in silence at bytes that are not gzip. Zeros there are only padding.
      const unread = piece.subarray(Math.max(0, piece.length - (fed - stream.bytesWritten)));
      if (unread.some((byte) => byte !== 0)) failure = brokenGzip("other data follows the gzip data");
    }
    if (failure || !piece) yield* unpacked.splice(0);
    if (failure) throw failure;
  }

  try {
    for await (const chunk of packed) {
      if (chunk.length === 0) yield* [...unpacked.splice(0), chunk];
      for (let at = 0; at < chunk.length; at += PIECE) yield* feed(chunk.subarray(at, at + PIECE));
    }
    yield* feed();
  } finally {
    stream.destroy();
  }
}
