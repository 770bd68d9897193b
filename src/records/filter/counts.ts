// The sink that counts the records for each distinct value.
import { type ColumnAddress, Query } from "../../engine/filter-kernel.js";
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

/** Adds up the counts of any number of inputs. */
export class ValueCounter {
  private table: CountTable = new Map();
  private textSize = 0;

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
    const { table } = this;
    this.table = new Map();
    this.textSize = 0;
    return table;
  }

  addTable(table: CountTable): void {
    for (const [key, count] of table) this.add(key, count);
  }

  /** The most frequent first, and equal counts in the order first met. */
  results(): ValueCount[] {
    return Array.from(this.table, ([key, count]) => ({ values: JSON.parse(key), count })).sort(
      (a, b) => b.count - a.count,
    );
  }

  private count(span: RecordSpan, { addresses, query }: FoundColumns): void {
    const groups = stageFor(span) ? query.group(span.from, span.to, isWide(span.block)) : undefined;
    const distinct = groups ? gather(span, groups.rows) : span;
    for (let row = distinct.from; row < distinct.to; row++) {
      // As JSON, a value no longer keeps the text of its window alive.
      const key = JSON.stringify(addresses.map((address) => distinct.field(row, fieldOf(distinct, row, address))));
      this.add(key, groups?.counts[row - distinct.from] ?? 1);
    }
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
