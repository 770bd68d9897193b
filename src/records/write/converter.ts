// Spans -> the bytes of their records in an output format. What stands around the records is in conversion.ts.
import { convertStaged } from "../../engine/convert-kernel.js";
import { printable } from "../../errors/printable.js";
import { type RecordLayout, RecordSpan } from "../header/span.js";
import { fieldCount } from "../scan/block.js";
import { Arrangement, namesOf } from "./arrangement.js";
import { type Cell, LineWriter } from "./cells.js";
import { jsonOf } from "./json.js";
import { planFor } from "./kernel-plan.js";
import { type ConvertSettings, delimiterOf, isDelimited, JSON_SEPARATOR, type Piece } from "./settings.js";
import { cellsOf, keyedEntries, type WritableRecords } from "./writable.js";

/** Text is passed on in pieces of about this length, since one span's could pass the limit of a string. */
const TEXT_PIECE = 1 << 16;
/** One freak record must not make a plan that is costly to load, or too large to. */
const WIDEST_RAGGED_PLAN = 1024;

interface Planned {
  readonly layout: RecordLayout;
  readonly width: number;
  readonly plan: Uint8Array | undefined;
}

export class Converter {
  private readonly settings: ConvertSettings;
  private readonly write: (piece: Piece) => void;
  private readonly lines: LineWriter;
  private arrangement: Arrangement | undefined;
  private inOrder: RecordLayout | undefined;
  private planned: Planned | undefined;
  /** For each layout, its names as JSON keys. */
  private readonly keys = new WeakMap<RecordLayout, string[]>();
  private text = "";

  /** A piece of bytes is good only until `write` returns. */
  constructor(settings: ConvertSettings, write: (piece: Piece) => void) {
    this.settings = settings;
    this.write = write;
    this.lines = new LineWriter(delimiterOf(settings), settings.escapeFormulas);
  }

  /** How many cells have been kept from running as formulas. */
  get formulas(): number {
    return this.lines.formulas;
  }

  take(records: WritableRecords): void {
    const span = records instanceof RecordSpan ? records : undefined;
    try {
      for (let row = records.from; row < records.to; row++) {
        if (span) row = this.useKernel(span, row);
        if (row === records.to) break;
        this.add(this.record(records, row));
        if (span) this.widenPlan(span, row);
      }
    } finally {
      this.flush();
    }
  }

  delimitedLine(cells: readonly Cell[]): string {
    const shown = (cell: Cell): Cell => (typeof cell === "string" ? printable(cell) : cell);
    return `${this.lines.line(this.settings.forTerminal ? cells.map(shown) : cells)}\n`;
  }

  /** Lets the kernel write the records from `row` on, and gives the first that it leaves. */
  private useKernel(span: RecordSpan, row: number): number {
    const { block, layout, to } = span;
    if (this.planned?.layout !== layout) this.plan(layout, layout.header.width);
    const plan = this.planned?.plan;
    if (!plan || (this.settings.names && !this.isInOrder(layout))) return row;
    const isWide = typeof block.units === "string" && !block.isAscii;
    while (row < to && block.stage()) {
      const { next, bytes, formulas } = convertStaged(plan, row, to, isWide);
      if (next === row) break;
      this.flush();
      this.write(bytes);
      this.lines.formulas += formulas;
      row = next;
    }
    return row;
  }

  private plan(layout: RecordLayout, width: number): void {
    this.planned = { layout, width, plan: planFor(layout, this.settings, width) };
  }

  /** After one record that was too long for the plan, the kernel can take its like. */
  private widenPlan({ block, layout }: RecordSpan, row: number): void {
    if (!this.planned?.plan || layout.selection) return;
    const fields = fieldCount(block.offsets, row);
    if (fields > this.planned.width && fields <= WIDEST_RAGGED_PLAN) this.plan(layout, 2 * fields);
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
