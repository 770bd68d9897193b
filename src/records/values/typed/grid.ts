// Spans -> rectangles of cells, whatever the format and the options.
import { Most } from "../../../engine/columns-layout.js";
import { getKernel } from "../../../engine/kernel.js";
import { cellValue } from "../../../engine/offsets.js";
import type { KeyHeader } from "../../header/keys.js";
import type { RecordLayout, RecordSpan } from "../../header/span.js";
import { type Block, fieldCount, firstCell, type TextBlock } from "../../scan/block.js";
import { isPositional, type Row } from "../rows.js";

/** An array of values for each slot, which several grids fill. */
export interface SharedArrays {
  array(slot: number): Float64Array;
  /** Whether its arrays are the columns of these grids as they lie, with little to spare. */
  isFilledBy(grids: readonly CellGrid[], length: number): boolean;
}

/** Where a block's records stand in the input. */
export type RecordOrigins = Pick<RecordSpan, "place" | "raw">;

/** Some records, column by column. Without `block`, `layout` and `tableArrays` it is plain data. */
export interface CellGrid {
  layout?: RecordLayout;
  /** For a later stage that may still refuse a record. */
  origins?: RecordOrigins;
  /** The name of each of its columns, or slots. The list may go on past `width`. */
  readonly names: readonly string[];
  readonly width: number;
  readonly height: number;
  /** Only the rows from `start` up to `end` count: the others are bad, or belong to a copy of this grid. */
  readonly start: number;
  readonly end: number;
  /** `height` values for each slot, filled in unless the column is text. */
  values?: Float64Array;
  /** Has the values instead, from `base` on. */
  tableArrays?: SharedArrays;
  base?: number;
  /** The block's record that is row 0. */
  readonly from: number;
  /** Where the cells' text is: in `block` until that is decoded to `text`, or else in `records`. */
  block?: Block;
  text?: Pick<TextBlock, "text" | "offsets" | "replacements">;
  readonly records?: readonly Row[];
  /** The field that each slot shows, under `select`. */
  readonly positions?: readonly number[];
  /** For logfmt: each slot's key, and each row's slots in the order written. */
  readonly keys?: readonly string[];
  readonly order?: readonly (readonly number[])[];
}

/** A grid ends before its gaps would outnumber its cells this many times, so ragged input stays linear. */
const MOST_GAPS = 16;

const namesByLayout = /* @__PURE__ */ new WeakMap<RecordLayout, string[]>();

/** At least `width` names. Cell grids share the list, which only grows. */
export function namesOf(layout: RecordLayout, width: number): readonly string[] {
  if (layout.selection) return layout.selection.names;
  const names = namesByLayout.get(layout) ?? [];
  namesByLayout.set(layout, names);
  while (names.length < width) names.push(layout.header.nameAt(names.length));
  return names;
}

/** `base` with `changes`. A spread would give each grid a hidden class of its own, which slows every later use of it. */
export function gridWith(base: Partial<CellGrid>, changes?: Partial<CellGrid>): CellGrid {
  const blank = {
    layout: undefined,
    origins: undefined,
    names: undefined,
    width: 0,
    height: 0,
    start: 0,
    end: 0,
    values: undefined,
    tableArrays: undefined,
    base: undefined,
    from: 0,
    block: undefined,
    text: undefined,
    records: undefined,
    positions: undefined,
    keys: undefined,
    order: undefined,
  } satisfies Record<keyof CellGrid, unknown>;
  return Object.assign<object, object, unknown>(blank, base, changes) as CellGrid;
}

function cutByPosition(span: RecordSpan, from: number, to: number): CellGrid {
  const { block, layout } = span;
  const positions = layout.selection?.positions;
  let width = positions?.length ?? 0;
  let row = positions ? to : from;
  // The kernel's own list spares a copy of the offsets, which a grid without text never needs.
  const rows = block.stage() ? getKernel().rows : block.offsets.rows;
  for (let cells = 0, first = from ? rows[3 * from - 3] : 0; row < to; row++) {
    const count = rows[3 * row] - first;
    first += count;
    cells += count + 1;
    if (count !== width && Math.max(width, count) * (row + 1 - from) > MOST_GAPS * cells) break;
    if (count > width) width = count;
  }
  const height = row - from;
  const frame = { layout, names: namesOf(layout, width), width, height, end: height, from };
  if (isPositional(span)) return gridWith(frame, { block, positions });
  return gridWith(frame, { records: Array.from({ length: height }, (_, i) => span.record(from + i)) });
}

/** Has slots only for the keys that its own records have, and under `select` only for the chosen ones. */
function cutByKey(span: RecordSpan, from: number, to: number): CellGrid {
  const header = span.layout.header as KeyHeader;
  const { select } = span.layout.options;
  const slots = new Map<number, number>();
  const keys: string[] = [];
  const records: Row[] = [];
  const order: number[][] = [];
  for (let cells = 0; from + records.length < to && keys.length * records.length <= MOST_GAPS * cells; ) {
    const pairs = span.fields(from + records.length);
    const repeats = new Map<string, number>();
    const record: Row = [];
    const own: number[] = [];
    for (let i = 0; i < pairs.length; i += 2) {
      const key = pairs[i] ?? "";
      const repeat = repeats.get(key) ?? 0;
      repeats.set(key, repeat + 1);
      const position = header.columnOf(key, repeat);
      const first = header.columnOf(key, 0);
      if (select?.every((wanted) => (typeof wanted === "number" ? wanted : header.find(wanted)) !== first)) continue;
      if (!slots.has(position)) slots.set(position, keys.push(key) - 1);
      const slot = slots.get(position) as number;
      record[slot] = pairs[i + 1];
      own.push(slot);
    }
    cells += own.length + 1;
    // An array that has grown has room to spare, which a table would keep for every line.
    records.push(record.slice());
    order.push(own.slice());
  }
  const names = [...slots.keys()].map((position) => header.nameAt(position));
  const height = records.length;
  return gridWith({ layout: span.layout, names, width: names.length, height, end: height, from, records, keys, order });
}

/** Whether the records keep their logfmt keys, instead of being laid out by `select`. */
export function keepsKeys({ format, selection }: RecordLayout, makesObjects: boolean): boolean {
  return format.naming === "keys" && (makesObjects || !selection);
}

/** The run's records from `from`, up to `to` at most. */
export function cutGrid(span: RecordSpan, from: number, to: number, makesObjects: boolean): CellGrid {
  return (keepsKeys(span.layout, makesObjects) ? cutByKey : cutByPosition)(span, from, Math.min(to, from + Most.Cells));
}

/** Makes the grid independent of the input's bytes, which their owner may change. */
export function detach(grid: CellGrid): void {
  grid.text ??= grid.block?.asText();
  grid.block = undefined;
}

/** `null` for a cell that is not there. */
export function textAt(grid: CellGrid, row: number, slot: number): string | null {
  const source = grid.text ?? grid.block?.asText();
  if (!source) return grid.records?.[row][slot] ?? null;
  const { text, offsets, replacements } = source;
  const position = grid.positions ? grid.positions[slot] : slot;
  if (position < 0 || position >= fieldCount(offsets, grid.from + row)) return null;
  return cellValue(text, offsets, firstCell(offsets, grid.from + row) + position, replacements);
}
