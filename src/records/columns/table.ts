// Sheets -> a table of typed arrays.
import { Header } from "../header.js";
import type { ColumnType } from "../options.js";
import { copyValues } from "./cells.js";
import { tooSparse } from "./problems.js";
import { bigintAt } from "./records.js";
import { baseOf, valuesOf } from "./room.js";
import { detach, type Sheet, textAt } from "./sheet.js";
import type { TypedBatch } from "./typer.js";
import type { Column, Table } from "./types.js";

/** A table of more values than this is refused if it has `MOST_GAPS` of them for each cell of the input. */
const MANY_VALUES = 2 ** 24;
const MOST_GAPS = 64;

const slotsByNames = /* @__PURE__ */ new WeakMap<readonly string[], Map<string, number>>();

/** -1 if the sheet lacks the column, which is number `index` of the table. */
function slotOf({ names, width }: Sheet, name: string, index: number): number {
  if (names[index] === name) return index < width ? index : -1;
  const slots = slotsByNames.get(names) ?? new Map<string, number>();
  slotsByNames.set(names, slots);
  while (slots.size < width) slots.set(names[slots.size], slots.size);
  const slot = slots.get(name) ?? width;
  return slot < width ? slot : -1;
}

/** `starts` has the table's row at which each sheet starts, and then the table's length. */
function textColumn(sheets: readonly Sheet[], starts: readonly number[], name: string, index: number): Column {
  const length = starts[sheets.length];
  let at = 0;
  let slot: number | undefined;
  function get(row: number): string | null {
    if (row >>> 0 !== row || row >= length) return null;
    if (slot === undefined || row < starts[at] || row >= starts[at + 1]) {
      at = 0;
      for (let high = sheets.length; high - at > 1; ) {
        const middle = (at + high) >> 1;
        if (starts[middle] <= row) at = middle;
        else high = middle;
      }
      slot = slotOf(sheets[at], name, index);
    }
    return slot < 0 ? null : textAt(sheets[at], sheets[at].start + row - starts[at], slot) || null;
  }
  return { type: "string", length, get };
}

/** `numbers` has NaN where a value is missing. */
function typedColumn(type: ColumnType, numbers: Float64Array, bigints?: BigInt64Array): Column {
  const { length } = numbers;
  const has = (row: number): boolean => numbers[row] >= -Infinity;
  if (bigints) return { type: "bigint", length, values: bigints, get: (row) => (has(row) ? bigints[row] : null) };
  if (type === "number") return { type, length, values: numbers, get: (row) => (has(row) ? numbers[row] : null) };
  if (type === "date")
    return { type, length, values: numbers, get: (row) => (has(row) ? new Date(numbers[row]) : null) };
  const values = new Uint8Array(numbers);
  return { type: "boolean", length, values, get: (row) => (has(row) ? values[row] === 1 : null) };
}

interface Filling {
  readonly numbers: Float64Array;
  readonly bigints: BigInt64Array | undefined;
  /** The rows before this one are written. */
  filled: number;
}

function fill({ sheets, typing }: TypedBatch, starts: readonly number[]): Map<string, Filling> {
  const length = starts[sheets.length];
  const typed = [...typing.columns].filter(([, { type }]) => type && type !== "string");
  const cells = sheets.reduce((sum, { width, start, end }) => sum + (width + 1) * (end - start), 0);
  if (length * typed.length > Math.max(MANY_VALUES, MOST_GAPS * cells)) throw tooSparse(length, typed.length);

  const room = sheets[0]?.room?.isFilledBy(sheets, length) ? sheets[0].room : undefined;
  const fillings = new Map<string, Filling>();
  for (const [name, { type }] of typed) {
    const slot = room ? slotOf(sheets[0], name, fillings.size) : -1;
    const numbers = room && slot >= 0 ? room.array(slot).subarray(0, length) : new Float64Array(length);
    const bigints = type === "bigint" ? new BigInt64Array(length) : undefined;
    fillings.set(name, { numbers, bigints, filled: 0 });
  }
  for (const [i, sheet] of sheets.entries()) {
    const { start, end } = sheet;
    for (let slot = 0; slot < sheet.width; slot++) {
      const filling = fillings.get(sheet.names[slot]);
      if (!filling) continue;
      const { numbers, bigints } = filling;
      if (filling.filled < starts[i]) numbers.fill(NaN, filling.filled, starts[i]);
      if (!room) copyValues(valuesOf(sheet, slot), baseOf(sheet, slot) + start, numbers, starts[i], end - start);
      filling.filled = starts[i + 1];
      if (!bigints) continue;
      for (let row = start; row < end; row++) bigints[starts[i] + row - start] = bigintAt(sheet, row, slot) ?? 0n;
    }
  }
  for (const { numbers, filled } of fillings.values()) numbers.fill(NaN, filled);
  return fillings;
}

function tableOf(length: number, names: readonly string[], columns: readonly Column[]): Table {
  let header: Header | undefined;
  function column(name: string | number): Column {
    if (typeof name === "number" && columns[name]) return columns[name];
    header ??= new Header(names);
    return columns[header.require(`${name}`, "column()")];
  }
  return { length, names, column };
}

export function toTable(batch: TypedBatch): Table {
  const { columns } = batch.typing;
  const starts = [0];
  for (const { start, end } of batch.sheets) starts.push(starts[starts.length - 1] + end - start);
  const fillings = fill(batch, starts);
  const hasText = fillings.size < columns.size;
  // Text columns keep their sheets, so those let go of all but the text.
  const sheets = (hasText ? batch.sheets : []).map((sheet) => ({ ...sheet, values: undefined, room: undefined }));
  sheets.forEach(detach);
  const built = [...columns].map(([name, { type }], index) => {
    const filling = fillings.get(name);
    if (!filling) return textColumn(sheets, starts, name, index);
    return typedColumn(type as ColumnType, filling.numbers, filling.bigints);
  });
  return tableOf(starts[starts.length - 1], [...columns.keys()], built);
}
