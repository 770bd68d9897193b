// What to make of bytes that turn out not to be UTF-8.
import type { ReadOptions } from "../options/options.js";
import { guessCodePage } from "./code-page.js";
import { encodingName, isSingleByte } from "./encoding-name.js";
import { binaryInput } from "./problems.js";
import { hasControlMarks } from "./tail.js";
import { utf8Length } from "./utf8-runs.js";

/** NULs that end the sample may be padding. */
function hasNulsNear(before: Uint8Array, sample: Uint8Array): boolean {
  const line = before.subarray(before.findLastIndex((byte) => byte === 10 || byte === 13) + 1);
  return line.includes(0) || sample.some((byte, i) => sample[i - 1] === 0 && byte !== 0);
}

/**
 * The encoding of `sample`, which follows `before` and starts with a run that is not all UTF-8. Gives `undefined` if
 * it is damaged UTF-8.
 *
 * @throws {ParseError} `binary`, if it is no text.
 */
export function legacyEncoding(before: Uint8Array, sample: Uint8Array, options: ReadOptions): string | undefined {
  const { guessEncoding = guessCodePage } = options;
  const startsAsUtf8 = utf8Length(sample, 0) > 0;
  if (!startsAsUtf8 && !hasControlMarks(options) && hasNulsNear(before, sample)) {
    throw binaryInput("binary data", "give a text file, or name its encoding");
  }
  const guess = encodingName(guessEncoding(sample) ?? undefined) ?? "windows-1252";
  // About one Chinese character in six passes for one of UTF-8.
  return startsAsUtf8 && isSingleByte(guess) ? undefined : guess;
}
