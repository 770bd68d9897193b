// One column of a span as numbers to compare, read as a named type reads it.
import { getColumnsKernel } from "../../../engine/columns-kernel.js";
import { Kind, Most } from "../../../engine/columns-layout.js";
import type { RecordSpan } from "../../header/span.js";
import { readCells } from "./cells.js";
import { type CellGrid, gridWith } from "./grid.js";
import { holds } from "./inference.js";
import { conventionsOf, notationFor } from "./notation.js";

/** Each list has an entry for each record of the span, from its first. */
export interface ComparableCells {
  /** Numbers, or milliseconds since 1970. NaN for a cell that is missing, empty or a misfit. */
  readonly values: Float64Array;
  /** 1 for a cell that holds something other than the type. */
  readonly misfits: Uint8Array;
}

function valueOfKey(span: RecordSpan, row: number, key: string): string | null {
  const pairs = span.fields(row);
  return pairs.find((_, at) => at % 2 === 1 && pairs[at - 1] === key) ?? null;
}

function gridOf(span: RecordSpan, column: number | string, from: number, height: number): CellGrid {
  const { format, header, options } = span.layout;
  const grid = { names: [], width: 1, height, start: 0, end: height, from, values: new Float64Array(height) };
  const isKeyed = format.naming === "keys";
  if (!isKeyed && !options.process) return gridWith(grid, { block: span.block, positions: [column as number] });
  const key = isKeyed && typeof column === "number" ? header.nameAt(column) : `${column}`;
  const cellAt = (row: number): string | null =>
    isKeyed ? valueOfKey(span, row, key) : span.field(row, column as number);
  return gridWith(grid, { records: Array.from({ length: height }, (_, i) => [cellAt(from + i)]) });
}

/** `column` is a position in the header, or -1, or a logfmt key. */
export function compareAs(span: RecordSpan, column: number | string, type: "number" | "date"): ComparableCells {
  const { notation, trusted } = conventionsOf(span.layout.format, span.layout.options);
  const state = { wanted: type, type, seen: 0 };
  // Each cell stands alone, so that the records before it make no difference. A doubtful mark is then a misfit.
  const fits = (kind: number): boolean => holds(state, kind, trusted) && !(kind & Kind.Doubtful & ~trusted);
  const values = new Float64Array(span.to - span.from);
  const misfits = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at += Most.Cells) {
    const grid = gridOf(span, column, span.from + at, Math.min(Most.Cells, values.length - at));
    const seen = readCells(grid, 0, 0, grid.height, notationFor(state, notation));
    values.set(grid.values as Float64Array, at);
    if (fits(seen)) continue;
    const { kinds } = getColumnsKernel();
    for (let i = 0; i < grid.height; i++) {
      if (fits(kinds[i])) continue;
      values[at + i] = NaN;
      misfits[at + i] = 1;
    }
  }
  return { values, misfits };
}
