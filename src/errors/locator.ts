import { advance, excerptAt, type Place, type Position, START } from "./position.js";

/** Enough bytes on either side of a place for its excerpt. */
const CONTEXT_BYTES = 256;

let decoder: TextDecoder | undefined;

/** UTF-8 as text. What is not UTF-8 becomes U+FFFD, so the bytes must be checked already or be for display. */
export function decodeUtf8(bytes: Uint8Array): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes);
}

/** As `decodeUtf8`, for units that may be text already. */
export function textOfUnits(units: string | Uint8Array): string {
  return typeof units === "string" ? units : decodeUtf8(units);
}

/** Finds places in a string or in UTF-8. Places asked for in order take linear time in all. */
export class Locator {
  /** Turns an offset into the units that `index` counts, where the input was decoded from bytes. */
  indexOffset = (at: number): number => at;
  private readonly input: string | Uint8Array;
  private readonly origin: Position;
  private offset = 0;
  private position: Position;

  constructor(input: string | Uint8Array, origin: Position = START) {
    this.input = input;
    this.origin = origin;
    this.position = origin;
  }

  place(at: number): Place {
    const { input } = this;
    if (at < this.offset) {
      this.offset = 0;
      this.position = this.origin;
    }
    const passed = this.text(this.offset, at);
    this.position = {
      ...advance(this.position, passed, 0, passed.length),
      index: this.origin.index + this.indexOffset(at),
    };
    this.offset = at;
    if (typeof input === "string") return { ...this.position, excerpt: excerptAt(input, at) };
    const before = this.text(Math.max(0, at - CONTEXT_BYTES), at);
    return { ...this.position, excerpt: excerptAt(before + this.text(at, at + CONTEXT_BYTES), before.length) };
  }

  char(at: number): string {
    return [...this.text(at, at + 4)][0] ?? "";
  }

  text(from: number, to: number): string {
    return typeof this.input === "string" ? this.input.slice(from, to) : decodeUtf8(this.input.subarray(from, to));
  }
}
