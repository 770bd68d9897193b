// Asks the kernel which rows of a block are worth a look. See assembly/split/odd-rows.ts.
import { getKernel } from "../../engine/kernel.js";
import { Address } from "../../engine/layout.js";
import { NO_ENTRIES } from "../../engine/offsets.js";
import type { Block } from "./block.js";

/** What the records of a table are compared with. */
export interface TableShape {
  readonly width: number;
  /** The header line as it is written, or `""` if a repeat of it is a record like any other. */
  readonly headerLine: string;
}

/** Gives a search for odd rows. Its result has twice the number of each, plus 1 if more than its width is odd. */
export function oddRowFinder({ width, headerLine }: TableShape, delimiter: string): (block: Block) => Int32Array {
  let [start, mask] = [0, 0];
  // Only ASCII is the same in every kind of window.
  for (let i = 0; i < 4 && headerLine.charCodeAt(i) < 0x80; i++) {
    start |= headerLine.charCodeAt(i) << (8 * i);
    mask |= 0xff << (8 * i);
  }
  const mark = Math.min(delimiter.charCodeAt(0), 0xff);
  let bytes: number | undefined;
  const headerBytes = (): number => (bytes ??= new TextEncoder().encode(headerLine).length);

  return (block) => {
    const { length, units, lines } = block;
    if (!block.stageRows()) return Int32Array.from({ length }, (_, row) => 2 * row + 1);
    const { exports, memory } = getKernel();
    const size = typeof units === "string" ? headerLine.length : headerBytes();
    const found = exports.findOddRows(length, width, mark, size, start, mask, width > 1 && lines > length);
    return found === 0 ? NO_ENTRIES : new Int32Array(memory, Address.Scratch, found).slice();
  };
}
