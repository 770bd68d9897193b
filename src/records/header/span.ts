import type { Locator } from "../../errors/locator.js";
import type { Place } from "../../errors/position.js";
import { runProcess } from "../../errors/processor.js";
import type { ReadOptions } from "../options/options.js";
import { type Block, fieldCount, firstCell } from "../scan/block.js";
import type { Format } from "../scan/format.js";
import type { Header, Selection } from "./header.js";
import type { KeyHeader } from "./keys.js";

/** What the records of a span share. A new one means new names. */
export interface RecordLayout {
  readonly format: Format;
  readonly options: ReadOptions;
  /** A `KeyHeader` where the format's naming is `"keys"`. It then grows as `RecordSpan.record` meets new keys. */
  readonly header: Header;
  /** Unset without `select`. Its positions mean nothing where the naming is `"keys"`. */
  readonly selection: Selection | undefined;
}

/** Turns offsets in a block into places and text of the input. */
export type PlaceFinder = Pick<Locator, "place" | "text">;

/** Good records in a row: those of `block` from `from` up to `to`. It is good until the next run is asked for. */
export class RecordSpan {
  readonly block: Block;
  readonly from: number;
  readonly to: number;
  readonly layout: RecordLayout;
  /** The first of them is the header line. Only a reader of rows gives that. */
  readonly startsWithHeader: boolean;
  readonly locator: () => PlaceFinder;

  constructor(
    block: Block,
    from: number,
    to: number,
    layout: RecordLayout,
    locator: () => PlaceFinder,
    startsWithHeader = false,
  ) {
    this.startsWithHeader = startsWithHeader;
    this.block = block;
    this.from = from;
    this.to = to;
    this.layout = layout;
    this.locator = locator;
  }

  /** Its first `count` records, and the others if there are any. */
  splitAfter(count: number): [RecordSpan, RecordSpan | undefined] {
    const { block, from, to, layout, locator } = this;
    if (count >= to - from) return [this, undefined];
    const first = new RecordSpan(block, from, from + count, layout, locator, this.startsWithHeader);
    return [first, new RecordSpan(block, from + count, to, layout, locator)];
  }

  /** The place of a field's value, or of the record's start. */
  place(row: number, field?: number): Place {
    const { offsets } = this.block;
    const hasField = field !== undefined && field >= 0 && field < fieldCount(offsets, row);
    return this.locator().place(
      hasField ? offsets.cells[2 * (firstCell(offsets, row) + field)] : this.block.start(row),
    );
  }

  raw(row: number): string {
    return this.locator().text(this.block.start(row), this.block.end(row));
  }

  /** One field of a record, after `process`. `null` if there is none. */
  field(row: number, field: number): string | null {
    const text = this.block.asText();
    if (field < 0 || field >= fieldCount(text.offsets, row)) return null;
    const value = text.value(firstCell(text.offsets, row) + field);
    const { format, header, options } = this.layout;
    if (format.naming !== "keys") return this.processed(value, row, field, () => header.nameAt(field));
    if (field % 2 === 1) return this.processed(value, row, field, () => this.keyName(row, field - 1));
    const key = this.processed(value, row, field, () => undefined);
    return key !== null && typeof options.header === "function"
      ? (header as KeyHeader).renamed(key, options.header)
      : key;
  }

  /** The fields of a record that holds names, after `process`. No name stands for `null`. */
  names(row: number): (string | null)[] {
    const names: (string | null)[] = [];
    for (let field = 0, count = fieldCount(this.block.peek, row); field < count; field++) {
      names.push(this.processed(this.fieldText(row, field), row, field, () => undefined));
    }
    return names;
  }

  /** The header line as a row, where `startsWithHeader`. */
  headerRow(): (string | null)[] {
    const { header, selection, options } = this.layout;
    const names = typeof options.header === "function" ? header.names() : this.names(this.from);
    return selection ? selection.positions.map((at) => names[at] ?? null) : names.filter((name) => name !== null);
  }

  /** A record's fields, without those that `process` takes out. */
  keptFields(row: number): (string | null)[] {
    const text = this.block.asText();
    const first = firstCell(text.offsets, row);
    return this.fields(row).filter((value, field) => value !== null || text.value(first + field) === null);
  }

  /** Every field of a record, after `process`. */
  fields(row: number): (string | null)[] {
    const fields: (string | null)[] = [];
    for (let i = 0, count = fieldCount(this.block.offsets, row); i < count; i++) fields.push(this.field(row, i));
    return fields;
  }

  /**
   * A record's values by column: the selected ones, or else all, which may be fewer or more than the header's.
   * This is the slow way that serves every format and option.
   */
  record(row: number): (string | null)[] {
    const { format, header, selection, options } = this.layout;
    if (format.naming !== "keys") return selection?.positions.map((at) => this.field(row, at)) ?? this.fields(row);
    const values = (header as KeyHeader).arrange(this.fields(row));
    return options.select?.map((key) => values[typeof key === "number" ? key : header.find(key)] ?? null) ?? values;
  }

  private fieldText(row: number, field: number): string {
    const text = this.block.asText();
    return text.textOf(firstCell(text.peek, row) + field);
  }

  private keyName(row: number, field: number): string {
    const { header, options } = this.layout;
    const key = this.fieldText(row, field);
    return typeof options.header === "function" ? (header as KeyHeader).renamed(key, options.header) : key;
  }

  private processed(value: string | null, row: number, field: number, name: () => string | undefined): string | null {
    const { process } = this.layout.options;
    if (!process || value === null) return value;
    return runProcess(
      (text) => process(text, name()),
      value,
      () => this.place(row, field),
    );
  }
}
