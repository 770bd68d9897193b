let decoder: TextDecoder | undefined;
let encoder: TextEncoder | undefined;

export function encode(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  return encoder.encode(text);
}

/** Bad bytes become U+FFFD, and a byte order mark is a character like any other. */
export function decode(bytes: Uint8Array): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes);
}

/** Was nothing replaced when `bytes` were decoded to `text`? */
export function isExact(text: string, bytes: Uint8Array): boolean {
  if (!text.includes("\ufffd")) return true;
  const again = encode(text);
  return again.length === bytes.length && again.every((byte, at) => byte === bytes[at]);
}

/** How many bytes the character at `at` takes, or 0 if no valid one starts there. */
export function characterLengthAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const character = bytes.subarray(at, at + length);
  return isExact(decode(character), character) ? length : 0;
}
