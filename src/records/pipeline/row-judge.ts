// Decides which rows of a table are its records, and warns of those that do not fit it.
import { sliceUnits, type Units } from "../../engine/kernel.js";
import { type Locator, textOfUnits } from "../../errors/locator.js";
import type { ParseError } from "../../errors/parse-error.js";
import type { Place } from "../../errors/position.js";
import { isValue, linesOf } from "../detect/text.js";
import { type Input, unitAt } from "../input/input.js";
import type { ReadOptions } from "../options/options.js";
import { type Block, fieldCount } from "../scan/block.js";
import type { Detected, Format } from "../scan/format.js";
import { oddRowFinder, type TableShape } from "../scan/odd-rows.js";
import * as problems from "../scan/problems.js";
import { warn } from "../warnings.js";

export const enum Verdict {
  Keep,
  LeaveOut,
  /** It depends on input that the block lacks. */
  Wait,
}

/** Rows are kept up to `JoinsRows`. */
const enum Finding {
  None,
  Uneven,
  Totals,
  JoinsRows,
  Blank,
  RepeatedHeader,
  Trailer,
  Undecided,
}

/** What a judge needs of its reader. */
export interface TableReading {
  readonly input: Input;
  readonly options: ReadOptions;
  readonly format: Format;
  readonly locator: () => Locator;
  /** Rows keep what only a guess would drop, and so does a named dialect. */
  readonly mayLeaveOut: boolean;
  /** A row of empty cells may then be an observation that is missing. */
  readonly isTyped: boolean;
  /** The lines before this one are titles, which may have any width. */
  readonly firstLine: number;
}

