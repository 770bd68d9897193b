import { WINDOW } from "../../engine/layout.js";
import type { Decoder } from "./codecs.js";
import { createDecoder } from "./decoders.js";
import { isSingleByte } from "./encoding-name.js";
import { type ByteQueue, TextQueue } from "./queues.js";

/** The encodings that can hold a U+FFFD of their own, and its bytes there. */
const OWN_REPLACEMENT: Readonly<Record<string, string>> = {
  "utf-16le": "253,255",
  "utf-16be": "255,253",
  gbk: "132,49,164,55",
  gb18030: "132,49,164,55",
};

function isLineBreak(unit: number): boolean {
  return unit === 10 || unit === 13;
}

/** Turns bytes in any encoding but UTF-8 into text, as far as that is asked for, and maps offsets back. */
export class Transcoder {
  readonly text = new TextQueue();
  protected readonly raw: ByteQueue;
  protected readonly encoding: string;
  protected readonly decoder: Decoder;
  protected ownReplacement: string | undefined;
  /** How many of the raw bytes are decoded. */
  protected decoded = 0;
  private readonly bytesPerUnit: number | undefined;
  private isFlushed = false;

  constructor(raw: ByteQueue, encoding: string) {
    this.raw = raw;
    this.encoding = encoding;
    this.decoder = createDecoder(encoding);
    this.ownReplacement = OWN_REPLACEMENT[encoding];
    this.bytesPerUnit = isSingleByte(encoding) ? 1 : encoding.startsWith("utf-16") ? 2 : undefined;
  }

  /** Decodes until the text has `length` units or the bytes run out. Says whether all bytes are decoded. */
  fill(length: number, hasEnded: boolean): boolean {
    while (this.text.length < length && this.decoded < this.raw.length) {
      const count = this.decodeNext(hasEnded);
      if (count === 0) break;
      this.decoded += count;
    }
    const isDrained = this.decoded >= this.raw.length;
    if (hasEnded && isDrained && !this.isFlushed) {
      this.isFlushed = true;
      this.text.append(this.decoder.decode());
    }
    return isDrained;
  }

  drop(units: number): number {
    const bytes = this.byteOffset(units);
    this.text.drop(units);
    this.raw.drop(bytes);
    this.decoded -= bytes;
    return bytes;
  }

  byteOffset(units: number): number {
    if (this.bytesPerUnit) return Math.min(units * this.bytesPerUnit, this.decoded);
    // No multi-byte encoding uses the bytes of CR and LF inside a character, so lines match one to one.
    const text = this.text.slice(0, units);
    const bytes = this.raw.slice(0, this.decoded);
    let lineStart = 0;
    let low = 0;
    for (let i = 0; i < units; i++) {
      if (!isLineBreak(text.charCodeAt(i))) continue;
      while (low < bytes.length && !isLineBreak(bytes[low])) low++;
      low++;
      lineStart = i + 1;
    }
    // Within the line: the fewest bytes that give the units wanted.
    const line = low;
    let high = Math.min(bytes.length, low + 8 * (units - lineStart));
    while (low < high) {
      const middle = (low + high) >> 1;
      const { length } = createDecoder(this.encoding).decode(bytes.subarray(line, middle), { stream: true });
      if (length < units - lineStart) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The offsets in `text`, the front of the queue, at which the decoder gave up on some bytes. */
  findUndecodable(text: string): number[] {
    const found: number[] = [];
    for (let at = text.indexOf("\ufffd"); at >= 0; at = text.indexOf("\ufffd", at + 1)) {
      if (!this.isOwnReplacement(at)) found.push(at);
    }
    return found;
  }

  /** Adds about a window to the text, and gives the number of bytes that this took. */
  protected decodeNext(_hasEnded: boolean): number {
    const bytes = this.raw.slice(this.decoded, this.decoded + WINDOW);
    this.text.append(this.decoder.decode(bytes, { stream: true }));
    return bytes.length;
  }

  private isOwnReplacement(at: number): boolean {
    if (!this.ownReplacement) return false;
    const start = this.byteOffset(at);
    return `${this.raw.slice(start, start + 4)}`.startsWith(this.ownReplacement);
  }
}
