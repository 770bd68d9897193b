import { readCodes, textOfCodes } from "./codes.js";
import type { Kernel } from "./kernel.js";
import { NO_VALUE, Replacement, Slot } from "./layout.js";

/** What a scan found, as laid out in `Address`. */
export interface Offsets {
  readonly cells: Int32Array;
  readonly rows: Int32Array;
  readonly cuts: Int32Array;
  readonly spans: Int32Array;
  readonly faults: Int32Array;
}

export const NO_ENTRIES: Int32Array = /* @__PURE__ */ new Int32Array(0);

function firstWords(list: Int32Array, length: number): Int32Array {
  return length === 0 ? NO_ENTRIES : list.slice(0, length);
}

/** A copy of the last scan's output, safe from later scans. */
export function copyOffsets(kernel: Kernel, withSpans: boolean): Offsets {
  const { state } = kernel;
  return {
    cells: firstWords(kernel.cells, 2 * state[Slot.CellCount]),
    rows: firstWords(kernel.rows, 3 * state[Slot.RowCount]),
    cuts: firstWords(kernel.cuts, 3 * state[Slot.CutCount]),
    spans: firstWords(kernel.spans, withSpans ? 3 * state[Slot.CellCount] : 0),
    faults: firstWords(kernel.faults, 3 * state[Slot.FaultCount]),
  };
}

/** The index, in words, of the first cut that starts at or after `position`. */
export function firstCutFrom(cuts: Int32Array, position: number, words: number = cuts.length): number {
  let low = 0;
  let high = words / 3;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cuts[3 * middle] < position) low = middle + 1;
    else high = middle;
  }
  return 3 * low;
}

export function replacementText(replacement: number, listed: readonly string[]): string {
  if (replacement < 0) return "";
  return replacement < Replacement.Listed ? String.fromCharCode(replacement) : listed[replacement - Replacement.Listed];
}

/** The value of a cell that has cuts. The list of cuts is the first `words` of `cuts`. */
export function cutText(
  text: string,
  start: number,
  end: number,
  cuts: Int32Array,
  words: number,
  listed: readonly string[],
): string {
  // Adding to a string would keep a node alive for each cut, which slows a long value more than in proportion.
  const pieces: string[] = [];
  for (let i = firstCutFrom(cuts, start, words); i < words && cuts[i] < end; i += 3) {
    if (cuts[i + 2] >= Replacement.Stretch) {
      pieces.push(text.slice(cuts[i + 1], cuts[i + 2] - Replacement.Stretch));
      start = end;
      continue;
    }
    const codes = cuts[i + 2] >= Replacement.Coded ? readCodes(text, cuts, i, words, end) : undefined;
    pieces.push(text.slice(start, cuts[i]) + (codes ? textOfCodes(codes) : replacementText(cuts[i + 2], listed)));
    start = codes ? codes.end : cuts[i + 1];
    if (codes) i = codes.lastCut;
  }
  return pieces.join("") + text.slice(start, end);
}

/** The text of cell number `cell`, even if that stands for no value. */
export function cellText(text: string, { cells, cuts }: Offsets, cell: number, listed: readonly string[]): string {
  const start = cells[2 * cell];
  const end = cells[2 * cell + 1];
  return end < 0 ? cutText(text, start, ~end & ~NO_VALUE, cuts, cuts.length, listed) : text.slice(start, end);
}

/** The value of cell number `cell`. */
export function cellValue(text: string, offsets: Offsets, cell: number, listed: readonly string[]): string | null {
  return ~offsets.cells[2 * cell + 1] >= NO_VALUE ? null : cellText(text, offsets, cell, listed);
}

/** As `cutText`, for a cell that may have no value instead. */
export function cutValue(
  text: string,
  start: number,
  end: number,
  cuts: Int32Array,
  words: number,
  listed: readonly string[],
): string | null {
  return end >= NO_VALUE ? null : cutText(text, start, end, cuts, words, listed);
}
