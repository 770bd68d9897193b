import { Fault, ScanFlag } from "../../engine/layout.js";
import { cellText, type Offsets } from "../../engine/offsets.js";
import { scanAll } from "../../engine/scan.js";
import type { ReadOptions } from "../options/options.js";
import { fieldCount, firstCell } from "../scan/block.js";
import { type Candidate, createFormat, type Detected } from "../scan/format.js";

/** Text to try candidates on, and the options that overrule them. */
export interface Sample {
  readonly text: string;
  /** Otherwise its last record may be cut off. */
  readonly isWhole: boolean;
  readonly given: ReadOptions;
}

/** A way to split, for input whose first line is a record or the header. */
export function untitled({ dialect, delimiter }: Candidate, header: Detected["header"]): Detected {
  return { dialect, delimiter, hasSepLine: false, titleLines: 0, header, decimal: "." };
}

/** The cells of a row that are looked at. */
const MOST_CELLS = 40;

/** A sample as the kernel splits it under one candidate. Empty lines are no rows. */
export class Trial {
  readonly candidate: Candidate;
  readonly rows: number;
  /** The most common number of fields above one, or else 1. */
  width = 1;
  /** How many rows have that width. */
  evenRows = 0;
  /** Quotes that are left open or have text after them. */
  readonly faults: number = 0;
  private readonly text: string;
  private readonly quote: string | undefined;
  private readonly offsets: Offsets;
  private readonly replacements: readonly string[];

  constructor({ text, isWhole, given }: Sample, candidate: Candidate) {
    // The reader's own cache serves, so the winner is compiled once.
    const { dialect, program, fieldsBeforeRest } = createFormat(given, candidate as Detected);
    this.candidate = candidate;
    this.text = text;
    this.quote = dialect.quotes[0]?.open[0];
    this.replacements = program.replacements;
    this.offsets = scanAll(program, text, ScanFlag.Final | ScanFlag.SkipEmptyLines, fieldsBeforeRest);
    const { rows, faults } = this.offsets;
    this.rows = rows.length / 3;
    if (!isWhole && this.rows > 1 && rows.at(-1) === text.length) this.rows--;
    for (let i = 0; i < faults.length; i += 3) if (isWhole || faults[i] !== Fault.UnclosedQuote) this.faults++;
    this.measureFrom(0);
  }

  /** Makes `width` and `evenRows` those of the rows from `first` on. */
  measureFrom(first: number): void {
    const tally: number[] = [];
    this.evenRows = 0;
    for (let row = first; row < this.rows; row++) {
      const width = this.widthOf(row);
      tally[width] = (tally[width] ?? 0) + 1;
      if (width > 1 && tally[width] > this.evenRows) {
        this.width = width;
        this.evenRows = tally[width];
      }
    }
  }

  /** Whether the sample ends inside quotes, though not in its last line. */
  get hasOpenQuote(): boolean {
    const { faults } = this.offsets;
    return faults.at(-3) === Fault.UnclosedQuote && /[\r\n]./.test(this.text.slice(faults.at(-1)));
  }

  widthOf(row: number): number {
    return fieldCount(this.offsets, row);
  }

  start(row: number): number {
    return this.offsets.rows[3 * row + 1];
  }

  raw(row: number): string {
    return this.text.slice(this.start(row), this.offsets.rows[3 * row + 2]);
  }

  /** The line ends and empty lines between a row and the next. */
  gapAfter(row: number): string {
    return this.text.slice(this.offsets.rows[3 * row + 2], this.start(row + 1));
  }

  cells(row: number): string[] {
    const cells: string[] = [];
    const first = firstCell(this.offsets, row);
    for (let i = 0, count = Math.min(this.widthOf(row), MOST_CELLS); i < count; i++) {
      cells.push(cellText(this.text, this.offsets, first + i, this.replacements));
    }
    return cells;
  }

  /** The raw text of every row. */
  lines(): string[] {
    return Array.from({ length: this.rows }, (_, row) => this.raw(row));
  }

  /** The cells of every row. */
  table(): string[][] {
    return Array.from({ length: this.rows }, (_, row) => this.cells(row));
  }

  /** Whether a field starts with a quote mark that was taken off it, and ends with one. */
  isQuoted(row: number, field: number): boolean {
    const { cells } = this.offsets;
    const word = 2 * (firstCell(this.offsets, row) + field);
    const mark = this.text[cells[word] - 1];
    const end = cells[word + 1];
    return mark === this.quote && this.text[end < 0 ? ~end : end] === mark;
  }
}
