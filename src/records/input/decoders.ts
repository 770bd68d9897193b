// Decoders that follow WHATWG's Encoding Standard or refuse. Node's own, which are ICU's, do neither for some encodings.
import { optionError } from "../../errors/options.js";
import { type Decoder, nodeCodecs } from "./codecs.js";

/** Bytes that ICU misreads, their right text, and the characters that ICU gives in place of others or of an error. */
type Flaw = readonly [probe: readonly number[], text: string, garbled: string];

function flawOf(encoding: string): Flaw | undefined {
  switch (encoding) {
    case "ibm866":
    case "shift_jis":
      return [[0x1a], "\x1a", "\x1a\x1c\x7f"];
    case "koi8-u":
      return [[0xae], "\u045e", "\u255d\u256c"];
    case "windows-874":
      return [[0xdb], "\ufffd", "\ue000-\uf8ff"];
    case "windows-1253":
      return [[0xaa], "\ufffd", "\xaa"];
    case "windows-1255":
      return [[0xca], "\u05ba", ""];
    case "euc-jp":
      return [[0x80], "\ufffd", "\x80-\xa3\xac"];
    case "euc-kr":
      return [[0x8c, 0x63], "\ub620", "\x80-\x9f\ue000-\uf8ff"];
    case "big5":
      return [[0x9d, 0xef], "\u5605", "\x80-\x9f\u2593\ue000-\uf8ff"];
    default:
      return undefined;
  }
}

function platformDecoder(encoding: string): Decoder | undefined {
  try {
    // The standard gives the two one decoder, and ICU has it under the second name.
    return new TextDecoder(encoding === "gbk" ? "gb18030" : encoding, { ignoreBOM: true });
  } catch {
    return undefined;
  }
}

/** Without `stream`, Node 20 reads windows-1252 as Latin-1. */
export function decodeAll(decoder: Decoder, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Whether some characters of the encoding are refused here, because this runtime would garble them. */
export function isPartlyKnown(encoding: string): boolean {
  const flaw = flawOf(encoding);
  const decoder = flaw && !nodeCodecs() && platformDecoder(encoding);
  return !!decoder && decodeAll(decoder, Uint8Array.from(flaw[0])) !== flaw[1];
}

/** It gives U+FFFD for bytes that it cannot read. @throws {TypeError} where this runtime lacks the encoding. */
export function createDecoder(encoding: string): Decoder {
  const flaw = flawOf(encoding);
  const own = platformDecoder(encoding);
  const codecs = flaw || !own ? nodeCodecs() : undefined;
  if (codecs) return new codecs.TextDecoder(encoding, { ignoreBOM: true });
  if (!own) throw optionError("encoding", "one that this runtime can decode", encoding);
  if (!flaw || !isPartlyKnown(encoding)) return own;
  const garbled = new RegExp(`[${flaw[2]}]`, "g");
  return { decode: (bytes, options) => own.decode(bytes, options).replace(garbled, "\ufffd") };
}
