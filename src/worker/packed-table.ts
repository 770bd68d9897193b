// A Table as plain data. The table itself has functions, which `postMessage` refuses.
import { type TypedArrays, tableOf, typedColumn } from "../records/values/typed/table.js";
import type { Column, Table } from "../records/values/typed/types.js";

/** Cells are joined in groups of this many, since a whole column may be more than one string can hold. */
const GROUP_ROWS = 4096;

interface PackedText {
  readonly type: "string";
  readonly groups: readonly string[];
  /** Where each cell ends in its group. */
  readonly ends: Uint32Array;
}

type PackedColumn = PackedText | (TypedArrays & { readonly type: Exclude<Column["type"], "string"> });

/** A `Table` as plain data, for `unpackTable`. */
export interface PackedTable {
  readonly length: number;
  readonly names: readonly string[];
  /** Their layout is not public. */
  readonly columns: readonly unknown[];
  /** For the transfer list of `postMessage`, which then moves them. The sender's table is of no use after that. */
  readonly buffers: ArrayBuffer[];
}

function packText({ length, get }: Column<"string">): PackedText {
  const groups: string[] = [];
  const ends = new Uint32Array(length);
  for (let first = 0; first < length; first += GROUP_ROWS) {
    let group = "";
    for (let row = first, last = Math.min(length, first + GROUP_ROWS); row < last; row++) {
      group += get(row) ?? "";
      ends[row] = group.length;
    }
    groups.push(group);
  }
  return { type: "string", groups, ends };
}

function unpackText({ groups, ends }: PackedText): Column {
  function get(row: number): string | null {
    if (ends[row] === undefined) return null;
    return groups[Math.floor(row / GROUP_ROWS)].slice(row % GROUP_ROWS === 0 ? 0 : ends[row - 1], ends[row]) || null;
  }
  return { type: "string", length: ends.length, get };
}

/** 1 for each row where NaN is the value and not a gap, if there is such a row. */
function writtenNaNsOf({ values, get }: Column<"number">): Uint8Array | undefined {
  let written: Uint8Array | undefined;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row]) || get(row) === null) continue;
    written ??= new Uint8Array(values.length);
    written[row] = 1;
  }
  return written;
}

function packColumn(column: Column): PackedColumn {
  if (column.type === "string") return packText(column);
  if (column.type === "number") return { type: "number", numbers: column.values, writtenNaNs: writtenNaNsOf(column) };
  if (column.type === "date") return { type: "date", numbers: column.values };
  const numbers = new Float64Array(column.length).map((_, row) => Number(column.get(row) ?? NaN));
  return column.type === "bigint" ? { type: "bigint", numbers, bigints: column.values } : { type: "boolean", numbers };
}

/**
 * Makes a table fit for `postMessage`. It shares the table's arrays of numbers, bigints and dates.
 *
 * @example
 * const packed = packTable(parseColumns(text));
 * postMessage(packed, packed.buffers);
 */
export function packTable(table: Table): PackedTable {
  const { length, names } = table;
  const columns = names.map((_, position) => packColumn(table.column(position)));
  const arrays = columns.flatMap((column) => Object.values(column).filter(ArrayBuffer.isView));
  return { length, names, columns, buffers: [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))] };
}

/** The `Table` that `packTable` was given, on any thread. */
export function unpackTable({ length, names, columns }: PackedTable): Table {
  const unpack = (column: PackedColumn): Column =>
    column.type === "string" ? unpackText(column) : typedColumn(column.type, column);
  return tableOf(length, names, (columns as readonly PackedColumn[]).map(unpack));
}
