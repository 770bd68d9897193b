// Spans -> arrays of strings.
import type { RecordLayout, RecordSpan } from "../header/span.js";
import { firstCell } from "../scan/block.js";
import { type Cells, cellsOf, valueWithCuts } from "./cells.js";

export type Row = (string | null)[];

/** Lengthens `list` at once, which costs less than a `push` for each item. Gives the old length. */
export function makeRoom(list: unknown[], count: number): number {
  list.length += count;
  return list.length - count;
}

// These loops spell out `valueAt`, which would fetch the parts of `source` anew for each cell.

export function addWholeRows(source: Cells, from: number, to: number, out: Row[]): Row[] {
  const { text, cells, rows, repeated } = source;
  let word = 2 * firstCell(source, from);
  for (let row = from, at = makeRoom(out, to - from); row < to; row++) {
    const count = rows[3 * row] - (word >> 1);
    const fields: Row = new Array(count);
    for (let i = 0; i < count; i++, word += 2) {
      const start = cells[word];
      const end = cells[word + 1];
      if (start < 0) fields[i] = repeated[~start];
      else fields[i] = end >= 0 ? text.slice(start, end) : valueWithCuts(source, start, ~end);
    }
    out[at++] = fields;
  }
  return out;
}

function addSelectedRows(source: Cells, from: number, to: number, positions: readonly number[], out: Row[]): void {
  const { text, cells, rows, repeated } = source;
  const count = positions.length;
  for (let row = from, first = firstCell(source, from), at = makeRoom(out, to - from); row < to; row++) {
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
      else fields[i] = end >= 0 ? text.slice(start, end) : valueWithCuts(source, start, ~end);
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
