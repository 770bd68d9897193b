// The one reader behind every function that reads records. Chunks go in; runs of good records come out, and
// in between, in the input's order, bad records are reported and names are found.
import { faultError } from "../dialect/faults.js";
import { sliceUnits, type Units } from "../engine/kernel.js";
import { Fault } from "../engine/layout.js";
import type { Locator } from "../errors/locator.js";
import type { ParseError } from "../errors/parse-error.js";
import { Block, fieldCount, type Note } from "./block.js";
import type { Format } from "./format.js";
import { Header } from "./header.js";
import { type Chunk, findLineBreak, Input } from "./input/input.js";
import { directiveNames } from "./log-names.js";
import { layoutFromFirstRecord, layoutWithHeader, namelessLayout } from "./naming.js";
import { Opening } from "./opening.js";
import {
  checkReadOptions,
  DEFAULT_MAX_RECORD_SIZE,
  GREATEST_MAX_RECORD_SIZE,
  MOST_FIELDS,
  type ReadOptions,
} from "./options.js";
import * as problems from "./problems.js";
import { type Layout, Run } from "./run.js";
import { type LostRecord, RecordScanner } from "./scanner.js";
import type { Detected } from "./sniff/detect.js";

/** What the records are read for. */
export interface Use {
  /** The header line gives names and is no record, and title lines above it are skipped. */
  readonly takesHeader: boolean;
  /** Names are wanted, though the header line stays a record. */
  readonly needsNames?: boolean;
  /** Only the number of records is wanted, so the kernel need not find their fields. */
  readonly countsOnly?: boolean;
}

/** How much text an excerpt may need after its place. */
const EXCERPT_ROOM = 256;

export class RecordReader {
  readonly options: ReadOptions;
  readonly input: Input;
  readonly opening: Opening;
  /** The input's size, for `onProgress`. */
  total: number | undefined;
  /** The records given so far. */
  rows = 0;
  /** No more will come, so the source can be let go. */
  isDone = false;
  /** Unset until the first record or `#Fields:` line. */
  layout: Layout | undefined;
  /** The last bad record as it lay in the input, where `raw` would have lost bytes that are not UTF-8. */
  badUnits: Units | undefined;
  private readonly use: Use;
  private readonly maxRecordSize: number;
  private format!: Format;
  private scanner: RecordScanner | undefined;
  private block: Block | undefined;
  private blockLocator: Locator | undefined;
  private row = 0;
  private note = 0;

  /** `presumed` stands in for detection, where that was done on a fuller sample than this reader will get. */
  constructor(options: ReadOptions, use: Use, presumed?: Detected) {
    checkReadOptions(options);
    this.options = options;
    this.use = use;
    this.maxRecordSize = Math.min(options.maxRecordSize ?? DEFAULT_MAX_RECORD_SIZE, GREATEST_MAX_RECORD_SIZE);
    this.input = new Input(options);
    this.opening = new Opening(this.input, options, use.takesHeader, presumed);
  }

  /** The chunk is read from until `next` gives `undefined`. */
  push(chunk: Chunk): void {
    this.input.push(chunk);
  }

  finish(): void {
    this.input.finish();
  }

