// Feeds the input to the kernel a window at a time, and gives back blocks of whole records.
import { faultPosition } from "../../dialect/faults.js";
import { getKernel } from "../../engine/kernel.js";
import { Fault, FieldFlag, ScanFlag, Slot, WINDOW } from "../../engine/layout.js";
import { copyOffsets } from "../../engine/offsets.js";
import { WholeScan } from "../../engine/pattern-scan.js";
import { LongScan } from "../../engine/scan.js";
import { survey } from "../../engine/survey.js";
import { findLineBreak, type Input, unitAt } from "../input/input.js";
import { MOST_FIELDS } from "../options/options.js";
import { Block, finished, finishInKernel, type LogRules, type PlacedFault, type ScanResult } from "./block.js";
import type { Format } from "./format.js";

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
  for (let i = 0; i < faults.length; i += 3) {
    placed.push({ fault: faults[i], at: faultPosition(faults, i), instruction: faults[i + 2] });
  }
  return placed;
}

function noteStrays(block: Block, rules: LogRules): void {
  const { units, length, faults } = block;
  const offsets = block.stageUnlessCopied() ? getKernel() : block.offsets;
  for (let row = 0; row < length; row++) {
    const [at, end] = [offsets.rows[3 * row + 1], offsets.rows[3 * row + 2]];
    if (at < end && rules.isStray(units, offsets, row)) faults.push({ fault: Fault.Stray, at });
  }
}

export class RecordScanner {
  /** `ScanFlag.CountOnly` or `RowsOnly`, where less than all offsets will do. */
  shortCut = 0;
  /** The input at hand is known to end with a whole entry, though no line has come that starts the next. */
  endsWithEntry = false;
  private readonly input: Input;
  private readonly plan: Format;
  private readonly maxRecordSize: number;
  /** The scan of a record that did not end in its first window. */
  private long: LongScan | WholeScan | undefined;
  /** How many units there must be before another scan can find more than the last did. */
  private needed = 1;
  /** What the last result covers. It stays in the input until the next call, for errors to quote. */
  private spentUnits = 0;
  private spentLines = 0;
  private isInLostLine = false;
  private awaitsEncoding = false;
  /** How far the input had come when it last stalled. */
  private stalledAt = -1;

  constructor(input: Input, plan: Format, maxRecordSize: number) {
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
    // refusal of a longer one the same however the input is chunked. An entry of lines needs the next line too.
    const reach = (this.maxRecordSize + 2) * (this.plan.joinsLines ? 2 : 1);
    while (!this.awaitsEncoding || input.settleEncoding()) {
      this.awaitsEncoding = false;
      // A scan that only ran out of input starts again once a window is full, so that its block fits the kernel.
      if (this.needed <= WINDOW && input.available(WINDOW) >= WINDOW) this.long = undefined;
      const from = this.long?.position ?? 0;
      const wanted = this.long?.reach ?? WINDOW;
      const available = input.available(wanted);
      const to = Math.min(available, wanted, reach);
      const isFinal = to === available && (input.hasEnded || (available < wanted && this.isAtEntryEnd(available)));
      if (available === 0 || (available < this.worthScanning(reach) && !isFinal)) {
        if (input.isStalled) this.stalledAt = input.origin.index + available;
        return undefined;
      }

      const state = this.scan(from, to, isFinal);
      if (state[Slot.RecordStart] > 0) {
        const block = this.takeBlock(state, to);
        if (block) return block;
      } else if (state[Slot.Stopped]) {
        return this.lose(Fault.UnclosedQuote, state, to);
      } else if (to === reach || state[Slot.FieldsInRecord] > MOST_FIELDS) {
        return this.lose(Fault.TooLarge, state, to);
      } else {
        this.long ??= this.startLongScan(to);
        this.needed = to + 1;
      }
    }
    return undefined;
  }

  /** Takes the last block back from offset `from`, to scan that again with more input or at the input's end. */
  takeBack(from: number): void {
    const { input } = this;
    this.spentUnits = from;
    this.spentLines = survey(input.slice(0, from), false).lines;
    this.needed = input.hasEnded ? 1 : input.available(0) - from + 1;
  }

  private startLongScan(scanned: number): LongScan | WholeScan | undefined {
    const { program, flags, fieldsBeforeRest } = this.plan;
    if (!program.builds) return new LongScan(program, flags, fieldsBeforeRest);
    return scanned < WINDOW ? undefined : new WholeScan(program, flags);
  }

