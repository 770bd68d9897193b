// Cell grids -> a table of typed arrays.
import { Kind } from "../../../engine/columns-layout.js";
import { Header } from "../../header/header.js";
import { copyValues } from "./cells.js";
import { type CellGrid, detach, gridWith, textAt } from "./grid.js";
import type { ColumnState } from "./inference.js";
import { tooSparse } from "./problems.js";
import { bigintAt, isWrittenNaN } from "./records.js";
import { baseOf, valuesOf } from "./table-arrays.js";
import type { TypedBatch } from "./type-stage.js";
import type { Column, Table } from "./types.js";

/** A table of more values than this is refused if it has `MOST_GAPS` of them for each cell of the input. */
const MANY_VALUES = 2 ** 24;
const MOST_GAPS = 64;

const slotsByNames = /* @__PURE__ */ new WeakMap<readonly string[], Map<string, number>>();

/** -1 if the grid lacks the column, which is number `index` of the table. */
function slotOf({ names, width }: CellGrid, name: string, index: number): number {
  if (names[index] === name) return index < width ? index : -1;
  const slots = slotsByNames.get(names) ?? new Map<string, number>();
  slotsByNames.set(names, slots);
  while (slots.size < width) slots.set(names[slots.size], slots.size);
  const slot = slots.get(name) ?? width;
  return slot < width ? slot : -1;
}

/** `starts` has the table's row at which each grid starts, and then the table's length. */
function textColumn(grids: readonly CellGrid[], starts: readonly number[], name: string, index: number): Column {
  const length = starts[grids.length];
  let at = 0;
  let slot: number | undefined;
  function get(row: number): string | null {
    if (row >>> 0 !== row || row >= length) return null;
    if (slot === undefined || row < starts[at] || row >= starts[at + 1]) {
      at = 0;
      for (let high = grids.length; high - at > 1; ) {
        const middle = (at + high) >> 1;
        if (starts[middle] <= row) at = middle;
        else high = middle;
      }
      slot = slotOf(grids[at], name, index);
    }
    return slot < 0 ? null : textAt(grids[at], grids[at].start + row - starts[at], slot) || null;
  }
  return { type: "string", length, get };
}

/** The values of a column that is not text. */
export interface TypedArrays {
  /** NaN where a value is missing. */
  readonly numbers: Float64Array;
  readonly bigints?: BigInt64Array;
  /** 1 where NaN is the value, if there is such a row. */
  readonly writtenNaNs?: Uint8Array;
}

export function typedColumn(type: ColumnState["type"], { numbers, bigints, writtenNaNs }: TypedArrays): Column {
  const { length } = numbers;
  const has = (row: number): boolean => numbers[row] >= -Infinity || writtenNaNs?.[row] === 1;
  if (bigints) return { type: "bigint", length, values: bigints, get: (row) => (has(row) ? bigints[row] : null) };
  if (type === "number") return { type, length, values: numbers, get: (row) => (has(row) ? numbers[row] : null) };
  if (type === "date")
    return { type, length, values: numbers, get: (row) => (has(row) ? new Date(numbers[row]) : null) };
  const values = new Uint8Array(numbers);
  return { type: "boolean", length, values, get: (row) => (has(row) ? values[row] === 1 : null) };
}

interface ColumnValues extends TypedArrays {
  readonly column: ColumnState;
  /** The rows before this one are written. */
  filled: number;
}

function fill({ grids, columnTypes }: TypedBatch, starts: readonly number[]): Map<string, ColumnValues> {
  const length = starts[grids.length];
  const typed = [...columnTypes.columns].filter(([, { type }]) => type && type !== "string");
  const cells = grids.reduce((sum, { width, start, end }) => sum + (width + 1) * (end - start), 0);
  if (length * typed.length > Math.max(MANY_VALUES, MOST_GAPS * cells)) throw tooSparse(length, typed.length);

  const tableArrays = grids[0]?.tableArrays?.isFilledBy(grids, length) ? grids[0].tableArrays : undefined;
  const targets = new Map<string, ColumnValues>();
  for (const [name, column] of typed) {
    const slot = tableArrays ? slotOf(grids[0], name, targets.size) : -1;
    const numbers = tableArrays && slot >= 0 ? tableArrays.array(slot).subarray(0, length) : new Float64Array(length);
    const bigints = column.type === "bigint" ? new BigInt64Array(length) : undefined;
    const writtenNaNs = column.seen & Kind.NotANumber ? new Uint8Array(length) : undefined;
    targets.set(name, { column, numbers, bigints, writtenNaNs, filled: 0 });
  }
  for (const [i, grid] of grids.entries()) {
    const { start, end } = grid;
    for (let slot = 0; slot < grid.width; slot++) {
      const target = targets.get(grid.names[slot]);
      if (!target) continue;
      const { column, numbers, bigints, writtenNaNs } = target;
      if (target.filled < starts[i]) numbers.fill(NaN, target.filled, starts[i]);
      if (!tableArrays) copyValues(valuesOf(grid, slot), baseOf(grid, slot) + start, numbers, starts[i], end - start);
      target.filled = starts[i + 1];
      if (!bigints && !writtenNaNs) continue;
      for (let row = start, at = starts[i]; row < end; row++, at++) {
        if (bigints) bigints[at] = bigintAt(grid, row, slot) ?? 0n;
        else if (writtenNaNs && Number.isNaN(numbers[at])) writtenNaNs[at] = +isWrittenNaN(grid, row, slot, column);
      }
    }
  }
  for (const { numbers, filled } of targets.values()) numbers.fill(NaN, filled);
  return targets;
}

export function tableOf(length: number, names: readonly string[], columns: readonly Column[]): Table {
  let header: Header | undefined;
  function column(name: string | number): Column {
    if (typeof name === "number" && columns[name]) return columns[name];
    header ??= new Header(names);
    return columns[header.require(`${name}`, "column()")];
  }
  return { length, names, column };
}

export function toTable(batch: TypedBatch): Table {
  const { columns } = batch.columnTypes;
  const starts = [0];
  for (const { start, end } of batch.grids) starts.push(starts[starts.length - 1] + end - start);
  const targets = fill(batch, starts);
  const hasText = targets.size < columns.size;
  // Text columns keep their grids, so those let go of all but the text.
  const grids = (hasText ? batch.grids : []).map((grid) =>
    gridWith(grid, { values: undefined, tableArrays: undefined }),
  );
  grids.forEach(detach);
  const built = [...columns.keys()].map((name, index) => {
    const target = targets.get(name);
    return target ? typedColumn(target.column.type, target) : textColumn(grids, starts, name, index);
  });
  return tableOf(starts[starts.length - 1], [...columns.keys()], built);
}
