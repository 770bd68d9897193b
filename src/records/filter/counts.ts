// The sink that counts the records for each distinct value.
import { type ColumnAddress, Groups, Query } from "../../engine/filter-kernel.js";
import { COUNT, isListOf, optionError } from "../../errors/options.js";
import { ParseError } from "../../errors/parse-error.js";
import { START } from "../../errors/position.js";
import type { RecordLayout, RecordSpan } from "../header/span.js";
import type { ReadOptions } from "../options/options.js";
import type { Sink } from "../values/sink.js";
import { addressOf, fieldOf, isWide, stageFor } from "./column.js";
import { gather } from "./gather.js";

/** Columns by name, or by position from 0. */
export type CountedColumns = string | number | readonly (string | number)[];

export interface ValueCount {
  /** One for each column. `null` where a record has none. */
  readonly values: (string | null)[];
  readonly count: number;
}

/** The number of records for each key, in the order first met. A key is its values as JSON. It is plain data. */
export type CountTable = Map<string, number>;

const MOST_VALUES = 2_000_000;
const MOST_TEXT = 2 ** 27;
/** Open groups are copied for each window, and count in 32 bits. */
const MOST_OPEN_BYTES = 2 ** 17;
const MOST_OPEN_RECORDS = 2 ** 30;

function isColumn(value: unknown): boolean {
  return typeof value === "string" || (COUNT[1](value) && (value as number) < 2 ** 31);
}

/** @throws {TypeError} for wrong columns, or for options that make other values than text. */
export function checkCounting(columns: CountedColumns, options: ReadOptions): readonly (string | number)[] {
  const list = Array.isArray(columns) ? columns : [columns];
  if (!isListOf(list, isColumn) || list.length === 0) {
    throw optionError("columns", "a name, a position from 0, or a list of those", columns);
  }
  if (options?.types !== undefined) throw new TypeError("types cannot be used when counting values, which are text");
  return list;
}

/** The counted columns in one layout. */
interface FoundColumns {
  readonly layout: RecordLayout;
  readonly addresses: readonly ColumnAddress[];
  readonly query: Query;
}

/** Groups that the kernel is still counting into, for one query and one form of window. */
interface OpenGroups {
  readonly groups: Groups;
  readonly query: Query;
  readonly isWide: boolean;
  /** The key of each. */
  readonly keys: string[];
  records: number;
}

/** Adds up the counts of any number of inputs. */
export class ValueCounter {
  private table: CountTable = new Map();
  private textSize = 0;
  private open: OpenGroups | undefined;

  sink(columns: readonly (string | number)[]): Sink<never> {
    let latest: FoundColumns | undefined;
    function find(layout: RecordLayout): FoundColumns {
      if (latest?.layout === layout) return latest;
      if (layout.format.naming === "header") layout.header.requirePositions(columns);
      const addresses = columns.map((column) => addressOf(layout, column, "by"));
      latest = { layout, addresses, query: new Query(addresses) };
      return latest;
    }
    return {
      shape: "rows",
      takesHeader: true,
      takeText: (span) => void this.count(span, find(span.layout)),
      // A wrong name is refused even if no record follows the header.
      end: (layout) => layout && void find(layout),
    };
  }

  /** Gives the counts so far, and starts anew. */
  takeTable(): CountTable {
    this.closeGroups();
    const { table } = this;
    this.table = new Map();
    this.textSize = 0;
    return table;
  }

  addTable(table: CountTable): void {
    this.closeGroups();
    for (const [key, count] of table) this.add(key, count);
  }

  /** The most frequent first, and equal counts in the order first met. */
  results(): ValueCount[] {
    this.closeGroups();
    return Array.from(this.table, ([key, count]) => ({ values: JSON.parse(key), count })).sort(
      (a, b) => b.count - a.count,
    );
  }

  private count(span: RecordSpan, { addresses, query }: FoundColumns): void {
    const open = this.openGroups(query, isWide(span.block));
    const firstRows = stageFor(span) ? query.group(span.from, span.to, open.isWide, open.groups) : undefined;
    open.records += span.to - span.from;
    if (firstRows?.length === 0) return;
    if (!firstRows) this.closeGroups();
    const distinct = firstRows ? gather(span, firstRows) : span;
    for (let row = distinct.from; row < distinct.to; row++) {
      // As JSON, a value no longer keeps the text of its window alive.
      const key = JSON.stringify(addresses.map((address) => distinct.field(row, fieldOf(distinct, row, address))));
      if (firstRows) open.keys.push(key);
      else this.add(key, 1);
    }
  }

  private openGroups(query: Query, isWide: boolean): OpenGroups {
    const { open } = this;
    const hasRoom = open && open.groups.size < MOST_OPEN_BYTES && open.records < MOST_OPEN_RECORDS;
    if (hasRoom && open.query === query && open.isWide === isWide) return open;
    this.closeGroups();
    this.open = { groups: new Groups(), query, isWide, keys: [], records: 0 };
    return this.open;
  }

  private closeGroups(): void {
    const { open } = this;
    this.open = undefined;
    for (const [i, count] of open?.groups.counts().entries() ?? []) this.add((open as OpenGroups).keys[i], count);
  }

  private add(key: string, count: number): void {
    const earlier = this.table.get(key);
    this.table.set(key, (earlier ?? 0) + count);
    if (earlier !== undefined) return;
    this.textSize += key.length;
    if (this.table.size <= MOST_VALUES && this.textSize <= MOST_TEXT) return;
    const problem = `over ${this.textSize > MOST_TEXT ? `${MOST_TEXT} characters of` : MOST_VALUES} distinct values`;
    const remedy = "count fewer columns, set where to keep fewer records, or use a database such as DuckDB";
    throw new ParseError("too-large", { ...START, excerpt: "" }, problem, remedy);
  }
}
