// Records as their text and offsets. Making their values on the caller's thread costs it less than taking ready ones.
import { WINDOW } from "../engine/layout.js";
import { cellValue, type Offsets } from "../engine/offsets.js";
import type { RecordSpan } from "../records/header/span.js";
import { fieldCount, firstCell } from "../records/scan/block.js";
import { builderFor } from "../records/values/builders.js";
import { isPositional } from "../records/values/rows.js";

export interface PackedSpan {
  readonly text: string;
  readonly offsets: Offsets;
  readonly replacements: readonly string[];
  readonly from: number;
  readonly to: number;
  /** The field of a record that each of its values is. */
  readonly positions: readonly number[];
  /** Set where the records are to be objects. */
  readonly names: readonly string[] | undefined;
}

/** Gives `undefined` unless the records are a plain rectangle that fills most of its block, all of which is sent. */
export function packSpan(span: RecordSpan, asObjects: boolean): PackedSpan | undefined {
  const { block, from, to } = span;
  const { selection, header } = span.layout;
  if (!isPositional(span) || span.startsWithHeader || 2 * (to - from) <= block.length) return undefined;
  const { text, offsets, replacements } = block.asText();
  const width = selection?.positions.length ?? (asObjects ? header.width : fieldCount(offsets, from));
  if (width * (to - from) > WINDOW) return undefined;
  if (!selection) for (let row = from; row < to; row++) if (fieldCount(offsets, row) !== width) return undefined;
  const positions = selection?.positions ?? Array.from({ length: width }, (_, field) => field);
  const names = asObjects ? (selection?.names ?? header.names()) : undefined;
  return { text, offsets, replacements, from, to, positions, names };
}

export function unpackSpan({ text, offsets, replacements, from, to, positions, names }: PackedSpan): unknown[] {
  function valueAt(row: number, slot: number): string | null {
    const field = positions[slot];
    if (field < 0 || field >= fieldCount(offsets, row)) return null;
    return cellValue(text, offsets, firstCell(offsets, row) + field, replacements);
  }
  function rowAt(row: number): unknown[] {
    const values = new Array(positions.length);
    for (let slot = 0; slot < values.length; slot++) values[slot] = valueAt(row, slot);
    return values;
  }
  const build = names && builderFor(names);
  const records: unknown[] = [];
  for (let row = from; row < to; row++) records.push(build ? build(valueAt, row, 0) : rowAt(row));
  return records;
}
