// Feeds the input to the kernel a window at a time, and gives back blocks of whole records.
import { faultPosition } from "../../dialect/faults.js";
import { getKernel } from "../../engine/kernel.js";
import { Fault, FieldFlag, ScanFlag, Slot, WINDOW } from "../../engine/layout.js";
import { copyOffsets } from "../../engine/offsets.js";
import { LongScan } from "../../engine/scan.js";
import { survey } from "../../engine/survey.js";
import { findLineBreak, type Input, unitAt } from "../input/input.js";
import { MOST_FIELDS } from "../options/options.js";
import { Block, type PlacedFault, type ScanPlan, type ScanResult } from "./block.js";

/** A record at the front of the input that has no usable end. Its raw text is the first `length` units. */
export interface LostRecord {
  /** What was found in it, in that order. The last is why it is lost. */
  readonly faults: readonly PlacedFault[];
  readonly length: number;
  readonly hasTooManyFields: boolean;
  /** Where a quote opened that has run over lines since. */
  readonly openQuote: number | undefined;
}

function placedFaults(faults: Int32Array): PlacedFault[] {
  const placed: PlacedFault[] = [];
  for (let i = 0; i < faults.length; i += 3) placed.push({ fault: faults[i], at: faultPosition(faults, i) });
  return placed;
}

function noteBlankRows(block: Block, delimiter: number): void {
  const { units, length, faults } = block;
  const { rows } = block.stageUnlessCopied() ? getKernel() : block.offsets;
  for (let word = 1; word < 3 * length; word += 3) {
    let at = rows[word];
    while (unitAt(units, at) === delimiter || unitAt(units, at) === 32) at++;
    if (at === rows[word + 1]) faults.push({ fault: Fault.BlankRow, at: rows[word] });
  }
}

export class RecordScanner {
  /** Records may be counted without their offsets. */
  countsOnly = false;
  /** The code of the delimiter, if records of nothing but that and spaces are to be noted. */
  blankRowsOf: number | undefined;
  private readonly input: Input;
  private readonly plan: ScanPlan;
  private readonly maxRecordSize: number;
  /** The scan of a record that did not end in its first window. */
  private long: LongScan | undefined;
  /** How many units there must be before another scan can find more than the last did. */
  private needed = 1;
  /** What the last result covers. It stays in the input until the next call, for errors to quote. */
  private spentUnits = 0;
  private spentLines = 0;
  private isInLostLine = false;
  private awaitsEncoding = false;

  constructor(input: Input, plan: ScanPlan, maxRecordSize: number) {
    this.input = input;
    this.plan = plan;
    this.maxRecordSize = maxRecordSize;
  }

  /** Gives `undefined` when it needs more input, or when there is no more. */
  next(): Block | LostRecord | undefined {
    const { input } = this;
    input.drop(this.spentUnits, this.spentLines);
    this.spentUnits = 0;
    if (this.isInLostLine && !input.dropLine()) return undefined;
    this.isInLostLine = false;

    // A record of the greatest size shows its end within two more units. Looking no further makes the
    // refusal of a longer one the same however the input is chunked.
    const reach = this.maxRecordSize + 2;
    while (!this.awaitsEncoding || input.settleEncoding()) {
      this.awaitsEncoding = false;
      // A scan that only ran out of input starts again once a window is full, so that its block fits the kernel.
      if (this.needed <= WINDOW && input.available(WINDOW) >= WINDOW) this.long = undefined;
      const from = this.long?.position ?? 0;
      const available = input.available(from + WINDOW);
      const to = Math.min(available, from + WINDOW, reach);
      const isFinal = input.hasEnded && to === available;
      if (available === 0 || (available < this.needed && !isFinal)) return undefined;

      const state = this.scan(from, to, isFinal);
      if (state[Slot.RecordStart] > 0) {
        const block = this.takeBlock(state, to);
        if (block) return block;
      } else if (state[Slot.Stopped]) {
        return this.lose(Fault.UnclosedQuote, state, to);
      } else if (to === reach || state[Slot.FieldsInRecord] > MOST_FIELDS) {
        return this.lose(Fault.TooLarge, state, to);
      } else {
        this.long ??= new LongScan(this.plan.program, this.plan.flags, this.plan.fieldsBeforeRest);
        this.needed = to + 1;
      }
    }
    return undefined;
  }

