// Runs -> the bytes of their records in an output format. What stands around the records is in conversion.ts.
import { convertStaged } from "../../engine/convert-kernel.js";
import { printable } from "../../errors/printable.js";
import { fieldCount } from "../../records/block.js";
import type { Layout, Run } from "../../records/run.js";
import { type Cell, LineWriter } from "../../records/write/cells.js";
import type { Piece } from "./byte-buffer.js";
import { Arrangement, namesOf } from "./columns.js";
import { planFor } from "./kernel-plan.js";
import { type ConvertSettings, delimiterOf, isDelimited, JSON_SEPARATOR } from "./settings.js";
import { cellsOf, keyedEntries } from "./values.js";

/** Text is passed on in pieces of about this length, since one run's could pass the limit of a string. */
const TEXT_PIECE = 1 << 16;
/** One freak record must not make a plan that is costly to load, or too large to. */
const WIDEST_RAGGED_PLAN = 1024;

function jsonOf(value: unknown): string {
  return typeof value === "bigint" ? `${value}` : JSON.stringify(value ?? null);
}

interface Planned {
  readonly layout: Layout;
  readonly width: number;
  readonly plan: Uint8Array | undefined;
}

export class Converter {
  private readonly settings: ConvertSettings;
  private readonly write: (piece: Piece) => void;
  private readonly lines: LineWriter;
  private arrangement: Arrangement | undefined;
  private inOrder: Layout | undefined;
  private planned: Planned | undefined;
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

  take(run: Run): void {
    try {
      if (run.layout.format.naming === "keys" && !this.settings.arrays && !isDelimited(this.settings)) {
        for (const entries of keyedEntries(run)) this.add(this.jsonRecord(this.jsonObject(entries)));
      } else {
        for (let row = this.useKernel(run, run.from); row < run.to; row = this.useKernel(run, row + 1)) {
          this.add(this.record(run, row));
          this.widenPlan(run, row);
        }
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
  private useKernel(run: Run, row: number): number {
    const { block, layout, to } = run;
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

  private plan(layout: Layout, width: number): void {
    this.planned = { layout, width, plan: planFor(layout, this.settings, width) };
  }

  /** After one record that was too long for the plan, the kernel can take its like. */
  private widenPlan({ block, layout }: Run, row: number): void {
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

  private record(run: Run, row: number): string {
    const { arrays } = this.settings;
    const cells = cellsOf(run, row, arrays);
    if (isDelimited(this.settings)) return this.delimitedLine(this.arrangementFor(run, row)?.arrange(cells) ?? cells);
    if (arrays) return this.jsonRecord(`[${cells.map(jsonOf).join(",")}]`);
    const { selection, header } = run.layout;
    const length = Math.max(cells.length, selection ? 0 : header.width);
    const entry = (_: unknown, i: number): [string, Cell] => [selection?.names[i] ?? header.nameAt(i), cells[i]];
    return this.jsonRecord(this.jsonObject(Array.from({ length }, entry)));
  }

  private jsonObject(entries: readonly [string, unknown][]): string {
    return `{${entries.map(([name, value]) => `${JSON.stringify(name)}:${jsonOf(value)}`).join(",")}}`;
  }

  private jsonRecord(json: string): string {
    const shown = this.settings.forTerminal ? printable(json) : json;
    return this.settings.to === "json" ? JSON_SEPARATOR + shown : `${shown}\n`;
  }

  /** Whether the layout's own columns are the output's. */
  private isInOrder(layout: Layout): boolean {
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

  private arrangementFor(run: Run, row: number): Arrangement | undefined {
    if (!this.settings.names || this.isInOrder(run.layout)) return undefined;
    this.arrangement?.update(run, row);
    return this.arrangement;
  }
}
