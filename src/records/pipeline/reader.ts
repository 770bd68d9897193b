// The pipeline's first stages in one loop. Spans of good records come out, and in between, in the input's order, bad
// records are reported and names are found.
import { sliceUnits, type Units } from "../../engine/kernel.js";
import { Fault } from "../../engine/layout.js";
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
import * as problems from "../scan/problems.js";
import { type LostRecord, RecordScanner } from "../scan/scanner.js";
import { warn } from "../warnings.js";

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
  private readonly options: ReadOptions;
  private readonly needs: ReaderNeeds;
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
    return { encoding, detected: format.detected, names: header.names(Math.max(width, known.length)), width };
  }

  /** Makes a new reader one for a later part of the input that gave `state`. The part starts with a record. */
  resume({ encoding, detected, names, width }: ReaderState, start: number): void {
    const { options } = this;
    const format = createFormat(options, detected);
    this.input.startAt(start, encoding);
    this.preamble.skipTo(format);
    const isKeyed = format.naming === "keys";
    this.setLayout(
      isKeyed
        ? layoutFromFirstRecord(format, options, [])
        : layoutWithHeader(format, options, new Header(names, width)),
    );
  }

  private readonly locator = (): Locator => {
    this.blockLocator ??= this.input.locator((this.block as Block).units.length);
    return this.blockLocator;
  };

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
    const { options, needs } = this;
    const format = this.preamble.read();
    if (!format) return undefined;
    if (options.multiline && !format.joinsLines) {
      throw new TypeError("multiline needs a pattern, a logFormat, or the dialect syslog or applog");
    }
    this.format = format;
    const scanner = new RecordScanner(this.input, format, maxRecordSizeOf(options));
    // A spreadsheet saves a blank row as its delimiters. Leaving that out is a guess, which rows never make.
    // Nor do typed values, where it may be an observation that is missing.
    if (needs.takesHeader && !needs.isTyped && format.naming === "header" && options.skipEmptyLines !== false) {
      scanner.blankRowsOf = format.detected && format.dialect.separators[0].charCodeAt(0);
    }
    return scanner;
  }

  private nextBlock(): boolean {
    this.scanner ??= this.startScanner();
    const { scanner } = this;
    if (!scanner) return false;
    const isNamed = this.layout !== undefined || !this.needsNames;
    scanner.countsOnly = this.needs.countsOnly && isNamed && !this.options.strict && !scanner.blankRowsOf;
    scanner.endsWithEntry = this.endsWithEntry;
    const found = scanner.next();
    if (found instanceof Block) {
      this.block = found;
      this.blockLocator = undefined;
      this.nextRow = 0;
      this.nextFault = 0;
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
      this.readDirective(faults[this.nextFault++]);
    }
    if (input.guessOffset < Infinity) input.reportGuess(from < block.length ? block.end(from) : block.units.length - 1);
    if (from === block.length) {
      this.block = undefined;
      return undefined;
    }

    this.nextRow++;
    if (!this.accepts(block, from)) return undefined;
    const isHeader = !this.layout && this.format.naming === "header";
    if (!this.layout) {
      this.layout = this.setLayout(this.firstLayout(block, from));
      // Names that were given say how wide even the first record must be.
      if (!this.accepts(block, from)) return undefined;
    }
    if (isHeader && this.needs.takesHeader) return undefined;

    let to = block.length;
    const stop = Math.min(faults[this.nextFault]?.at ?? Infinity, input.guessOffset);
    if (stop <= block.units.length || this.options.strict) {
      for (to = from + 1; to < block.length && block.end(to) < stop && !this.isUneven(block, to); ) to++;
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
    if (isTaken && options.header !== true && format.detected?.header === "doubtful") {
      warn(options, "doubtful-header", () => problems.doubtfulHeader(span.place(row)));
    }
    const fields = span.names(row).map((field) => field ?? "");
    const layout = layoutFromFirstRecord(format, options, fields);
    if (isTaken) layout.header.requirePositions(options.select ?? []);
    return layout;
  }

  private readDirective({ fault, at }: PlacedFault): void {
    if (fault !== Fault.Comment || this.format.naming !== "directive" || !(this.needsNames || this.options.process))
      return;
    const { units } = this.block as Block;
    const names = directiveNames(this.locator().text(at, findLineBreak(units, at)));
    if (names) this.setLayout(layoutWithHeader(this.format, this.options, ownHeader(this.options, names), this.layout));
  }

  private isUneven(block: Block, row: number): boolean {
    const { layout } = this;
    if (!this.options.strict || !layout || this.format.naming === "keys") return false;
    return fieldCount(block.offsets, row) !== layout.header.width;
  }

  /** Reports what is wrong with a record. Gives false if it is to be skipped. */
  private accepts(block: Block, row: number): boolean {
    const { options, format } = this;
    const { faults } = block;
    const first = this.nextFault;
    while (this.nextFault < faults.length && faults[this.nextFault].at <= block.end(row)) this.nextFault++;
    if (first === this.nextFault && !options.strict) return true;

    let own = faults.slice(first, this.nextFault);
    if (own[0]?.fault === Fault.BlankRow) {
      // In a single column, spaces are a value.
      if ((this.layout?.header.width ?? 0) > 1) {
        warn(options, "skipped-blank-row", () => problems.blankRow(this.locator().place(own[0].at)));
        return false;
      }
      own = own.slice(1);
    }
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
      : problems.unevenRow(this.locator().place(start), fields, width, format.naming === "header");
    this.reject(error, this.locator().text(start, end), sliceUnits(block.units, start, end));
    return false;
  }
}
