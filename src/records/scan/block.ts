import { getKernel, type Program, type Units } from "../../engine/kernel.js";
import { type Fault, ScanFlag, Slot, WINDOW } from "../../engine/layout.js";
import { cellText, cellValue, copyOffsets, type Offsets } from "../../engine/offsets.js";
import { WholeScan } from "../../engine/pattern-scan.js";
import { scanAll } from "../../engine/scan.js";
import { decodeUtf8 } from "../../errors/locator.js";
import type { NullMarker } from "./nulls.js";

/** What a log needs beyond splitting. */
export interface LogRules {
  /** What its lines are, for a message. */
  readonly entry: string;
  /** Corrects the first `length` records in place. Gives all of their cells anew if those have moved. */
  mend(units: Units, offsets: Offsets, length: number): Int32Array | undefined;
  /** Whether a mended record is some other line, such as a banner. */
  isStray(units: Units, offsets: Offsets, row: number): boolean;
}

/** How records are scanned. Every scan's result must go through `finishInKernel` or `finished`. */
export interface ScanPlan {
  readonly program: Program;
  readonly flags: number;
  /** -1 without a limit. */
  readonly fieldsBeforeRest: number;
  readonly nulls: NullMarker | undefined;
  readonly logRules?: LogRules;
}

export function finishInKernel({ logRules, nulls }: ScanPlan, units: Units): void {
  const kernel = getKernel();
  const { cells, state } = kernel;
  const moved = logRules?.mend(units, kernel, state[Slot.RowCount]);
  if (moved) {
    cells.set(moved);
    state[Slot.CellCount] = moved.length / 2;
  }
  nulls?.mark(units, cells, state[Slot.CellCount]);
}

export function finished({ logRules, nulls }: ScanPlan, units: Units, offsets: Offsets): Offsets {
  const cells = logRules?.mend(units, offsets, offsets.rows.length / 3) ?? offsets.cells;
  nulls?.mark(units, cells, cells.length / 2);
  return { ...offsets, cells };
}

/** A fault, or something else worth a look, at an offset of a block. */
export interface PlacedFault {
  readonly fault: Fault;
  readonly at: number;
  /** For `Fault.Unmatched`, the instruction that failed. */
  readonly instruction?: number;
}

/** The number of the first cell of `row`. For the row after the last, the number of cells. */
export function firstCell({ rows }: Pick<Offsets, "rows">, row: number): number {
  return row === 0 ? 0 : rows[3 * row - 3];
}

export function fieldCount(offsets: Pick<Offsets, "rows">, row: number): number {
  return offsets.rows[3 * row] - firstCell(offsets, row);
}

/** Stands for one scan's result, as the kernel's `holder`. Units that have the same offsets share one. */
export interface ScanResult {
  offsets: Offsets | undefined;
}

/** Whole records and their offsets. Those stay in the kernel, and are found again if it has moved on. */
class ScannedUnits<Text extends Units> {
  readonly units: Text;
  readonly plan: ScanPlan;
  protected readonly result: ScanResult;

  constructor(units: Text, plan: ScanPlan, result: ScanResult) {
    this.units = units;
    this.plan = plan;
    this.result = result;
  }

  /** A copy that is safe from later scans. Cells and cuts may go on past the last record. */
  get offsets(): Offsets {
    this.result.offsets ??= this.stage() ? copyOffsets(getKernel(), false) : this.scanInWindows();
    return this.result.offsets;
  }

  /** The offsets for a short look, without a copy where the kernel has them. Lists may then go on past their end. */
  get peek(): Offsets {
    const { result } = this;
    return !result.offsets && getKernel().holder === result ? getKernel() : this.offsets;
  }

  /** As `stage`, but it gives false where a copy of the offsets would spare a scan. */
  stageUnlessCopied(): boolean {
    return (!this.result.offsets || getKernel().holder === this.result) && this.stage();
  }

  /**
   * Makes sure that the kernel's memory holds these units and offsets, for code that works on them there.
   * Gives false if they are too large for that.
   */
  stage(): boolean {
    const kernel = getKernel();
    if (kernel.holder === this.result) return true;
    if (this.units.length > WINDOW) return false;
    kernel.load(this.units);
    this.scanWindow(this.units, this.result);
    return true;
  }

  protected scanWindow(units: Units, result: ScanResult): void {
    const kernel = getKernel();
    kernel.scan(this.plan.program, this.plan.flags | ScanFlag.Final, this.plan.fieldsBeforeRest);
    kernel.holder = result;
    finishInKernel(this.plan, units);
  }

  private scanInWindows(): Offsets {
    const { plan, units } = this;
    const { program, flags, fieldsBeforeRest } = plan;
    const offsets = program.builds
      ? new WholeScan(program, flags).resume(units, true).offsets()
      : scanAll(program, units, flags, fieldsBeforeRest);
    return finished(plan, units, offsets);
  }
}

/** Whole records as a string, with offsets in its code units. It stays good for as long as it is kept. */
export class TextBlock extends ScannedUnits<string> {
  get text(): string {
    return this.units;
  }

  get replacements(): readonly string[] {
    return this.plan.program.replacements;
  }

  /** The text of a cell, even if that stands for no value. */
  textOf(cell: number): string {
    const { cells } = this.peek;
    const end = cells[2 * cell + 1];
    return end < 0
      ? cellText(this.units, this.offsets, cell, this.replacements)
      : this.units.slice(cells[2 * cell], end);
  }

  value(cell: number): string | null {
    return cellValue(this.units, this.offsets, cell, this.replacements);
  }
}

/** The whole records of one window, or one longer record and a few more. Good until the next is asked for. */
export class Block extends ScannedUnits<Units> {
  /** The number of records. */
  readonly length: number;
  readonly isAscii: boolean;
  /** The number of its lines, where it comes straight from the input. */
  lines = 0;
  /** In order of place. */
  readonly faults: PlacedFault[] = [];
  private textBlock: TextBlock | undefined;

  constructor(units: Units, length: number, result: ScanResult, isAscii: boolean, plan: ScanPlan) {
    super(units, plan, result);
    this.length = length;
    this.isAscii = isAscii;
  }

  /** As `stage`, for code that needs no cells. After a scan for rows only, the block itself is the kernel's `holder`. */
  stageRows(): boolean {
    return getKernel().holder === this || this.stage();
  }

  /** As `start` of the last record, but with no copy of the offsets. */
  get lastStart(): number {
    return (this.stageRows() ? getKernel() : this.offsets).rows[3 * this.length - 2];
  }

  /** Where a record's raw text starts. */
  start(row: number): number {
    return this.peek.rows[3 * row + 1];
  }

  /** Where a record's raw text ends, before its line break. */
  end(row: number): number {
    return this.peek.rows[3 * row + 2];
  }

  /** Decodes the block, once. Its records and cells keep their numbers. */
  asText(): TextBlock {
    this.textBlock ??= this.decode();
    return this.textBlock;
  }

  private decode(): TextBlock {
    const { units, plan, isAscii } = this;
    if (typeof units === "string") return new TextBlock(units, plan, this.result);
    const kernel = getKernel();
    const isHeld = kernel.holder === this.result;
    if (isAscii) return new TextBlock(isHeld ? kernel.asciiText(units.length) : decodeUtf8(units), plan, this.result);
    // Scanning the text again costs little beside decoding it, and needs no second way to find offsets.
    const result: ScanResult = { offsets: undefined };
    const text = isHeld && this.faults.length === 0 ? kernel.widen(units.length) : undefined;
    if (text !== undefined) this.scanWindow(text, result);
    return new TextBlock(text ?? decodeUtf8(units), plan, result);
  }
}
