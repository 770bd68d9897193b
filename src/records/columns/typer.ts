// Runs -> sheets of values, once the types of their columns are known.
import { getColumnsKernel } from "../../engine/columns-kernel.js";
import { Kind } from "../../engine/columns-layout.js";
import type { Block } from "../block.js";
import type { ReadOptions } from "../options.js";
import type { RecordReader, Use } from "../reader.js";
import type { Layout, Run } from "../run.js";
import type { Row } from "../shapes/rows.js";
import { readCells } from "./cells.js";
import { DeclaredTypes } from "./declared.js";
import { type ColumnState, holds, inferType, setNotation, settle, type Typing } from "./inference.js";
import * as problems from "./problems.js";
import { Room } from "./room.js";
import { cutSheet, detach, keepsKeys, namesOf, type Sheet, textAt } from "./sheet.js";

export type Shape = "rows" | "objects" | "columns";

/**
 * `"whole"`: the input is one chunk that outlives the reader, and all of it decides the types. `"part"`: as
 * that, in any chunks, and the types are left open for `joinParts`. `"stream"`: a sample decides them.
 * `"schema"`: as that, and a column with no value in the sample is text.
 */
export type Extent = "whole" | "part" | "stream" | "schema";

/** Sheets whose types are known. It is good until the next is asked for. */
export interface TypedBatch {
  readonly sheets: readonly Sheet[];
  readonly typing: Typing;
  /** The header line, for a reader of rows. */
  readonly header?: Row;
}

/** A stream's sample ends with this many records, or with the record that brings it to this many units. */
const SAMPLE_ROWS = 1000;
const SAMPLE_SIZE = 2 ** 22;

const sizeOf = (block: Block, row: number): number => block.end(row) - block.start(row);

export function useFor(shape: Shape): Use {
  return { takesHeader: shape !== "rows", needsNames: true };
}

/** Is given every run of its reader. After each, `batch` must be asked for and used before the reader goes on. */
export class Typer {
  /** A copy of this may be given to the typer of a later part, before its first run. */
  typing: Typing = { columns: new Map(), notation: 0, trusted: 0, usual: 0, isSettled: false };
  /** The records met so far, misfits included. */
  records = 0;
  /** The size of the input, where all of it makes one table. */
  wholeSize = 0;
  private readonly reader: RecordReader;
  private readonly options: ReadOptions;
  private readonly shape: Shape;
  private readonly extent: Extent;
  private readonly declared: DeclaredTypes;
  private layout: Layout | undefined;
  private sheets: Sheet[] = [];
  private header: Row | undefined;
  private room: Room | undefined;
  private sampleSize = 0;
  private hasEnded = false;
  private hasGiven = false;

  constructor(reader: RecordReader, shape: Shape, extent: Extent) {
    this.reader = reader;
    this.options = reader.options;
    this.shape = shape;
    this.extent = extent;
    this.declared = new DeclaredTypes(reader.options.types);
  }

  get isStream(): boolean {
    return this.extent === "stream" || this.extent === "schema";
  }

  /** The records taken since the last batch, once their types are known. */
  batch(): TypedBatch | undefined {
    const { sheets, header, typing } = this;
    if (!typing.isSettled && !this.hasEnded) return undefined;
    // A table without rows still tells its names.
    const isOwed =
      this.hasEnded && !this.hasGiven && (!this.isStream || (this.shape === "columns" && typing.columns.size > 0));
    return sheets.length > 0 || header || isOwed ? this.cut() : undefined;
  }

  /** The records taken since the last batch, whether their types are known or not. */
  cut(): TypedBatch {
    const { sheets, header, typing } = this;
    this.sheets = [];
    this.header = undefined;
    this.hasGiven = true;
    return { sheets, header, typing };
  }

  /** No more runs will come. */
  end(): void {
    const { layout } = this.reader;
    if (layout) this.meet(layout);
    this.hasEnded = true;
    if (this.extent === "part") return;
    this.settle();
    if (layout) for (const name of this.declared.unmet) this.options.onWarning?.(problems.unknownColumn(name));
  }

  /** Ends the sample. An error or a stalled source may do that early. */
  settle(): void {
    if (this.typing.isSettled) return;
    settle(this.typing);
    if (this.extent === "schema") for (const column of this.typing.columns.values()) column.type ??= "string";
  }

  private meet(layout: Layout): void {
    if (layout === this.layout) return;
    this.layout = layout;
    if (!this.typing.notation) setNotation(this.typing, layout.format, this.options);
    this.declared.resolve(layout);
    if (keepsKeys(layout, this.shape === "objects")) return;
    for (const name of namesOf(layout, layout.header.width)) this.column(name);
  }

  /** A logfmt key's repeats have names of their own, and the type that is wanted of the key. */
  private column(name: string, key = name): ColumnState {
    const { columns } = this.typing;
    let column = columns.get(name);
    if (!column) {
      const declared = this.declared.of(name, columns.size) ?? this.declared.of(key, -1);
      const wanted = declared ?? (this.shape === "columns" ? "infer" : "untyped");
      column = { wanted, type: wanted === "infer" ? undefined : wanted, seen: 0 };
      if (this.extent === "schema" && this.typing.isSettled) column.type ??= "string";
      columns.set(name, column);
    }
    return column;
  }

