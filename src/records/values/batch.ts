// Spans -> offsets that make a string only when asked for one.

import type { RecordSpan } from "../header/span.js";
import { fieldCount, firstCell } from "../scan/block.js";
import { isPositional, toRows } from "./rows.js";

/** Some rows, held as offsets. It stays good for as long as it is kept. */
export interface Batch {
  readonly length: number;
  /** 0 for a row that is not there. */
  fieldCount(row: number): number;
  /** `null` for a field that is not there. */
  field(row: number, index: number): string | null;
}

function isBelow(index: number, length: number): boolean {
  return index >>> 0 === index && index < length;
}

export function toBatch(span: RecordSpan): Batch {
  const { from } = span;
  const length = span.to - from;
  const positions = span.layout.selection?.positions;
  const { process, header, nulls } = span.layout.options;
  const hasOwnNames = (span.startsWithHeader && nulls) || typeof header === "function";
  if (hasOwnNames || (!isPositional(span) && (positions || process))) {
    const rows = toRows(span);
    return { length, fieldCount: (row) => rows[row]?.length ?? 0, field: (row, index) => rows[row]?.[index] ?? null };
  }
  const block = span.block.asText();
  const { offsets } = block;
  return {
    length,
    fieldCount: (row) => (isBelow(row, length) ? (positions?.length ?? fieldCount(offsets, from + row)) : 0),
    field(row, index) {
      const at = positions ? positions[index] : index;
      if (!isBelow(row, length) || !isBelow(at, fieldCount(offsets, from + row))) return null;
      return block.value(firstCell(offsets, from + row) + at);
    },
  };
}
