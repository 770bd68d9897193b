import { getKernel, type Program, type Units } from "../engine/kernel.js";
import { type Fault, ScanFlag, WINDOW } from "../engine/layout.js";
import { cellText, type Offsets } from "../engine/offsets.js";
import { scanAll } from "../engine/scan.js";
import { decodeUtf8 } from "../errors/locator.js";

/** How records are scanned. */
export interface ScanPlan {
  readonly program: Program;
  readonly flags: number;
  /** -1 without a limit. */
  readonly fieldsBeforeRest: number;
}

/** A fault, or something else worth a look, at an offset of a block. */
export interface Note {
  readonly fault: Fault;
  readonly at: number;
}

/** Whole records as a string, with offsets in its code units. It stays good for as long as it is kept. */
export class TextBlock {
  readonly text: string;
  readonly offsets: Offsets;
  readonly replacements: readonly string[];

  constructor(text: string, offsets: Offsets, replacements: readonly string[]) {
    this.text = text;
    this.offsets = offsets;
    this.replacements = replacements;
  }

  value(cell: number): string {
    return cellText(this.text, this.offsets, cell, this.replacements);
  }
}

/** The number of the first cell of `row`. For the row after the last, the number of cells. */
export function firstCell({ rows }: Offsets, row: number): number {
  return row === 0 ? 0 : rows[3 * row - 3];
}

export function fieldCount(offsets: Offsets, row: number): number {
  return offsets.rows[3 * row] - firstCell(offsets, row);
}

/** The whole records of one window, or one longer record and a few more. Good until the next is asked for. */
export class Block {
  readonly units: Units;
  /** The number of records. */
  readonly length: number;
  /** In `units`. Empty if the records were only counted. Cells and cuts may go on past the last record. */
  readonly offsets: Offsets;
  readonly isAscii: boolean;
  readonly plan: ScanPlan;
  /** In order of place. */
  readonly notes: Note[] = [];
  private textBlock: TextBlock | undefined;

  constructor(units: Units, length: number, offsets: Offsets, isAscii: boolean, plan: ScanPlan) {
    this.units = units;
    this.length = length;
    this.offsets = offsets;
    this.isAscii = isAscii;
    this.plan = plan;
  }

  /** Where a record's raw text starts. */
  start(row: number): number {
    return this.offsets.rows[3 * row + 1];
  }

  /** Where a record's raw text ends, before its line break. */
  end(row: number): number {
    return this.offsets.rows[3 * row + 2];
  }

  /** Decodes the block, once. Its records and cells keep their numbers. */
  asText(): TextBlock {
    this.textBlock ??= this.decode();
    return this.textBlock;
  }

  /**
   * Makes sure that the kernel's memory holds this block's window and offsets, for a kernel that works on them.
   * Gives false if the block is too large for that.
   */
  stage(): boolean {
    const kernel = getKernel();
    if (kernel.holder === this) return true;
    if (this.units.length > WINDOW) return false;
    kernel.load(this.units);
    kernel.scan(this.plan.program, this.plan.flags | ScanFlag.Final, this.plan.fieldsBeforeRest);
    kernel.holder = this;
    return true;
  }

  private decode(): TextBlock {
    const { units, offsets } = this;
    const { program, flags, fieldsBeforeRest } = this.plan;
    if (typeof units === "string") return new TextBlock(units, offsets, program.replacements);
    const kernel = getKernel();
    const text = this.isAscii && kernel.holder === this ? kernel.asciiText(units.length) : decodeUtf8(units);
    // Scanning the text again costs little beside decoding it, and needs no second way to find offsets.
    const inText = this.isAscii ? offsets : scanAll(program, text, flags, fieldsBeforeRest);
    return new TextBlock(text, inText, program.replacements);
  }
}