  /** A scan that starts anew each time waits for a quarter more, so that small chunks keep its time linear. */
  private worthScanning(reach: number): number {
    const { needed } = this;
    return this.long instanceof WholeScan && !this.input.isStalled ? Math.min(1.25 * needed, reach) : needed;
  }

  /** A busy pipe stalls too, and anywhere. Only a second stall at the same line's end shows that it is silent. */
  private isAtEntryEnd(available: number): boolean {
    const { input } = this;
    if (!this.plan.joinsLines || available === 0) return false;
    const isSilent = input.isStalled && this.stalledAt === input.origin.index + available;
    return this.endsWithEntry || (isSilent && unitAt(input.slice(0, available), available - 1) === 10);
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
    kernel.scan(program, flags | (isFinal ? ScanFlag.Final : 0) | (this.counts ? this.shortCut : 0), fieldsBeforeRest);
    return kernel.state;
  }

  /** The kernel's count leaves out empty lines, and gives no sizes to check. */
  private get counts(): boolean {
    return (
      this.shortCut !== 0 &&
      !this.plan.logRules &&
      (this.plan.flags & ScanFlag.SkipEmptyLines) !== 0 &&
      this.maxRecordSize >= WINDOW
    );
  }

  /** Gives `undefined` where the same units have to be scanned again. */
  private takeBlock(state: Int32Array, scanned: number): Block | undefined {
    const { input, long } = this;
    const size = state[Slot.RecordStart];
    const units = input.slice(0, size);
    const result: ScanResult = { offsets: long && finished(this.plan, units, long.offsets()) };
    const length = result.offsets ? result.offsets.rows.length / 3 : state[Slot.RowCount];
    const mayHaveFaults = long !== undefined || state[Slot.FaultCount] > 0 || size > this.maxRecordSize;
    if (!long && !this.counts) {
      getKernel().holder = result;
      finishInKernel(this.plan, units);
    }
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
    block.lines = lines + Number(unitAt(units, size - 1) > 13);
    if (!long && this.counts && this.shortCut === ScanFlag.RowsOnly) getKernel().holder = block;
    if (mayHaveFaults || undecodable.length > 0) this.addFaults(block, undecodable);
    if (this.plan.logRules && this.plan.detected?.hasStrays) noteStrays(block, this.plan.logRules);
    block.faults.sort((a, b) => a.at - b.at);
    this.spentUnits = size;
    this.spentLines = lines;
    return block;
  }

  private addFaults(block: Block, undecodable: readonly number[]): void {
    const { rows } = block.offsets;
    const { faults } = block;
    for (let word = 0; word < rows.length; word += 3) {
      // Only a block's first record can have more fields than a window has units.
      const isTooLarge = rows[word + 2] - rows[word + 1] > this.maxRecordSize || (word === 0 && rows[0] > MOST_FIELDS);
      if (isTooLarge) faults.push({ fault: Fault.TooLarge, at: rows[word + 1] });
    }
    for (const at of undecodable) faults.push({ fault: Fault.BadEncoding, at });
    for (const placed of placedFaults(block.offsets.faults)) {
      // A literal may be missed at the very end of the input.
      if (placed.at < block.units.length || placed.fault === Fault.Unmatched) faults.push(placed);
    }
  }

  /** Reading goes on after the line where the runaway quote opened, or else after the line the scan is in. */
  private lose(fault: Fault, state: Int32Array, scanned: number): LostRecord {
    const isRunaway = fault === Fault.UnclosedQuote || (state[Slot.FieldFlags] & FieldFlag.Multiline) !== 0;
    const openQuote = isRunaway ? state[Slot.QuoteStart] : undefined;
    const hasTooManyFields = state[Slot.FieldsInRecord] > MOST_FIELDS;
    const found = placedFaults((this.long?.offsets() ?? copyOffsets(getKernel(), false)).faults);
    // What a runaway quote has swallowed is read again.
    const faults = found.filter(({ at }) => at <= (openQuote ?? Infinity));
    if (fault === Fault.TooLarge) faults.splice(0, Infinity, { fault, at: 0 });
    const units = this.input.slice(0, scanned);
    const length = findLineBreak(units, openQuote ?? state[Slot.Position], this.input.newline);
    this.long = undefined;
    this.needed = 1;
    this.spentUnits = length;
    this.spentLines = survey(this.input.slice(0, length), false).lines;
    this.isInLostLine = true;
    return { faults, length, hasTooManyFields, openQuote };
  }
}
