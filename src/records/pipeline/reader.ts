// The pipeline's first stages in one loop. Spans of good records come out, and in between, in the input's order, bad
// records are reported and names are found.
import { sliceUnits, type Units } from "../../engine/kernel.js";
import { Fault, ScanFlag } from "../../engine/layout.js";
import type { Locator } from "../../errors/locator.js";
import type { ParseError } from "../../errors/parse-error.js";
import { PreambleReader } from "../detect/preamble.js";
import { Header } from "../header/header.js";
import { layoutFromFirstRecord, layoutWithHeader, namelessLayout, ownHeader } from "../header/layout.js";
import { directiveNames } from "../header/log-names.js";
import { type RecordLayout, RecordSpan } from "../header/span.js";
import { findLineBreak, Input } from "../input/input.js";
import { maxRecordSizeOf, type ReadOptions } from "../options/options.js";
import { Block, fieldCount, type PlacedFault } from "../scan/block.js";
import { describeFault, describeLost, isError, warningCode } from "../scan/faults.js";
import { createFormat, type Detected, type Format } from "../scan/format.js";
import type { TableShape } from "../scan/odd-rows.js";
import * as problems from "../scan/problems.js";
import { type LostRecord, RecordScanner } from "../scan/scanner.js";
import { warn } from "../warnings.js";
import { RowJudge, rowText, Verdict } from "./row-judge.js";

/** What the later stages need of the reader. See `Sink`. */
export interface ReaderNeeds {
  readonly takesHeader: boolean;
  readonly isTyped: boolean;
  readonly needsNames: boolean;
  readonly countsOnly: boolean;
}

/** What a reader has settled, as data with which another can go on: for a range of a file, or a thread's part. */
export interface ReaderState {
  /** Unset while later bytes may still turn out to be in a code page. */
  readonly encoding: string | undefined;
  readonly detected: Detected | undefined;
  readonly names: readonly string[];
  readonly width: number;
  readonly shape: TableShape | undefined;
}

export class RecordReader {
  readonly input: Input;
  readonly preamble: PreambleReader;
  /** The input has ended, and all of it is read. */
  isDone = false;
  /** Unset until the first record or `#Fields:` line. */
  layout: RecordLayout | undefined;
  /** The last bad record as it lay in the input, where `raw` would have lost bytes that are not UTF-8. */
  badUnits: Units | undefined;
  /** Set while the input that has been pushed is known to end with a whole entry. */
  endsWithEntry = false;
  /** Unset until the first record, and for input that is no table. */
  judge: RowJudge | undefined;
  private readonly options: ReadOptions;
  private readonly needs: ReaderNeeds;
  /** Bound, since V8 takes an arrow function in a property for long-lived, and with it all of a small call's garbage. */
  private readonly locator: () => Locator = this.locateInBlock.bind(this);
  private format!: Format;
  private scanner: RecordScanner | undefined;
  private block: Block | undefined;
  private blockLocator: Locator | undefined;
  private nextRow = 0;
  private nextFault = 0;

  constructor(options: ReadOptions, needs: ReaderNeeds) {
    this.options = options;
    this.needs = needs;
    this.input = new Input(options);
    this.preamble = new PreambleReader(this.input, options, needs.takesHeader);
  }

  /** Gives `undefined` when more input is needed, when `isDone`, or once there are names if it is for `namesOnly`. */
  next(namesOnly: boolean): RecordSpan | undefined {
    while (!this.isDone && !(namesOnly && this.layout)) {
      this.options.signal?.throwIfAborted();
      if (this.block) {
        const span = this.nextInBlock(this.block);
        if (span && !namesOnly) return span;
      } else if (!this.nextBlock()) {
        this.isDone = this.input.hasEnded;
        this.input.retain();
        break;
      }
    }
    return undefined;
  }

  /** Reports a bad record to `onError`, or throws it. */
  reject(error: ParseError, raw: string, units: Units = raw): void {
    this.badUnits = units;
    const { onError, select } = this.options;
    const bad = Object.assign(error, { raw });
    // Skipping a header would turn the first record into names.
    const isHeader = !this.layout && this.format.naming === "header" && (this.needs.takesHeader || select);
    if (!onError || isHeader) throw bad;
    onError(bad);
  }

  /** Reports what only the end of the reading shows. */
  end(): void {
    const { layout, options, input } = this;
    if (layout?.format.naming !== "keys" || layout.header.width === 0) return;
    for (const key of options.select ?? []) {
      if (typeof key === "number" || layout.header.find(key) >= 0) continue;
      warn(options, "unknown-key", () => problems.unknownKey(input.front(), key, layout.header.describe()));
    }
  }

  /** Unset until there is a layout. */
  get state(): ReaderState | undefined {
    if (!this.layout) return undefined;
    const { format, header } = this.layout;
    const encoding = this.input.isEncodingOpen ? undefined : this.input.encoding;
    const { width, known } = header;
    const names = header.names(Math.max(width, known.length));
    return { encoding, detected: format.detected, names, width, shape: this.judge?.shape };
  }

