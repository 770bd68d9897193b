import { getKernel, sliceUnits, type Units } from "./kernel.js";
import { WINDOW } from "./layout.js";

export interface Survey {
  lines: number;
  isAscii: boolean;
  /** Where bytes are not UTF-8. */
  readonly nonUtf8: number[];
}

/** Where a piece that should end near `end` can end without parting a CRLF or the bytes of a character. */
function safeEnd(input: Units, end: number): number {
  if (end >= input.length) return input.length;
  if (typeof input === "string") return input[end] === "\n" && input[end - 1] === "\r" ? end - 1 : end;
  if (input[end] === 10 && input[end - 1] === 13) return end - 1;
  for (let at = end; at > end - 4; at--) if ((input[at] & 0xc0) !== 0x80) return at;
  return end;
}

/** Counts the lines of `input` and checks its bytes. `isScanned` says that it is the start of the last scan's window. */
export function survey(input: Units, isScanned: boolean): Survey {
  const kernel = getKernel();
  const result: Survey = { lines: 0, isAscii: true, nonUtf8: [] };
  for (let from = 0, to = 0; from < input.length; from = to) {
    to = safeEnd(input, from + WINDOW);
    if (!isScanned) kernel.load(sliceUnits(input, from, to));
    const { lines, isAscii } = kernel.survey(to - from, isScanned);
    result.lines += lines;
    result.isAscii &&= isAscii;
    if (!isAscii && typeof input !== "string") kernel.findNonUtf8(to - from, from, result.nonUtf8);
  }
  return result;
}
