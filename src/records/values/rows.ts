// Spans -> arrays of strings.
import type { RecordLayout, RecordSpan } from "../header/span.js";
import { firstCell } from "../scan/block.js";
import { type Cells, cellsOf, valueWithCuts } from "./cells.js";
import { addRecords, type Filler } from "./fillers.js";

export type Row = (string | null)[];

// These loops spell out `valueAt`, which would fetch the parts of `source` anew for each cell.

function fillWhole(source: Cells, from: number, to: number, out: Row[], at: number): void {
  const { text, cells, rows, repeated } = source;
  for (let row = from, word = 2 * firstCell(source, from); row < to; row++) {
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
}

function fillSelected(
  positions: readonly number[],
  source: Cells,
  from: number,
  to: number,
  out: Row[],
  at: number,
): void {
  const { text, cells, rows, repeated } = source;
  const count = positions.length;
  for (let row = from, first = firstCell(source, from); row < to; row++) {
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

/** For a layout whose spans are positional. */
export function rowFiller({ selection }: RecordLayout): Filler<Row> {
  return selection ? fillSelected.bind(undefined, selection.positions) : fillWhole;
}

function renamesKeys({ format, options }: RecordLayout): boolean {
  return format.naming === "keys" && typeof options.header === "function";
}

/** Whether the span's values are the kernel's cells as they lie, with nothing to call or to look up. */
export function isPositional({ layout }: RecordSpan): boolean {
  return !layout.options.process && layout.format.naming !== "keys";
}

export function toRows(span: RecordSpan): Row[] {
  const { to, layout } = span;
  const { selection, options } = layout;
  const from = span.from + Number(span.startsWithHeader);
  const out: Row[] = span.startsWithHeader ? [span.headerRow()] : [];
  if (selection ? !isPositional(span) : options.process || renamesKeys(layout)) {
    for (let row = from; row < to; row++) out.push(selection ? span.record(row) : span.keptFields(row));
  } else {
    addRecords(layout, cellsOf(span), from, to, out, rowFiller(layout));
  }
  return out;
}
