import { decode, encode, isExact } from "./utf8.js";

/** Builds the value of a double-quoted string, whose escapes add bytes that need not spell UTF-8. */
export class StringValue {
  /** Text, and runs of bytes from 0x80 up. Text is whole characters, so a run is valid or not by itself. */
  private readonly parts: (string | number[])[] = [];

  addText(text: string): void {
    if (text !== "") this.parts.push(text);
  }

  addByte(byte: number): void {
    const last = this.parts.at(-1);
    if (byte < 0x80) this.parts.push(String.fromCharCode(byte));
    else if (Array.isArray(last)) last.push(byte);
    else this.parts.push([byte]);
  }

  finish(): Decoded {
    let isText = true;
    const texts = this.parts.map((part) => {
      if (typeof part === "string") return part;
      const bytes = Uint8Array.from(part);
      const text = decode(bytes);
      isText &&= isExact(text, bytes);
      return text;
    });
    const value = texts.join("");
    return isText ? { value } : { value, bytes: this.toBytes() };
  }

  private toBytes(): Uint8Array {
    return Uint8Array.from(this.parts.flatMap((part) => (typeof part === "string" ? [...encode(part)] : part)));
  }
}

export interface Decoded {
  readonly value: string;
  /** Only where they are not valid UTF-8. */
  readonly bytes?: Uint8Array;
}
