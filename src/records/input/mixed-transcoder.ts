import { WINDOW } from "../../engine/layout.js";
import { decodeUtf8 } from "../../errors/locator.js";
import type { ByteQueue } from "./queues.js";
import { Transcoder } from "./transcoder.js";
import { isUtf8Run, runEnd, utf8Length } from "./utf8-runs.js";

/** Where some UTF-8 starts and ends, in units of the text and in bytes, from the transcoder's start. */
interface Utf8Stretch {
  readonly from: number;
  readonly to: number;
  readonly byteFrom: number;
  readonly byteTo: number;
}

/** Reads bytes that are partly UTF-8, and partly in a code page of single bytes. */
export class MixedTranscoder extends Transcoder {
  private readonly prefersUtf8: boolean;
  private stretches: Utf8Stretch[] = [];
  private droppedUnits = 0;
  private droppedBytes = 0;

  /** With `prefersUtf8`, all that can be UTF-8 is. Otherwise each run of bytes outside ASCII is judged as a whole. */
  constructor(raw: ByteQueue, codePage: string, prefersUtf8: boolean) {
    super(raw, codePage);
    this.prefersUtf8 = prefersUtf8;
    this.ownReplacement = "239,191,189";
  }

  override drop(units: number): number {
    const bytes = super.drop(units);
    this.droppedUnits += units;
    this.droppedBytes += bytes;
    this.stretches = this.stretches.filter(({ to }) => to > this.droppedUnits);
    return bytes;
  }

  override byteOffset(units: number): number {
    const { stretches, droppedUnits, droppedBytes } = this;
    const target = droppedUnits + Math.min(units, this.text.length);
    let low = 0;
    for (let high = stretches.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (stretches[middle].from < target) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return target - droppedUnits;
    const { from, to, byteFrom, byteTo } = stretches[low - 1];
    if (target >= to) return byteTo - droppedBytes + target - to;
    const start = Math.max(0, byteFrom - droppedBytes);
    const before = decodeUtf8(this.raw.slice(start, byteTo - droppedBytes));
    return start + new TextEncoder().encode(before.slice(0, target - Math.max(from, droppedUnits))).length;
  }

  protected override decodeNext(hasEnded: boolean): number {
    const bytes = this.raw.slice(0, Infinity);
    const start = this.decoded;
    const limit = Math.min(bytes.length, start + WINDOW);
    let done = start;
    let at = start;
    while (at < limit) {
      if (bytes[at] < 0x80) {
        at++;
        continue;
      }
      const end = runEnd(bytes, at);
      if (end === bytes.length && !hasEnded) break;
      if (!this.prefersUtf8 && !isUtf8Run(bytes, at, end, this.encoding)) at = end;
      while (at < end) {
        const from = at;
        for (let length = 1; at < end && length > 0; at += length) length = utf8Length(bytes, at);
        if (at > from) {
          this.addCodePage(bytes.subarray(done, from));
          this.addUtf8(bytes, from, at);
          done = at;
        } else {
          at++;
        }
      }
    }
    this.addCodePage(bytes.subarray(done, at));
    return at - start;
  }

  private addCodePage(bytes: Uint8Array): void {
    this.text.append(this.decoder.decode(bytes, { stream: true }));
  }

  private addUtf8(bytes: Uint8Array, start: number, end: number): void {
    const text = decodeUtf8(bytes.subarray(start, end));
    const from = this.droppedUnits + this.text.length;
    const byteFrom = this.droppedBytes + start;
    this.stretches.push({ from, to: from + text.length, byteFrom, byteTo: byteFrom + end - start });
    this.text.append(text);
  }
}