  private scan(from: number, to: number, isFinal: boolean): Int32Array {
    const window = this.input.slice(from, to);
    if (this.long) {
      this.long.resume(window, isFinal);
      return this.long.state;
    }
    const { program, flags, fieldsBeforeRest } = this.plan;
    const kernel = getKernel();
    kernel.load(window);
    kernel.scan(
      program,
      flags | (isFinal ? ScanFlag.Final : 0) | (this.counts ? ScanFlag.CountOnly : 0),
      fieldsBeforeRest,
    );
    return kernel.state;
  }

  /** The kernel's count leaves out empty lines, and gives no sizes to check. */
  private get counts(): boolean {
    return this.countsOnly && (this.plan.flags & ScanFlag.SkipEmptyLines) !== 0 && this.maxRecordSize >= WINDOW;
  }

  /** Gives `undefined` where the same units have to be scanned again. */
  private takeBlock(state: Int32Array, scanned: number): Block | undefined {
    const { input, long } = this;
    const size = state[Slot.RecordStart];
    const units = input.slice(0, size);
    const result: ScanResult = { offsets: long?.offsets() };
    const length = result.offsets ? result.offsets.rows.length / 3 : state[Slot.RowCount];
    const mayHaveFaults = long !== undefined || state[Slot.FaultCount] > 0 || size > this.maxRecordSize;
    if (!long && !this.counts) getKernel().holder = result;
    const { cells } = result.offsets ?? getKernel();
    this.plan.nulls?.mark(units, cells, long ? cells.length / 2 : state[Slot.CellCount]);
    this.long = undefined;
    // What is left of the window holds no whole record, unless a lost one stopped the scan.
    this.needed = state[Slot.Stopped] ? 1 : scanned - size + 1;

    const { lines, isAscii, nonUtf8 } = survey(units, !long);
    if (input.isEncodingOpen && !isAscii) {
      this.awaitsEncoding = !input.settleEncoding();
      if (this.awaitsEncoding || input.isTranscoded) {
        this.needed = 1;
        return undefined;
      }
    }
    const undecodable = typeof units === "string" ? input.findUndecodable(units) : nonUtf8;
    const block = new Block(units, length, result, isAscii, this.plan);
    if (mayHaveFaults || undecodable.length > 0) this.addFaults(block, undecodable);
    if (this.blankRowsOf) noteBlankRows(block, this.blankRowsOf);
    block.faults.sort((a, b) => a.at - b.at);
    this.spentUnits = size;
    this.spentLines = lines;
    return block;
  }

  private addFaults(block: Block, undecodable: readonly number[]): void {
    const { rows } = block.offsets;
    const { faults } = block;
    // Only a block's first record can be longer than a window.
    if (rows[2] - rows[1] > this.maxRecordSize || rows[0] > MOST_FIELDS)
      faults.push({ fault: Fault.TooLarge, at: rows[1] });
    for (const at of undecodable) faults.push({ fault: Fault.BadEncoding, at });
    for (const placed of placedFaults(block.offsets.faults)) if (placed.at < block.units.length) faults.push(placed);
  }

  /** Reading goes on after the line where the runaway quote opened, or else after the line the scan is in. */
  private lose(fault: Fault, state: Int32Array, scanned: number): LostRecord {
    const isRunaway = fault === Fault.UnclosedQuote || (state[Slot.FieldFlags] & FieldFlag.Multiline) !== 0;
    const openQuote = isRunaway ? state[Slot.QuoteStart] : undefined;
    const hasTooManyFields = state[Slot.FieldsInRecord] > MOST_FIELDS;
    const faults = placedFaults((this.long?.offsets() ?? copyOffsets(getKernel(), false)).faults);
    if (fault === Fault.TooLarge) faults.splice(0, Infinity, { fault, at: 0 });
    const units = this.input.slice(0, scanned);
    const length = findLineBreak(units, openQuote ?? state[Slot.Position]);
    this.long = undefined;
    this.needed = 1;
    this.spentUnits = length;
    this.spentLines = survey(this.input.slice(0, length), false).lines;
    this.isInLostLine = true;
    return { faults, length, hasTooManyFields, openQuote };
  }
}
