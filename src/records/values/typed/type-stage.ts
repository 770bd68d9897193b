// Spans -> grids of values, once the types of their columns are known.

import { Kind } from "../../../engine/columns-layout.js";
import type { ParseError } from "../../../errors/parse-error.js";
import type { RecordLayout, RecordSpan } from "../../header/span.js";
import type { ReadOptions } from "../../options/options.js";
import type { Block } from "../../scan/block.js";
import { warn } from "../../warnings.js";
import type { Row } from "../rows.js";
import { readCells } from "./cells.js";
import { type CellProblem, checkColumn } from "./column-check.js";
import { DeclaredTypes } from "./declared.js";
import { type CellGrid, cutGrid, detach, gridWith, keepsKeys, namesOf, type RecordOrigins, textAt } from "./grid.js";
import { type ColumnState, type ColumnTypes, openColumnTypes, settle } from "./inference.js";
import { conventionsOf } from "./notation.js";
import * as problems from "./problems.js";
import { TableArrays, ValueArena } from "./table-arrays.js";

export type Shape = "rows" | "objects" | "columns";

/**
 * `"whole"`: the input is one chunk that outlives the reader, and all of it decides the types. `"part"`: the
 * types are left open for a `PartJoiner`, which gets every batch at once. `"stream"`: a sample decides them.
 * `"schema"`: as that, and a column with no value in the sample is text.
 */
export type InferenceScope = "whole" | "part" | "stream" | "schema";

/** Cell grids whose types are known. It is good until the next is asked for. */
export interface TypedBatch {
  readonly grids: readonly CellGrid[];
  readonly columnTypes: ColumnTypes;
  /** The header line, for a reader of rows. */
  readonly header?: Row;
}

/** A stream's sample ends with this many records, or with the record that brings it to this many units. */
const SAMPLE_ROWS = 1000;
const SAMPLE_SIZE = 2 ** 22;
/** Each key of a log is a column of its table, and costs far more memory than its text. */
const MOST_KEYS = 100_000;

export function asksToInfer({ types }: ReadOptions): boolean {
  return types === "infer" || Object.values(types ?? []).includes("infer");
}

const sizeOf = (block: Block, row: number): number => block.end(row) - block.start(row);

/** `before` is the number of records before the grid. */
function cellAt(span: RecordSpan, grid: CellGrid, row: number, slot: number, before: number): problems.Cell {
  const { format, selection } = span.layout;
  const record = grid.from + row;
  const field = grid.order ? 2 * grid.order[row].indexOf(slot) + 1 : (selection?.positions[slot] ?? slot);
  const text = textAt(grid, row, slot) ?? "";
  const openers = format.dialect.quotes.flatMap(({ open }) => open);
  return {
    place: span.place(record, format.naming === "keys" && selection ? undefined : field),
    text,
    row: before + row + 1,
    name: grid.names[slot],
    isQuoted: openers.some((open) => span.raw(record).includes(open + text)),
  };
}

/** Is given every span of its reader. After each, `batch` must be asked for and used before the reader goes on. */
export class TypeStage {
  /** A copy of this may be given to the stage of a later part, before its first span. */
  columnTypes: ColumnTypes = openColumnTypes();
  /** The records met so far, misfits included. */
  records = 0;
  /** The size of the input, where all of it makes one table. */
  private wholeSize = 0;
  private readonly reject: (misfit: ParseError, raw: string) => void;
  private readonly options: ReadOptions;
  private readonly shape: Shape;
  private readonly scope: InferenceScope;
  private readonly declared: DeclaredTypes;
  private readonly arena = new ValueArena();
  private layout: RecordLayout | undefined;
  private grids: CellGrid[] = [];
  private header: Row | undefined;
  private tableArrays: TableArrays | undefined;
  private sampleSize = 0;
  private hasEnded = false;
  private hasGiven = false;

  constructor(options: ReadOptions, shape: Shape, scope: InferenceScope, reject: TypeStage["reject"]) {
    this.options = options;
    this.reject = reject;
    this.shape = shape;
    this.scope = scope;
    this.declared = new DeclaredTypes(options.types);
  }

  get isStream(): boolean {
    return this.scope === "stream" || this.scope === "schema";
  }

  /** Is told the size of a whole input, so that a table's values can go straight into its arrays. */
  expect(size: number): void {
    if (this.shape === "columns" && this.options.maxRows === undefined) this.wholeSize = size;
  }

  /** The records taken since the last batch, once their types are known. */
  batch(): TypedBatch | undefined {
    const { grids, header, columnTypes } = this;
    if (!columnTypes.isSettled && !this.hasEnded && this.scope !== "part") return undefined;
    // A table without rows still tells its names.
    const isOwed =
      this.hasEnded && (!this.isStream || (!this.hasGiven && this.shape === "columns" && columnTypes.columns.size > 0));
    if (grids.length === 0 && !header && !isOwed) return undefined;
    this.arena.takeBack();
    this.grids = [];
    this.header = undefined;
    this.hasGiven = true;
    return { grids, header, columnTypes };
  }