const MOST_TRAILER_ROWS = 8;
const LONGEST_TRAILER = 4096;
/** A rule, a label, a sentence or a word that sums up. A record that is cut short has none of these. */
const REMARK =
  /^\W*(?:[-=*_#~`]{2}|(?:end|eof|totals?|trailer|sum|summe|generated|exported|printed|source|notes?|page)\b)|^[(*#[<\xa9]|: |\d (?:row|record|line)s?\b|(?:\S+ ){4}/i;

const TOTALS = /^"?(?:grand )?(?:totals?|sum):?"?[,;|\t]/i;

/** Without a byte order mark. */
function textOf(block: Block, from: number, to: number): string {
  return textOfUnits(sliceUnits(block.units, from, to)).replace(/^\ufeff/, "");
}

export function rowText(block: Block, row: number): string {
  return textOf(block, block.start(row), block.end(row));
}

/** Whether a backslash stands before the line break that ends at `at`, or right before `at`. */
function followsBackslash(units: Units, at: number): boolean {
  if (unitAt(units, at - 1) === 10) at--;
  if (unitAt(units, at - 1) === 13) at--;
  return unitAt(units, at - 1) === 92;
}

export class RowJudge {
  readonly shape: TableShape;
  /** The latest warning of an uneven row went unheard, as later ones then will. */
  isUnevenUnheard = false;
  private readonly reading: TableReading;
  private readonly delimiter: string;
  private readonly findOddRows: (block: Block) => Int32Array;
  private block!: Block;
  private oddRows!: Int32Array;
  private nextOdd = 0;
  private endsWithTotals = false;
  private isInTitles: boolean;
  private isInTrailer = false;
  private startsAfterBackslash = false;
  private endsWithBackslash = false;

  constructor(shape: TableShape, reading: TableReading) {
    this.shape = shape;
    this.reading = reading;
    this.delimiter = reading.format.dialect.separators[0];
    this.findOddRows = oddRowFinder(shape, this.delimiter);
    this.isInTitles = reading.firstLine > 0;
  }

  /** False if every later row of the block is an ordinary record. */
  get hasOddRows(): boolean {
    return this.nextOdd < this.oddRows.length || this.endsWithTotals;
  }

  /** Turns to a block, whose rows must then be asked about in order. */
  enter(block: Block): void {
    this.block = block;
    this.oddRows = this.findOddRows(block);
    this.nextOdd = 0;
    const mayBeLast = this.seeksTrailer && block.length > 0 && this.isNearEnd(block.units.length);
    const start = mayBeLast ? block.lastStart : undefined;
    this.endsWithTotals = start !== undefined && TOTALS.test(textOf(block, start, start + 24));
    this.startsAfterBackslash = this.endsWithBackslash;
    this.endsWithBackslash = followsBackslash(block.units, block.units.length);
  }

  /** Says what becomes of a row, and warns of it. */
  judge(row: number): Verdict {
    if (this.isInTrailer) return Verdict.LeaveOut;
    const finding = this.inspect(row);
    if (finding === Finding.None) return Verdict.Keep;
    if (finding === Finding.Undecided) return Verdict.Wait;
    const { options, format, locator } = this.reading;
    const report = (code: string, problem: (place: Place, detected: Detected) => ParseError): void =>
      warn(options, code, () => problem(locator().place(this.block.start(row)), format.detected as Detected));

    if (finding === Finding.Uneven) this.warnOfUneven(row);
    else if (finding === Finding.Totals) report("total-row", problems.totalRow);
    else if (finding === Finding.JoinsRows) report("joined-rows", problems.joinedRows);
    else if (finding === Finding.Blank) report("skipped-blank-row", problems.blankRow);
    else if (finding === Finding.RepeatedHeader) report("repeated-header", problems.repeatedHeader);
    else report("skipped-trailer", (place) => problems.skippedTrailer(place, this.textFrom(row)));
    this.isInTrailer = finding === Finding.Trailer;
    return finding <= Finding.JoinsRows ? Verdict.Keep : Verdict.LeaveOut;
  }

  /** Whether a row can go on with those before it, as no handler will hear of it. If so, it counts as judged. */
  passes(row: number): boolean {
    const finding = this.inspect(row);
    const { onWarning, maxRows } = this.reading.options;
    const isInAnyOrder = this.isUnevenUnheard || (!onWarning && maxRows === undefined);
    if (finding !== Finding.Uneven || !isInAnyOrder) return finding === Finding.None;
    this.warnOfUneven(row);
    return true;
  }

  private get seeksTrailer(): boolean {
    const { mayLeaveOut, options, input } = this.reading;
    return mayLeaveOut && options.skipFooter === undefined && input.hasFooter;
  }

  private inspect(row: number): Finding {
    const { block, oddRows } = this;
    while (this.nextOdd < oddRows.length && oddRows[this.nextOdd] < 2 * row) this.nextOdd++;
    const isOdd = this.nextOdd < oddRows.length && oddRows[this.nextOdd] >> 1 === row;
    const finding = isOdd ? this.inspectOdd(row, oddRows[this.nextOdd] % 2 === 1) : Finding.None;
    const mayBeTotals = finding === Finding.None && this.endsWithTotals && row === block.length - 1;
    return mayBeTotals ? this.ifAtEnd(row, Finding.Totals, Finding.None) : finding;
  }

  private inspectOdd(row: number, hasOddText: boolean): Finding {
    const { block, delimiter } = this;
    const { options, mayLeaveOut, isTyped, firstLine, locator } = this.reading;
    const { width, headerLine } = this.shape;
    const fields = fieldCount(block.offsets, row);
    this.isInTitles &&= locator().place(block.start(row)).line < firstLine;
    if (this.isInTitles || block.start(row) === block.end(row)) return Finding.None;

    // In a single column, spaces are a value, and so may the header be.
    if (hasOddText && width > 1) {
      const text = rowText(block, row);
      const dropsBlank = mayLeaveOut && options.skipEmptyLines !== false && !(isTyped && fields > 1);
      if (dropsBlank && text.replaceAll(delimiter, "").trim() === "") return Finding.Blank;
      if (headerLine && text === headerLine) return Finding.RepeatedHeader;
      if (this.joinsRows(text)) return Finding.JoinsRows;
    }
    if (fields === width || options.strict) return Finding.None;
    const mayBeTrailer = this.seeksTrailer && this.looksLikeTrailer(row);
    return mayBeTrailer ? this.ifAtEnd(row, Finding.Trailer, Finding.Uneven) : Finding.Uneven;
  }

  private joinsRows(text: string): boolean {
    const { quotes, newlines } = this.reading.format.dialect;
    const lines = newlines.includes("\n") && quotes.some(({ open }) => text.includes(open[0])) ? linesOf(text) : [];
    return lines.length > 1 && lines.every((line) => line.split(this.delimiter).length === this.shape.width);
  }

  /** Whether the rest of the block is a few short rows, of which the first is a remark. */
  private looksLikeTrailer(row: number): boolean {
    const { block } = this;
    if (block.length - row > MOST_TRAILER_ROWS) return false;
    for (let later = row; later < block.length; later++) {
      if (fieldCount(block.offsets, later) >= this.shape.width) return false;
    }
    const [firstCell] = rowText(block, row).split(this.delimiter, 1);
    return !isValue(firstCell) && REMARK.test(firstCell);
  }

  /** Whether no more than a trailer's worth of input is at hand from offset `at` on. */
  private isNearEnd(at: number): boolean {
    return this.reading.input.available(at + LONGEST_TRAILER + 1) <= at + LONGEST_TRAILER;
  }

  /** Gives `finding` if the input ends with this block, and soon after `row`. */
  private ifAtEnd(row: number, finding: Finding, otherwise: Finding): Finding {
    const { input } = this.reading;
    const start = this.block.start(row);
    if (!this.isNearEnd(start)) return otherwise;
    if (input.hasEnded && input.available(0) === this.block.units.length) return finding;
    // If a block that starts here stops short of the end, a bad record follows.
    return input.hasEnded && start === 0 ? otherwise : Finding.Undecided;
  }

  private textFrom(row: number): string {
    return this.reading.locator().text(this.block.start(row), this.block.units.length);
  }

  private warnOfUneven(row: number): void {
    const { options, format, locator } = this.reading;
    this.isUnevenUnheard = true;
    warn(options, "uneven-row", () => {
      const { block } = this;
      const { width } = this.shape;
      const fields = fieldCount(block.offsets, row);
      const start = block.start(row);
      const isContinued = start === 0 ? this.startsAfterBackslash : followsBackslash(block.units, start);
      const isEscaped = !format.dialect.escape && (isContinued || followsBackslash(block.units, block.end(row)));
      const cause = isEscaped ? "escape" : fields < width ? "short" : "long";
      this.isUnevenUnheard = false;
      return problems.unevenRow(locator().place(start), fields, width, format.naming === "header", cause);
    });
  }
}