  /** Makes a new reader one for a later part of the input that gave `state`. The part starts with a record. */
  resume({ encoding, detected, names, width, shape }: ReaderState, start: number): void {
    const { options } = this;
    const format = createFormat(options, detected);
    this.input.startAt(start, encoding);
    this.preamble.skipTo(format);
    this.format = format;
    if (shape) this.startJudge(shape, 0);
    const isKeyed = format.naming === "keys";
    this.setLayout(
      isKeyed
        ? layoutFromFirstRecord(format, options, [])
        : layoutWithHeader(format, options, new Header(names, width)),
    );
  }

  private locateInBlock(): Locator {
    this.blockLocator ??= this.input.locator((this.block as Block).units.length);
    return this.blockLocator;
  }

  private get needsNames(): boolean {
    const { needs, options } = this;
    const { select, strict, where, onHeader, header } = options;
    const isAskedFor = select || strict || where || onHeader || typeof header === "function";
    return Boolean(needs.takesHeader || needs.needsNames || needs.isTyped || isAskedFor);
  }

  private setLayout(layout: RecordLayout): RecordLayout {
    this.layout = layout;
    if (layout.format.naming !== "keys")
      this.options.onHeader?.([...(layout.selection?.names ?? layout.header.names())]);
    return layout;
  }

  private startScanner(): RecordScanner | undefined {
    const { options } = this;
    const format = this.preamble.read();
    if (!format) return undefined;
    if (options.multiline && !format.joinsLines) {
      throw new TypeError("multiline needs a pattern, a logFormat, or the dialect syslog or applog");
    }
    this.format = format;
    return new RecordScanner(this.input, format, maxRecordSizeOf(options));
  }

  /** Whether rows may be left out on a guess. */
  private get mayLeaveOut(): boolean {
    return this.needs.takesHeader && this.format.naming === "header" && this.format.detected !== undefined;
  }

  private startJudge(shape: TableShape, firstLine: number): RowJudge | undefined {
    const { input, options, format, locator, mayLeaveOut } = this;
    const { countsOnly, takesHeader, isTyped } = this.needs;
    // A count of rows is the same whatever they hold.
    if (countsOnly && !takesHeader) return undefined;
    this.judge = new RowJudge(shape, { input, options, format, locator, mayLeaveOut, isTyped, firstLine });
    return this.judge;
  }

  /** Takes the table's shape from its first record. The lines of logs and commands have none. */
  private judgeFrom(block: Block, row: number, { header }: RecordLayout): void {
    const { naming, detected, dialect } = this.format;
    const { takesHeader } = this.needs;
    const isTable = naming === "header" || (naming === "given" && detected?.header !== "none");
    if (!isTable || !(dialect.allowEmpty || (takesHeader && naming === "header"))) return;
    const isNamed = (takesHeader && naming === "header") || typeof this.options.header === "object";
    const width = isNamed ? header.width : (detected?.width ?? fieldCount(block.peek, row));
    const isSure = this.mayLeaveOut && (detected?.header === "likely" || this.options.header === true);
    const titles = takesHeader && naming === "header" ? 0 : (detected?.titleLines ?? 0);
    const headerLine = isSure ? rowText(block, row) : "";
    this.startJudge({ width, headerLine }, titles && this.preamble.firstLine + titles)?.enter(block);
  }

  private nextBlock(): boolean {
    this.scanner ??= this.startScanner();
    const { scanner } = this;
    if (!scanner) return false;
    const isNamed = this.layout !== undefined || !this.needsNames;
    const counts = this.needs.countsOnly && isNamed && !this.options.strict;
    scanner.shortCut = !counts ? 0 : this.judge ? ScanFlag.RowsOnly : ScanFlag.CountOnly;
    scanner.endsWithEntry = this.endsWithEntry;
    const found = scanner.next();
    if (found instanceof Block) {
      this.block = found;
      this.blockLocator = undefined;
      this.nextRow = 0;
      this.nextFault = 0;
      this.judge?.enter(found);
    } else if (found) {
      this.rejectLost(found);
    }
    return found !== undefined;
  }

  private rejectLost(lost: LostRecord): void {
    const { input } = this;
    const locator = input.locator(lost.length);
    input.reportGuess(lost.length);
    const error = describeLost(lost, locator, this.format, this.options);
    this.reject(error, locator.text(0, lost.length), input.slice(0, lost.length));
  }

