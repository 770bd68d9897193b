// Spans -> arrays of strings.
import type { RecordLayout, RecordSpan } from "../header/span.js";
import { firstCell } from "../scan/block.js";
import { type Cells, cellsOf, valueAt } from "./cells.js";

export type Row = (string | null)[];

/** Lengthens `list` at once, which costs less than a `push` for each item. Gives the old length. */
export function makeRoom(list: unknown[], count: number): number {
  list.length += count;
  return list.length - count;
}

/** The values of the cells from `first` up to `next`. */
export function rowOf(source: Cells, first: number, next: number): Row {
  const fields: Row = new Array(next - first);
  for (let i = 0; i < next - first; i++) fields[i] = valueAt(source, first + i);
  return fields;
}

function addWholeRows(source: Cells, from: number, to: number, out: Row[]): void {
  const { rows } = source;
  for (let row = from, first = firstCell(source, from), at = makeRoom(out, to - from); row < to; row++) {
    const next = rows[3 * row];
    out[at++] = rowOf(source, first, next);
    first = next;
  }
}

function addSelectedRows(source: Cells, from: number, to: number, positions: readonly number[], out: Row[]): void {
  const { rows } = source;
  const count = positions.length;
  for (let row = from, first = firstCell(source, from), at = makeRoom(out, to - from); row < to; row++) {
    const next = rows[3 * row];
    const fields: Row = new Array(count);
    for (let i = 0; i < count; i++) {
      const cell = first + positions[i];
      fields[i] = cell >= first && cell < next ? valueAt(source, cell) : null;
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
