// Spans -> arrays of strings.
import { getKernel } from "../../engine/kernel.js";
import { Slot } from "../../engine/layout.js";
import { cutValue, type Offsets } from "../../engine/offsets.js";
import { Repeats } from "../../engine/repeats.js";
import type { RecordLayout, RecordSpan } from "../header/span.js";
import { fieldCount, firstCell } from "../scan/block.js";

export type Row = (string | null)[];

/** All that it takes to turn cells into strings. */
interface Cells {
  readonly text: string;
  readonly offsets: Offsets;
  /** The length of the list of cuts. */
  readonly cutWords: number;
  readonly replacements: readonly string[];
  /** The values of the cells whose start is inverted. */
  readonly repeated: readonly string[];
}

/** Looking up more columns than these would take longer than there are rows in a window to gain by. */
const MOST_LOOKED_UP = 256;

const repeatsOfLayouts = /* @__PURE__ */ new WeakMap<RecordLayout, Repeats>();

/** The result is good until the kernel is next used. */
function cellsOf({ block, from, to, layout }: RecordSpan): Cells {
  const decoded = block.asText();
  const { text, replacements } = decoded;
  if (!decoded.stageUnlessCopied()) {
    const { offsets } = decoded;
    return { text, offsets, cutWords: offsets.cuts.length, replacements, repeated: [] };
  }
  const kernel = getKernel();
  let repeats = repeatsOfLayouts.get(layout);
  if (!repeats) {
    repeats = new Repeats();
    repeatsOfLayouts.set(layout, repeats);
  }
  const length = Math.min(fieldCount(kernel, from), MOST_LOOKED_UP);
  repeats.mark(
    kernel,
    text,
    block.isAscii,
    from,
    to,
    layout.selection?.positions ?? Array.from({ length }, (_, i) => i),
  );
  return { text, offsets: kernel, cutWords: 3 * kernel.state[Slot.CutCount], replacements, repeated: repeats.values };
}

/** Lengthens `list` at once, which costs less than a `push` for each item. Gives the old length. */
function makeRoom(list: unknown[], count: number): number {
  list.length += count;
  return list.length - count;
}

function addWholeRows(source: Cells, from: number, to: number, out: Row[]): void {
  const { text, offsets, cutWords, replacements, repeated } = source;
  const { cells, rows, cuts } = offsets;
  let word = 2 * firstCell(offsets, from);
  for (let row = from, at = makeRoom(out, to - from); row < to; row++) {
    const count = rows[3 * row] - (word >> 1);
    const fields = new Array<string | null>(count);
    for (let i = 0; i < count; i++, word += 2) {
      const start = cells[word];
      const end = cells[word + 1];
      if (start < 0) fields[i] = repeated[~start];
      else fields[i] = end >= 0 ? text.slice(start, end) : cutValue(text, start, ~end, cuts, cutWords, replacements);
    }
    out[at++] = fields;
  }
}

function addSelectedRows(source: Cells, from: number, to: number, positions: readonly number[], out: Row[]): void {
  const { text, offsets, cutWords, replacements, repeated } = source;
  const { cells, rows, cuts } = offsets;
  const count = positions.length;
  for (let row = from, first = firstCell(offsets, from), at = makeRoom(out, to - from); row < to; row++) {
    const next = rows[3 * row];
    const fields: Row = new Array(count);
    for (let i = 0; i < count; i++) {
      const cell = first + positions[i];
      if (cell < first || cell >= next) {
        fields[i] = null;
        continue;
      }
      const start = cells[2 * cell];
      const end = cells[2 * cell + 1];
      if (start < 0) fields[i] = repeated[~start];
      else fields[i] = end >= 0 ? text.slice(start, end) : cutValue(text, start, ~end, cuts, cutWords, replacements);
    }
    out[at++] = fields;
    first = next;
  }
}

function renamesKeys({ format, options }: RecordLayout): boolean {
  return format.naming === "keys" && typeof options.header === "function";
}

/** Whether the span's values are the kernel's cells as they lie, with nothing to call or to look up. */
export function isPositional({ layout }: RecordSpan): boolean {
  return !layout.options.process && layout.format.naming !== "keys";
}

export function addRows(span: RecordSpan, out: Row[]): Row[] {
  const { to } = span;
  const { selection, options } = span.layout;
  const from = span.from + Number(span.startsWithHeader);
  if (span.startsWithHeader) out.push(span.headerRow());
  if (selection && isPositional(span)) {
    addSelectedRows(cellsOf(span), from, to, selection.positions, out);
  } else if (selection || options.process || renamesKeys(span.layout)) {
    for (let row = from; row < to; row++) out.push(selection ? span.record(row) : span.keptFields(row));
  } else {
    addWholeRows(cellsOf(span), from, to, out);
  }
  return out;
}
