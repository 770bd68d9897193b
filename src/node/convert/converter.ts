// Runs -> the bytes of their records in an output format. What stands around the records is in conversion.ts.
import { printable } from "../../errors/printable.js";
import type { Run } from "../../records/run.js";
import { type Cell, LineWriter } from "../../records/write/cells.js";
import type { Piece } from "./byte-buffer.js";
import { Arrangement, namesOf } from "./columns.js";
import { cellsOf, keyedEntries } from "./values.js";

export type OutputFormat = "jsonl" | "json" | "csv" | "tsv";

/** Plain data, so that it can go to another thread. */
export interface ConvertSettings {
  readonly to: OutputFormat;
  /** Records have no names: JSON gets arrays, and CSV no header line. */
  readonly arrays: boolean;
  /** The names in the header line of CSV. */
  readonly names?: readonly string[];
  readonly escapeFormulas: boolean;
  /** Spells out what a terminal would obey. */
  readonly forTerminal: boolean;
}

/** In a JSON array each record starts with this, so that none needs to know whether it is the first. */
export const JSON_SEPARATOR = ",\n";

/** Text is passed on in pieces of about this length, since one run's could pass the limit of a string. */
const TEXT_PIECE = 1 << 16;

function jsonOf(value: unknown): string {
  return typeof value === "bigint" ? `${value}` : JSON.stringify(value ?? null);
}

export function isDelimited({ to }: ConvertSettings): boolean {
  return to === "csv" || to === "tsv";
}

export class Converter {
  private readonly settings: ConvertSettings;
  private readonly write: (piece: Piece) => void;
  private readonly lines: LineWriter;
  private arrangement: Arrangement | undefined;
  private text = "";

  /** A piece of bytes is good only until `write` returns. */
  constructor(settings: ConvertSettings, write: (piece: Piece) => void) {
    this.settings = settings;
    this.write = write;
    this.lines = new LineWriter(settings.to === "tsv" ? "\t" : ",", settings.escapeFormulas);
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
        for (let row = run.from; row < run.to; row++) this.add(this.record(run, row));
      }
    } finally {
      this.flush();
    }
  }

  delimitedLine(cells: readonly Cell[]): string {
    const shown = (cell: Cell): Cell => (typeof cell === "string" ? printable(cell) : cell);
    return `${this.lines.line(this.settings.forTerminal ? cells.map(shown) : cells)}\n`;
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

  private inOrder: Run["layout"] | undefined;

  /** Gives `undefined` where the records' own columns are the output's. */
  private arrangementFor(run: Run, row: number): Arrangement | undefined {
    const { layout } = run;
    const { names } = this.settings;
    if (!names || this.inOrder === layout) return undefined;
    if (this.arrangement?.layout !== layout) {
      const own = namesOf(layout);
      if (layout.format.naming !== "keys" && own.length === names.length && own.every((name, i) => name === names[i])) {
        this.inOrder = layout;
        return undefined;
      }
      this.arrangement = new Arrangement(layout, names);
    }
    this.arrangement.update(run, row);
    return this.arrangement;
  }
}
