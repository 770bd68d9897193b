import { keepErrorForReading } from "../../errors/node-stream.js";
import {
  BOOLEAN,
  COUNT,
  checkOptions,
  FUNCTION,
  isListOf,
  type OptionRule,
  oneOf,
  optionError,
} from "../../errors/options.js";
import { ParseError } from "../../errors/parse-error.js";
import { START } from "../../errors/position.js";
import { quoted } from "../../errors/printable.js";
import { warn } from "../warnings.js";
import { type Cell, type CellOptions, cellRules, LineWriter } from "./cells.js";
import { OutputColumns } from "./columns.js";

/** A row to write: its cells in order, or by the names of their columns. */
export type WritableRow = readonly Cell[] | Readonly<Record<string, Cell>>;

/** An object of cells whose type is an interface, which TypeScript does not take for a `Record`. */
type RowLike<Row> = object & { readonly [Name in keyof Row]: Cell };

type Batches<Row> = Iterable<readonly Row[]> | AsyncIterable<readonly Row[]>;

export interface FormatOptions extends CellOptions {
  /** Default `"csv"`. */
  readonly dialect?: "csv" | "tsv";
  /** One character, in place of the dialect's. */
  readonly delimiter?: string;
  /** Default `"\n"`. */
  readonly newline?: "\n" | "\r\n";
  /** The names for the first line, or `false` for no such line. By default objects get their keys, and arrays none. */
  readonly header?: readonly string[] | boolean;
  /** The columns to write, by name or by position from 0. Without `header`, the first array holds the names. */
  readonly select?: readonly (string | number)[];
  /** Starts with a byte order mark, which Excel needs to read UTF-8. */
  readonly bom?: boolean;
  /** Is told at the end how many cells got a `'`, and of each name in `select` that no object had. */
  readonly onWarning?: (warning: ParseError) => void;
}

export function escapedFormulas(count: number): ParseError {
  const problem = `put ' before ${count} cell${count === 1 ? "" : "s"} that a spreadsheet would run`;
  return new ParseError(
    "escaped-formulas",
    { ...START, excerpt: "" },
    problem,
    "set escapeFormulas to false to keep them",
  );
}

export function warnOfFormulas(options: Pick<FormatOptions, "onWarning">, count: number): void {
  if (count > 0) warn(options, "escaped-formulas", () => escapedFormulas(count));
}

function checkFormatOptions(options: FormatOptions, delimiter: string): void {
  const isName = (name: unknown): boolean => typeof name === "string";
  const rules: Record<keyof FormatOptions, OptionRule> = {
    dialect: oneOf("csv", "tsv"),
    delimiter: [
      "one character other than a quote or a line break",
      (value) => typeof value === "string" && /^[^"\r\n]$/u.test(value),
    ],
    newline: oneOf("\n", "\r\n"),
    header: ["a list of names, or false", (value) => BOOLEAN[1](value) || isListOf(value, isName)],
    select: [
      "a list of one or more names or positions from 0",
      (value) => isListOf(value, (item) => isName(item) || COUNT[1](item)) && (value as []).length > 0,
    ],
    bom: BOOLEAN,
    onWarning: FUNCTION,
    ...cellRules(delimiter),
  };
  checkOptions(options, rules);
}

class Formatter {
  private readonly options: FormatOptions;
  private readonly writer: LineWriter;
  private columns: OutputColumns | undefined;
  private lines = 0;

  constructor(options: FormatOptions) {
    const delimiter = options?.delimiter ?? (options?.dialect === "tsv" ? "\t" : ",");
    checkFormatOptions(options, delimiter);
    this.options = options;
    this.writer = new LineWriter(delimiter, options, () => ({ ...START, line: this.lines, excerpt: "" }));
  }

  format(rows: readonly unknown[]): string {
    if (!Array.isArray(rows)) throw optionError("rows", "a list of rows", rows);
    const { bom, header, select } = this.options;
    let text = "";
    if (!this.columns) {
      const given = typeof header === "object" ? header : undefined;
      if (!given && rows.length === 0) return text;
      this.columns = new OutputColumns(rows, given, select);
      if (bom) text = "\ufeff";
      if (this.columns.names && header !== false) text += this.line(this.columns.names);
      if (this.columns.isNamedByFirstRow) rows = rows.slice(1);
    }
    for (const row of rows) text += this.line(this.columns.cellsOf(row));
    return text;
  }

  finish(): void {
    warnOfFormulas(this.options, this.writer.formulas);
    for (const name of this.columns?.unmet ?? []) {
      const problem = `select names ${quoted(name)}, which no row had`;
      const place = { ...START, excerpt: "" };
      warn(this.options, "unknown-key", () => new ParseError("unknown-key", place, problem, "check its spelling"));
    }
  }

  private line(cells: readonly Cell[]): string {
    this.lines++;
    return this.writer.line(cells) + (this.options.newline ?? "\n");
  }
}

/**
 * Writes rows as CSV that reads back the same, except that a cell which a spreadsheet would run gets a leading `'`.
 *
 * @example
 * formatRows([["id", "note"], [1, "a, b"]]); // 'id,note\n1,"a, b"\n'
 * @throws {TypeError} naming a wrong option, row or cell.
 * @throws {ParseError} `unwritable-cell`, where `quoting` is `"never"`. Its `line` counts the rows written.
 */
export function formatRows<Row extends RowLike<Row>>(rows: readonly Row[], options?: FormatOptions): string;
export function formatRows(rows: readonly WritableRow[], options?: FormatOptions): string;
export function formatRows(rows: readonly unknown[], options: FormatOptions = {}): string {
  const formatter = new Formatter(options);
  const text = formatter.format(rows);
  formatter.finish();
  return text;
}

/**
 * `formatRows` for batches of rows, such as `streamRows` and `streamObjects` give. They are pulled only as fast
 * as the text is read. Without `header`, the names of objects are those in the first batch. `toByteStream` makes
 * a body for a `Response` of it.
 *
 * @example
 * await pipeline(formatStream(streamRows(source), { dialect: "tsv" }), process.stdout);
 */
export function formatStream<Row extends RowLike<Row>>(
  batches: Batches<Row>,
  options?: FormatOptions,
): AsyncIterableIterator<string>;
export function formatStream(batches: Batches<WritableRow>, options?: FormatOptions): AsyncIterableIterator<string>;
export function formatStream(batches: Batches<unknown>, options: FormatOptions = {}): AsyncIterableIterator<string> {
  keepErrorForReading(batches);
  return formatBatches(batches, options);
}

async function* formatBatches(batches: Batches<unknown>, options: FormatOptions): AsyncIterableIterator<string> {
  const formatter = new Formatter(options);
  for await (const rows of batches) yield formatter.format(rows);
  const lonelyHeader = formatter.format([]);
  if (lonelyHeader) yield lonelyHeader;
  formatter.finish();
}