  /** @throws {ParseError} for a misfit, unless `onError` is given. The records before it are kept. */
  take(run: Run): void {
    this.meet(run.layout);
    let from = run.from;
    if (run.startsWithHeader) this.header = run.record(from++);
    while (from < run.to) {
      const isSampling = this.isStream && !this.typing.isSettled;
      const sheet = cutSheet(run, from, isSampling ? this.endOfSample(run, from) : run.to, this.shape === "objects");
      const { width, height, names, keys } = sheet;
      if (!this.roomFor(sheet, run.block)?.admit(sheet)) sheet.values = new Float64Array(width * height);
      const columns = Array.from({ length: width }, (_, slot) => this.column(names[slot], keys?.[slot]));
      this.read(run, sheet, columns);
      this.records += height;
      from += height;
      if (!isSampling) continue;
      for (let row = from - height; row < from; row++) this.sampleSize += sizeOf(run.block, row);
      if (this.records >= SAMPLE_ROWS || this.sampleSize >= SAMPLE_SIZE || !this.infers) this.settle();
    }
  }

  private endOfSample(run: Run, from: number): number {
    const last = Math.min(run.to, from + SAMPLE_ROWS - this.records);
    let to = from;
    for (let size = this.sampleSize; to < last && size < SAMPLE_SIZE; to++) size += sizeOf(run.block, to);
    return Math.max(to, from + 1);
  }

  private roomFor(sheet: Sheet, { length, units }: Block): Room | undefined {
    const { wholeSize } = this;
    // A cell takes a unit at least, which bounds the estimate where the first records are ragged.
    if (wholeSize > 2 * units.length)
      this.room ??= new Room(sheet, wholeSize * Math.min(length / units.length, 1 / sheet.width));
    return this.room;
  }

  /** Whether there is, or may come, a column whose type needs a sample. */
  private get infers(): boolean {
    const { types } = this.options;
    return this.shape === "columns" || types === "infer" || Object.values(types ?? []).includes("infer");
  }

  /** Reports the records that do not fit the fixed types, and keeps the others. */
  private read(run: Run, sheet: Sheet, columns: readonly ColumnState[]): void {
    const findings: Finding[] = [];
    for (const [slot, column] of columns.entries()) {
      if (column.type || this.typing.isSettled) this.check(sheet, slot, column, findings);
    }
    let start = 0;
    for (const { row, slot, kind, isMisfit } of findings.sort((a, b) => a.row - b.row)) {
      if (row < start) continue;
      const record = sheet.from + row;
      const field = sheet.order
        ? 2 * sheet.order[row].indexOf(slot) + 1
        : (run.layout.selection?.positions[slot] ?? slot);
      const cell = {
        place: run.place(record, run.layout.format.naming === "keys" && run.layout.selection ? undefined : field),
        text: textAt(sheet, row, slot) ?? "",
        row: this.records + row + 1,
        name: sheet.names[slot],
      };
      if (isMisfit) {
        this.keep(sheet, columns, start, row);
        start = row + 1;
        this.reader.rows--;
        this.reader.reject(problems.misfit(cell, kind, columns[slot]), run.raw(record));
      } else {
        this.options.onWarning?.(problems.rounded(cell));
      }
    }
    this.keep(sheet, columns, start, sheet.height);
  }

  /** Reads a column whose type cannot widen. Each cell is judged by those above it, so chunks make no difference. */
  private check(sheet: Sheet, slot: number, column: ColumnState, findings: Finding[]): void {
    if (column.type === "string" || column.type === "untyped") return;
    const { notation, trusted } = this.typing;
    if ((readCells(sheet, slot, 0, sheet.height, notation) & ~(column.seen | Kind.Empty)) === 0) return;
    const { kinds } = getColumnsKernel();
    for (let row = 0; row < sheet.height && (column.type as string) !== "string"; row++) {
      const kind = kinds[row];
      column.type ??= inferType(kind, trusted);
      if (column.type && !holds(column, column.seen | kind, trusted)) {
        // The remedy must suit the fractions above the cell too.
        findings.push({ row, slot, kind: kind | (column.seen & Kind.Fractions), isMisfit: true });
      } else {
        if (column.wanted === "number" && kind & ~column.seen & Kind.Rounded) findings.push({ row, slot, kind });
        column.seen |= kind;
      }
    }
  }

  /** Takes good rows, and lets them widen the columns that are open. */
  private keep(sheet: Sheet, columns: readonly ColumnState[], start: number, end: number): void {
    if (start === end) return;
    const kept = end - start === sheet.height ? sheet : { ...sheet, start, end };
    this.sheets.push(kept);
    if (this.typing.isSettled) return;
    for (const [slot, column] of columns.entries()) {
      if (column.type || column.seen & (Kind.Text | Kind.Dressed)) continue;
      column.seen |= readCells(sheet, slot, start, end, this.typing.notation);
    }
    if (this.extent !== "whole") detach(kept);
  }
}

/** A cell that does not fit, or else the first that is rounded. */
interface Finding {
  readonly row: number;
  readonly slot: number;
  readonly kind: number;
  readonly isMisfit?: boolean;
}
