// Writes one member of gzip data (RFC 1952) as its pieces come. Node's streams cannot do that synchronously, so each
// piece is deflated by itself, ends on a byte, and may refer back to the one before.

const HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255];
const EMPTY_LAST_BLOCK = [3, 0];
const WINDOW_SIZE = 1 << 15;

export class GzipWriter {
  private readonly zlib = process.getBuiltinModule("node:zlib");
  private readonly send: (bytes: Uint8Array) => void;
  private window: Buffer | undefined;
  private crc = 0;
  private size = 0;

  constructor(send: (bytes: Uint8Array) => void) {
    this.send = send;
    send(Uint8Array.from(HEADER));
  }

  write(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const { constants, crc32, deflateRawSync } = this.zlib;
    this.send(deflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH, dictionary: this.window }));
    this.window = Buffer.from(bytes.subarray(-WINDOW_SIZE));
    this.crc = crc32(bytes, this.crc);
    this.size += bytes.length;
  }

  end(): void {
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(this.crc, 0);
    trailer.writeUInt32LE(this.size % 2 ** 32, 4);
    this.send(Uint8Array.from([...EMPTY_LAST_BLOCK, ...trailer]));
  }
}