  /** Deals with one bad record or header, or gives the good records up to the next thing to deal with. */
  private nextInBlock(block: Block): RecordSpan | undefined {
    const { input } = this;
    const { faults } = block;
    const from = this.nextRow;
    while (this.nextFault < faults.length && (from === block.length || faults[this.nextFault].at < block.start(from))) {
      this.readComment(faults[this.nextFault++]);
    }
    if (input.guessOffset < Infinity) input.reportGuess(from < block.length ? block.end(from) : block.units.length - 1);
    if (from === block.length) {
      this.block = undefined;
      return undefined;
    }

    this.nextRow++;
    const isHeader = !this.layout && this.format.naming === "header";
    if (!this.layout) {
      if (!this.accepts(block, from)) return undefined;
      this.layout = this.setLayout(this.firstLayout(block, from));
      this.judgeFrom(block, from, this.layout);
    }
    // Names that were given say how wide even the first record must be.
    if (!(isHeader ? !this.needs.takesHeader : this.isRecord(block, from) && this.accepts(block, from)))
      return undefined;

    const { judge } = this;
    let to = block.length;
    const stop = Math.min(faults[this.nextFault]?.at ?? Infinity, input.guessOffset);
    if (stop <= block.units.length || this.options.strict || judge?.hasOddRows) {
      to = from + 1;
      while (to < block.length && block.end(to) < stop && !this.isUneven(block, to) && (judge?.passes(to) ?? true))
        to++;
    }
    this.nextRow = to;
    return new RecordSpan(block, from, to, this.layout, this.locator, isHeader);
  }

  private firstLayout(block: Block, row: number): RecordLayout {
    const { format, options } = this;
    const nameless = namelessLayout(format, options);
    if (!this.needsNames && !options.process) return nameless;
    const isHeader = format.naming === "header";
    // Only names that are used go through `process` here: a record's fields will when it is read.
    const isProcessed = isHeader && this.needsNames;
    const span = new RecordSpan(
      block,
      row,
      row + 1,
      isProcessed ? nameless : { ...nameless, options: {} },
      this.locator,
    );
    const isTaken = isHeader && this.needs.takesHeader;
    const { detected } = format;
    if (isTaken && options.header !== true && detected?.header === "doubtful") {
      warn(options, "doubtful-header", () => problems.doubtfulHeader(span.place(row)));
    }
    const fields = span.names(row).map((field) => field ?? "");
    if (isTaken && detected?.hasRowNames && !options.strict) {
      warn(options, "short-header", () => problems.shortHeader(span.place(row), detected));
      fields.unshift("");
    }
    const layout = layoutFromFirstRecord(format, options, fields);
    if (isTaken) layout.header.requirePositions(options.select ?? []);
    return layout;
  }

  private readComment({ fault, at }: PlacedFault): void {
    const { format, options } = this;
    if (fault !== Fault.Comment) return;
    const { detected } = format;
    if (detected?.hasComments) {
      warn(options, "skipped-comment", () => problems.skippedComment(this.locator().place(at), detected));
    }
    if (format.naming !== "directive" || !(this.needsNames || options.process)) return;
    const { units } = this.block as Block;
    const names = directiveNames(this.locator().text(at, findLineBreak(units, at)));
    if (names) this.setLayout(layoutWithHeader(this.format, this.options, ownHeader(this.options, names), this.layout));
  }

  private isUneven(block: Block, row: number): boolean {
    const { layout } = this;
    if (!this.options.strict || !layout || this.format.naming === "keys") return false;
    return fieldCount(block.offsets, row) !== layout.header.width;
  }

  /** Gives false for a row that is left out, or that goes back to the input until more is known. */
  private isRecord(block: Block, row: number): boolean {
    const verdict = this.judge?.judge(row) ?? Verdict.Keep;
    if (verdict === Verdict.Wait) {
      this.scanner?.takeBack(block.start(row));
      this.block = undefined;
    }
    return verdict === Verdict.Keep;
  }

  /** Reports what is wrong with a record. Gives false if it is to be skipped. */
  private accepts(block: Block, row: number): boolean {
    const { options, format } = this;
    const { faults } = block;
    const first = this.nextFault;
    while (this.nextFault < faults.length && faults[this.nextFault].at <= block.end(row)) this.nextFault++;
    if (first === this.nextFault && !options.strict) return true;

    const own = faults.slice(first, this.nextFault);
    const fields = fieldCount(block.offsets, row);
    const describe = (fault: PlacedFault): ParseError =>
      describeFault(fault, fields, this.locator(), format, options, this.input.encoding);
    const bad = own.find((fault) => isError(fault, options));
    if (!bad && !this.isUneven(block, row)) {
      for (const fault of own) warn(options, warningCode(fault), () => describe(fault));
      // Names would make garbage of a stray line's words, but rows have none.
      return !this.needs.takesHeader || !own.some(({ fault }) => fault === Fault.Stray);
    }
    const [start, end] = [block.start(row), block.end(row)];
    const width = this.layout?.header.width ?? 0;
    const error = bad
      ? describe(bad)
      : problems.unevenRow(this.locator().place(start), fields, width, format.naming === "header", "strict");
    this.reject(error, this.locator().text(start, end), sliceUnits(block.units, start, end));
    return false;
  }
}
