// Spans -> the bytes of their records in an output format. What stands around the records is in conversion.ts.
import type { CellWriter } from "../../engine/convert-kernel.js";
import { START } from "../../errors/position.js";
import { printable } from "../../errors/printable.js";
import { type RecordLayout, RecordSpan } from "../header/span.js";
import type { Block } from "../scan/block.js";
import { Arrangement, namesOf } from "./arrangement.js";
import { type Cell, LineWriter } from "./cells.js";
import { jsonOf } from "./json.js";
import { styleOf } from "./kernel-plan.js";
import { KernelWriter } from "./kernel-writer.js";
import { type ConvertSettings, delimiterOf, isDelimited, JSON_SEPARATOR, type Piece } from "./settings.js";
import { cellOf, cellsOf, keyedEntries, TypedRecords, type WritableRecords } from "./writable.js";

/** Text is passed on in pieces of about this length, since one span's could pass the limit of a string. */
const TEXT_PIECE = 1 << 16;

export class Converter {
  private readonly settings: ConvertSettings;
  private readonly write: (piece: Piece) => void;
  private readonly lines: LineWriter;
  private readonly kernel: KernelWriter;
  private arrangement: Arrangement | undefined;
  private inOrder: RecordLayout | undefined;
  /** The record that is being written. Unset for the header line. */
  private current: { readonly records: WritableRecords; row: number } | undefined;
  /** For each layout, its names as JSON keys. */
  private readonly keys = new WeakMap<RecordLayout, string[]>();
  private text = "";

  /** A piece of bytes is good only until `write` returns. */
  constructor(settings: ConvertSettings, write: (piece: Piece) => void) {
    this.settings = settings;
    this.write = write;
    this.lines = new LineWriter(
      delimiterOf(settings),
      settings,
      () => this.current?.records.place(this.current.row) ?? { ...START, excerpt: "" },
    );
    this.kernel = new KernelWriter(settings, (bytes) => {
      this.flush();
      write(bytes);
    });
  }

  /** How many cells have been kept from running as formulas. */
  get formulas(): number {
    return this.lines.formulas;
  }

  take(records: WritableRecords): void {
    const { kernel } = this;
    const source = this.forKernel(records);
    const current = { records, row: records.from };
    this.current = current;
    try {
      for (; current.row < records.to; current.row++) {
        if (source) current.row = kernel.convert(source.block, current.row, records.to, source.writeCell);
        if (current.row === records.to) break;
        this.add(this.record(records, current.row));
        if (source) kernel.widenFor(source.block, current.row);
      }
    } finally {
      this.current = undefined;
      this.flush();
    }
  }

  delimitedLine(cells: readonly Cell[]): string {
    const shown = (cell: Cell): Cell => (typeof cell === "string" ? printable(cell) : cell);
    return `${this.lines.line(this.settings.forTerminal ? cells.map(shown) : cells)}\n`;
  }

  /** Makes the kernel ready for these records, if it can write them as they lie. */
  private forKernel(records: WritableRecords): { block: Block; writeCell: CellWriter } | undefined {
    if (!(records instanceof RecordSpan || records instanceof TypedRecords)) return undefined;
    const { block, layout } = records;
    if (!block || (this.settings.names && !this.isInOrder(layout))) return undefined;
    this.kernel.prepare(layout, records instanceof TypedRecords ? records.columns.map(styleOf) : []);
    const writeCell: CellWriter = isDelimited(this.settings)
      ? (row, column, width) => this.lines.cell(cellOf(records, row, column), column, width)
      : (row, column) => jsonOf(cellOf(records, row, column));
    return { block, writeCell };
  }

  private add(record: string): void {
    this.text += record;
    if (this.text.length >= TEXT_PIECE) this.flush();
  }

  private flush(): void {
    const { text } = this;
    this.text = "";
    if (text) this.write(text);
  }

  private record(records: WritableRecords, row: number): string {
    const { arrays } = this.settings;
    const { layout } = records;
    if (isDelimited(this.settings)) {
      const cells = cellsOf(records, row, arrays);
      return this.delimitedLine(this.arrangementFor(records, row)?.arrange(cells) ?? cells);
    }
    if (arrays) return this.jsonRecord(jsonOf(cellsOf(records, row, arrays)));
    if (layout.format.naming !== "keys") return this.jsonRecord(this.jsonObject(layout, records.record(row)));
    const entries = keyedEntries(records, row).map(([name, value]) => `${JSON.stringify(name)}:${jsonOf(value)}`);
    return this.jsonRecord(`{${entries.join(",")}}`);
  }

  private jsonObject(layout: RecordLayout, cells: readonly Cell[]): string {
    const { selection, header } = layout;
    const keys = this.keys.get(layout) ?? [];
    if (keys.length === 0) this.keys.set(layout, keys);
    let json = "{";
    for (let i = 0; i < Math.max(cells.length, selection ? 0 : header.width); i++) {
      keys[i] ??= `${i > 0 ? "," : ""}${JSON.stringify(selection?.names[i] ?? header.nameAt(i))}:`;
      json += keys[i] + jsonOf(cells[i]);
    }
    return `${json}}`;
  }

  private jsonRecord(json: string): string {
    const shown = this.settings.forTerminal ? printable(json) : json;
    return this.settings.to === "json" ? JSON_SEPARATOR + shown : `${shown}\n`;
  }

  /** Whether the layout's own columns are the output's. */
  private isInOrder(layout: RecordLayout): boolean {
    if (layout === this.inOrder || layout === this.arrangement?.layout) return layout === this.inOrder;
    const { names = [] } = this.settings;
    const own = namesOf(layout);
    if (layout.format.naming !== "keys" && own.length === names.length && own.every((name, i) => name === names[i])) {
      this.inOrder = layout;
    } else {
      this.arrangement = new Arrangement(layout, names);
    }
    return layout === this.inOrder;
  }

  private arrangementFor(records: WritableRecords, row: number): Arrangement | undefined {
    if (!this.settings.names || this.isInOrder(records.layout)) return undefined;
    this.arrangement?.update(records, row);
    return this.arrangement;
  }
}