  /** Gives `undefined` when more input is needed, or when `isDone`. */
  next(): Run | undefined {
    const { signal, maxRows = Infinity } = this.options;
    while (!this.isDone) {
      signal?.throwIfAborted();
      if (this.rows >= maxRows && (this.layout || !this.use.takesHeader)) {
        this.end();
      } else if (this.block) {
        const run = this.nextInBlock(this.block, maxRows - this.rows);
        if (run) return run;
      } else if (!this.nextBlock()) {
        if (this.input.hasEnded) this.end();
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
    const isHeader = !this.layout && this.format.naming === "header" && (this.use.takesHeader || select);
    if (!onError || isHeader) throw bad;
    onError(bad);
  }

  private readonly locator = (): Locator => {
    this.blockLocator ??= this.input.locator((this.block as Block).units.length);
    return this.blockLocator;
  };

  private readonly isError = ({ fault }: Note): boolean =>
    this.options.strict || (fault !== Fault.CutOff && fault !== Fault.TextAfterQuote);

  private end(): void {
    this.isDone = true;
    const { layout, options } = this;
    if (layout?.format.naming === "keys" && layout.header.width > 0) {
      for (const key of options.select ?? []) {
        if (typeof key === "number" || layout.header.find(key) >= 0) continue;
        options.onWarning?.(problems.unknownKey({ ...this.input.origin, excerpt: "" }, key, layout.header.describe()));
      }
    }
    this.reportProgress();
  }

  private reportProgress(): void {
    this.options.onProgress?.({ read: this.input.origin.index, total: this.total, rows: this.rows });
  }

  private nextBlock(): boolean {
    const { input, options } = this;
    if (!this.scanner) {
      const format = this.opening.read();
      if (!format) return false;
      this.format = format;
      this.scanner = new RecordScanner(input, format, this.maxRecordSize, (at) =>
        options.onWarning?.(problems.guessedEncoding(input.locator(at + EXCERPT_ROOM).place(at), input.encoding)),
      );
      // A spreadsheet saves a blank row as its delimiters. Leaving that out is a guess, which rows never make.
      // Nor do typed values, where it may be an observation that is missing.
      const { takesHeader, needsNames } = this.use;
      if (takesHeader && !needsNames && format.naming === "header" && options.skipEmptyLines !== false) {
        this.scanner.blankRowsOf = format.detected && format.dialect.separators[0].charCodeAt(0);
      }
    }
    const isNamed = this.layout !== undefined || !this.needsNames;
    this.scanner.countsOnly = this.use.countsOnly === true && isNamed && !options.strict && !this.scanner.blankRowsOf;
    const found = this.scanner.next();
    if (found instanceof Block) {
      this.block = found;
      this.blockLocator = undefined;
      this.row = 0;
      this.note = 0;
      if (this.rows > 0) this.reportProgress();
    } else if (found) {
      this.rejectLost(found);
    }
    return found !== undefined;
  }

  private get needsNames(): boolean {
    return Boolean(this.use.takesHeader || this.use.needsNames || this.options.select || this.options.strict);
  }

  private rejectLost({ notes, length, hasTooManyFields, openQuote }: LostRecord): void {
    const { fault, at } = notes.find(this.isError) as Note;
    const locator = this.input.locator(length);
    const place = locator.place(at);
    let error: ParseError;
    if (fault !== Fault.TooLarge) error = faultError(fault, place, locator.char(at), this.format.dialect);
    else if (hasTooManyFields) error = problems.tooManyFields(place);
    else
      error = problems.tooLong(
        place,
        this.maxRecordSize,
        openQuote === undefined ? undefined : locator.place(openQuote).line,
      );
    this.reject(error, locator.text(0, length), this.input.slice(0, length));
  }

  /** Deals with one bad record or header, or gives the good records up to the next thing to deal with. */
  private nextInBlock(block: Block, most: number): Run | undefined {
    const { notes } = block;
    const from = this.row;
    while (this.note < notes.length && (from === block.length || notes[this.note].at < block.start(from))) {
      this.readDirective(notes[this.note++]);
    }
    if (from === block.length) {
      this.block = undefined;
      return undefined;
    }

    this.row++;
    if (!this.accepts(block, from)) return undefined;
    const isHeader = !this.layout && this.format.naming === "header";
    if (!this.layout) {
      this.layout = this.firstLayout(block, from);
      // Names that were given say how wide even the first record must be.
      if (!this.accepts(block, from)) return undefined;
    }
    if ((isHeader && this.use.takesHeader) || most === 0) return undefined;

    let to = Math.min(block.length, from + most);
    if (this.note < notes.length || this.options.strict) {
      const stop = notes[this.note]?.at ?? Infinity;
      const last = to;
      for (to = from + 1; to < last && block.end(to) < stop && !this.isUneven(block, to); ) to++;
    }
    this.row = to;
    this.rows += to - from;
    const run = new Run(block, from, to, this.layout, this.locator);
    run.startsWithHeader = isHeader;
    return run;
  }

  private firstLayout(block: Block, row: number): Layout {
    const { format, options } = this;
    const nameless = namelessLayout(format, options);
    if (!this.needsNames) return nameless;
    const run = new Run(block, row, row + 1, nameless, this.locator);
    const isGuessed = options.header === undefined && format.naming === "header" && this.use.takesHeader;
    if (isGuessed && format.detected?.header === "doubtful")
      options.onWarning?.(problems.doubtfulHeader(run.place(row)));
    // Only names go through `process` here: a record's fields will when it is read.
    const source =
      format.naming === "header" ? run : new Run(block, row, row + 1, { ...nameless, options: {} }, this.locator);
    const layout = layoutFromFirstRecord(
      format,
      options,
      source.fields(row).map((field) => field ?? ""),
    );
    if (format.naming === "header" && this.use.takesHeader) layout.header.requirePositions(options.select ?? []);
    return layout;
  }

  private readDirective({ fault, at }: Note): void {
    if (fault !== Fault.Comment || this.format.naming !== "directive" || !this.needsNames) return;
    const { units } = this.block as Block;
    const names = directiveNames(this.locator().text(at, findLineBreak(units, at)));
    if (names) this.layout = layoutWithHeader(this.format, this.options, new Header(names), this.layout);
  }

  private isUneven(block: Block, row: number): boolean {
    const { layout } = this;
    if (!this.options.strict || !layout || this.format.naming === "keys") return false;
    return fieldCount(block.offsets, row) !== layout.header.width;
  }

  /** Reports what is wrong with a record. Gives false if it is to be skipped. */
  private accepts(block: Block, row: number): boolean {
    const { notes } = block;
    const { strict, onWarning } = this.options;
    const first = this.note;
    while (this.note < notes.length && notes[this.note].at <= block.end(row)) this.note++;
    if (first === this.note && !strict) return true;

    let own = notes.slice(first, this.note);
    if (own[0]?.fault === Fault.BlankRow) {
      // In a single column, spaces are a value.
      if ((this.layout?.header.width ?? 0) > 1) {
        onWarning?.(problems.blankRow(this.locator().place(own[0].at)));
        return false;
      }
      own = own.slice(1);
    }
    const bad = own.find(this.isError);
    if (!bad && !this.isUneven(block, row)) {
      if (onWarning) for (const note of own) onWarning(this.describe(note, block, row));
      return true;
    }
    const [start, end] = [block.start(row), block.end(row)];
    this.reject(this.describe(bad, block, row), this.locator().text(start, end), sliceUnits(block.units, start, end));
    return false;
  }

  /** Without a note, the record is uneven. */
  private describe(note: Note | undefined, block: Block, row: number): ParseError {
    const locator = this.locator();
    const place = locator.place(note?.at ?? block.start(row));
    const fields = fieldCount(block.offsets, row);
    if (!note)
      return problems.unevenRow(place, fields, (this.layout as Layout).header.width, this.format.naming === "header");
    if (note.fault === Fault.BadEncoding) return problems.badEncoding(place, this.input.encoding);
    if (note.fault !== Fault.TooLarge) return faultError(note.fault, place, locator.char(note.at), this.format.dialect);
    return fields > MOST_FIELDS
      ? problems.tooManyFields(place)
      : problems.tooLong(place, this.maxRecordSize, undefined);
  }
}