  /** No more spans will come. */
  end(layout: RecordLayout | undefined): void {
    if (layout) this.meet(layout);
    this.hasEnded = true;
    if (this.scope === "part") return;
    this.settle();
    if (layout)
      for (const name of this.declared.unmet) warn(this.options, "unknown-key", () => problems.unknownColumn(name));
  }

  /** Ends the sample. An error or a stalled source may do that early. */
  settle(): void {
    if (this.columnTypes.isSettled) return;
    settle(this.columnTypes);
    if (this.scope === "schema") for (const column of this.columnTypes.columns.values()) column.type ??= "string";
    problems.warnOfMarks(this.columnTypes, this.options);
  }

  private meet(layout: RecordLayout): void {
    if (layout === this.layout) return;
    this.layout = layout;
    if (!this.columnTypes.notation) Object.assign(this.columnTypes, conventionsOf(layout.format, this.options));
    this.declared.resolve(layout);
    if (keepsKeys(layout, this.shape === "objects")) return;
    for (const name of namesOf(layout, layout.header.width)) this.column(name);
  }

  /** A logfmt key's repeats have names of their own, and the type that is wanted of the key. */
  private column(name: string, key = name): ColumnState {
    const { columns } = this.columnTypes;
    let column = columns.get(name);
    if (!column) {
      const declared = this.declared.of(name, columns.size) ?? this.declared.of(key, -1);
      const wanted = declared ?? (this.shape === "columns" ? "infer" : "untyped");
      column = { wanted, type: wanted === "infer" ? undefined : wanted, seen: 0 };
      if (this.scope === "schema" && this.columnTypes.isSettled) column.type ??= "string";
      columns.set(name, column);
    }
    return column;
  }

  /** @throws {ParseError} for a misfit, unless `onError` is given. The records before it are kept. */
  take(span: RecordSpan, origins?: RecordOrigins): void {
    this.meet(span.layout);
    let from = span.from + Number(span.startsWithHeader);
    if (span.startsWithHeader) this.header = span.headerRow();
    while (from < span.to) {
      const isSampling = this.isStream && !this.columnTypes.isSettled;
      const grid = cutGrid(span, from, isSampling ? this.endOfSample(span, from) : span.to, this.shape === "objects");
      const { width, height, names, keys } = grid;
      if (origins) grid.origins = origins;
      this.giveValues(grid, span.block);
      const columns = Array.from({ length: width }, (_, slot) => this.column(names[slot], keys?.[slot]));
      if (keys && this.shape === "columns" && this.columnTypes.columns.size > MOST_KEYS) {
        throw problems.tooManyKeys(span.place(from), MOST_KEYS);
      }
      this.read(span, grid, columns);
      this.records += height;
      from += height;
      if (!isSampling) continue;
      for (let row = from - height; row < from; row++) this.sampleSize += sizeOf(span.block, row);
      if (this.records >= SAMPLE_ROWS || this.sampleSize >= SAMPLE_SIZE || !this.infers) this.settle();
    }
  }

  private endOfSample(span: RecordSpan, from: number): number {
    const last = Math.min(span.to, from + SAMPLE_ROWS - this.records);
    let to = from;
    for (let size = this.sampleSize; to < last && size < SAMPLE_SIZE; to++) size += sizeOf(span.block, to);
    return Math.max(to, from + 1);
  }

  private giveValues(grid: CellGrid, block: Block): void {
    this.tableArrays ??= TableArrays.forInput(grid, block, this.wholeSize);
    if (!this.tableArrays?.admit(grid)) grid.values = this.arena.lend(grid.width * grid.height);
  }

  /** Whether there is, or may come, a column whose type needs a sample. */
  private get infers(): boolean {
    return this.shape === "columns" || asksToInfer(this.options);
  }

  /** Reports the records that do not fit the fixed types, and keeps the others. */
  private read(span: RecordSpan, grid: CellGrid, columns: readonly ColumnState[]): void {
    const { columnTypes } = this;
    const cellProblems: CellProblem[] = [];
    for (const [slot, column] of columns.entries()) {
      if (column.type || columnTypes.isSettled) checkColumn(grid, slot, column, columnTypes, cellProblems);
    }
    let start = 0;
    for (const problem of cellProblems.sort((a, b) => a.row - b.row)) {
      const { code, row, slot } = problem;
      const describe = (): ParseError =>
        problems.describeCell(cellAt(span, grid, row, slot, this.records), problem, columnTypes);
      if (code !== "type-mismatch") {
        warn(this.options, code, describe);
      } else if (row >= start) {
        this.keep(grid, columns, start, row);
        start = row + 1;
        this.reject(describe(), span.raw(grid.from + row));
      }
    }
    this.keep(grid, columns, start, grid.height);
  }

  /** Takes good rows, and lets them widen the columns that are open. */
  private keep(grid: CellGrid, columns: readonly ColumnState[], start: number, end: number): void {
    if (start === end) return;
    const kept = end - start === grid.height ? grid : gridWith(grid, { start, end });
    this.grids.push(kept);
    if (this.columnTypes.isSettled) return;
    for (const [slot, column] of columns.entries()) {
      if (column.type || column.seen & (Kind.Text | Kind.Dressed)) continue;
      column.seen |= readCells(grid, slot, start, end, this.columnTypes.notation);
    }
    if (this.isStream) detach(kept);
  }
}
