import { ParseError } from "../../errors/parse-error.js";
import type { Place } from "../../errors/position.js";

/** Text, or its UTF-8 bytes. */
export type Input = string | Uint8Array | ArrayBuffer;

export interface DecodeOptions {
  /** A byte that is not UTF-8 is an `invalid-utf8` error, or with `"latin1"` the code point of the same value. */
  readonly invalidBytes?: "error" | "latin1";
}

const NO_BYTES = new Uint8Array(0);
let strictDecoder: TextDecoder | undefined;

export function isInput(value: unknown): value is Input {
  return typeof value === "string" || ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}

export function bytesOf(chunk: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  throw new TypeError(`input must be a string, Uint8Array or ArrayBuffer, not ${typeof chunk}`);
}

function decodeValid(bytes: Uint8Array): string {
  strictDecoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  return strictDecoder.decode(bytes);
}

function claimedLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return lead < 0x80 ? 1 : 0;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The length of the well-formed sequence at `at`, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = claimedLength(lead);
  // These bounds on the second byte rule out overlong forms, surrogates and values past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (length > 1 && !(bytes[at + 1] >= lowest && bytes[at + 1] <= highest)) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

/** Where a sequence starts that the next chunk may complete. */
function completeLength(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if ((byte & 0xc0) !== 0x80) return claimedLength(byte) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Turns chunks into text, never ending a piece inside a character or a CRLF. */
export class Decoder {
  /** True once the input's offsets differ from those of its text. */
  isWide = false;
  /** The byte that stopped decoding. All the text before it has been given out. */
  badByte: number | undefined = undefined;
  private readonly isLenient: boolean;
  private readsBytes: boolean | undefined = undefined;
  private heldBytes: Uint8Array = NO_BYTES;
  private heldText = "";
  private decodedUnits = 0;
  /** Offsets in the whole text of characters that stand for one invalid byte. */
  private readonly strays: number[] = [];

  constructor(options: DecodeOptions | undefined) {
    this.isLenient = options?.invalidBytes === "latin1";
  }

  write(chunk: Input): string {
    const text = this.heldText + this.decode(chunk, false);
    const last = text.charCodeAt(text.length - 1);
    const isOpen = this.badByte === undefined && (last === 13 || (last & 0xfc00) === 0xd800);
    this.heldText = isOpen ? text.slice(-1) : "";
    return isOpen ? text.slice(0, -1) : text;
  }

  end(chunk: Input = this.readsBytes ? NO_BYTES : ""): string {
    const text = this.heldText + this.decode(chunk, true);
    this.heldText = "";
    return text;
  }

  /** The length in the input of `text.slice(from, to)`, where `text` starts at `base` in the whole text. */
  measure(text: string, base: number, from: number, to: number): number {
    let length = to - from;
    if (!this.isWide) return length;
    for (let at = from; at < to; at++) {
      const unit = text.charCodeAt(at);
      if (unit >= 0x80) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
    }
    return length - countBelow(this.strays, base + to) + countBelow(this.strays, base + from);
  }

  badByteError(place: Place): ParseError {
    const problem = `byte 0x${this.badByte?.toString(16)} is not valid UTF-8`;
    return new ParseError("invalid-utf8", place, problem, 'decode the input first, or set invalidBytes to "latin1"');
  }

  private decode(chunk: Input, isLast: boolean): string {
    const isBytes = typeof chunk !== "string";
    this.readsBytes ??= isBytes;
    if (this.readsBytes !== isBytes) throw new TypeError("chunks must be all strings or all bytes");
    if (typeof chunk === "string") return chunk;
    if (this.badByte !== undefined) return "";
    let bytes = bytesOf(chunk);
    if (this.heldBytes.length > 0) {
      const joined = new Uint8Array(this.heldBytes.length + bytes.length);
      joined.set(this.heldBytes);
      joined.set(bytes, this.heldBytes.length);
      bytes = joined;
    }
    const length = isLast ? bytes.length : completeLength(bytes);
    this.heldBytes = length < bytes.length ? bytes.slice(length) : NO_BYTES;
    let text: string;
    try {
      text = decodeValid(bytes.subarray(0, length));
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      text = this.decodeFaulty(bytes.subarray(0, length));
    }
    this.isWide ||= text.length !== length;
    this.decodedUnits += text.length;
    return text;
  }

  private decodeFaulty(bytes: Uint8Array): string {
    let text = "";
    let from = 0;
    for (let at = 0; at < bytes.length; ) {
      const length = sequenceLength(bytes, at);
      at += length;
      if (length > 0) continue;
      if (at > from) text += decodeValid(bytes.subarray(from, at));
      if (!this.isLenient) {
        this.badByte = bytes[at];
        return text;
      }
      this.strays.push(this.decodedUnits + text.length);
      text += String.fromCharCode(bytes[at]);
      from = ++at;
    }
    return text + decodeValid(bytes.subarray(from));
  }
}
