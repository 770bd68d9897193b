import {
  BOOLEAN,
  checkOptions,
  FUNCTION,
  isListOf,
  isObject,
  type OptionRule,
  oneOf,
  optionError,
} from "../../errors/options.js";
import { ParseError } from "../../errors/parse-error.js";
import { START } from "../../errors/position.js";
import { quoted } from "../../errors/printable.js";
import { warn } from "../warnings.js";
import { type Cell, LineWriter } from "./cells.js";

/** A row to write: its cells in order, or by the names of their columns. */
export type WritableRow = readonly Cell[] | Readonly<Record<string, Cell>>;

export interface FormatOptions {
  /** Default `"csv"`. */
  readonly dialect?: "csv" | "tsv";
  /** One character, in place of the dialect's. */
  readonly delimiter?: string;
  /** Default `"\n"`. */
  readonly newline?: "\n" | "\r\n";
  /** The names for the first line. By default objects get their keys there, and arrays get no such line. */
  readonly header?: readonly string[];
  /** Starts with a byte order mark, which Excel needs to read UTF-8. */
  readonly bom?: boolean;
  /** Puts `'` before each cell that a spreadsheet would run. Default `true`. */
  readonly escapeFormulas?: boolean;
  /** Is told at the end how many cells got a `'`, if any did. */
  readonly onWarning?: (warning: ParseError) => void;
}

export function escapedFormulas(count: number): ParseError {
  const problem = `put ' before ${count} cell${count === 1 ? "" : "s"} that a spreadsheet would span`;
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

class Formatter {
  private readonly options: FormatOptions;
  private readonly writer: LineWriter;
  private names: ReadonlySet<string> | undefined;
  private hasStarted = false;

  constructor(options: FormatOptions) {
    const rules: Record<keyof FormatOptions, OptionRule> = {
      dialect: oneOf("csv", "tsv"),
      delimiter: [
        "one character other than a quote or a line break",
        (value) => typeof value === "string" && /^[^"\r\n]$/u.test(value),
      ],
      newline: oneOf("\n", "\r\n"),
      header: ["a list of names", (value) => isListOf(value, (name) => typeof name === "string")],
      bom: BOOLEAN,
      escapeFormulas: BOOLEAN,
      onWarning: FUNCTION,
    };
    checkOptions(options, rules);
    this.options = options;
    const { delimiter = options.dialect === "tsv" ? "\t" : ",", escapeFormulas = true } = options;
    this.writer = new LineWriter(delimiter, escapeFormulas);
  }

  format(rows: readonly WritableRow[]): string {
    if (!Array.isArray(rows)) throw optionError("rows", "a list of rows", rows);
    const { newline = "\n", bom, header } = this.options;
    let text = "";
    if (!this.hasStarted && (header || rows.length > 0)) {
      this.hasStarted = true;
      if (bom) text = "\ufeff";
      if (header || isObject(rows[0])) {
        this.names = new Set(header ?? rows.flatMap(Object.keys));
        text += this.writer.line(header ?? [...this.names]) + newline;
      }
    }
    for (const row of rows) text += this.writer.line(Array.isArray(row) ? row : this.cellsOf(row)) + newline;
    return text;
  }

  finish(): void {
    warnOfFormulas(this.options, this.writer.formulas);
  }

  private cellsOf(row: unknown): Cell[] {
    const { names } = this;
    if (!names || !isObject(row)) throw optionError("a row", "an array, or an object under a header", row);
    const unknown = Object.keys(row).find((name) => !names.has(name));
    if (unknown !== undefined) throw new TypeError(`header lacks ${quoted(unknown)}, which a row has; list every name`);
    return Array.from(this.options.header ?? names, (name) => (Object.hasOwn(row, name) ? (row[name] as Cell) : null));
  }
}

/**
 * Writes rows as CSV that reads back the same, except that a cell which a spreadsheet would run gets a leading `'`.
 *
 * @example
 * formatRows([["id", "note"], [1, "a, b"]]); // 'id,note\n1,"a, b"\n'
 * @throws {TypeError} naming a wrong option, row or cell.
 */
export function formatRows(rows: readonly WritableRow[], options: FormatOptions = {}): string {
  const formatter = new Formatter(options);
  const text = formatter.format(rows);
  formatter.finish();
  return text;
}

/**
 * `formatRows` for batches of rows, such as `streamRows` and `streamObjects` give. They are pulled only as fast
 * as the text is read. Without `header`, the names of objects are those in the first batch.
 *
 * @example
 * await pipeline(formatStream(streamRows(source), { dialect: "tsv" }), process.stdout);
 */
export async function* formatStream(
  batches: Iterable<readonly WritableRow[]> | AsyncIterable<readonly WritableRow[]>,
  options: FormatOptions = {},
): AsyncIterableIterator<string> {
  const formatter = new Formatter(options);
  for await (const rows of batches) yield formatter.format(rows);
  const lonelyHeader = formatter.format([]);
  if (lonelyHeader) yield lonelyHeader;
  formatter.finish();
}
