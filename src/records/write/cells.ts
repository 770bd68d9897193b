// One row as a line of CSV. The convert kernel follows the same rules, and is tested against these.
import { BOOLEAN, isOfClass, type OptionRule, oneOf, optionError } from "../../errors/options.js";
import { ParseError } from "../../errors/parse-error.js";
import type { Place } from "../../errors/position.js";
import { quoted } from "../../errors/printable.js";
import { hidesFormula, isFormula } from "./formulas.js";

/** `null` and `undefined` are written as an empty cell, or as `nullAs`, and a `Date` in ISO form. */
export type Cell = string | number | bigint | boolean | Date | null | undefined;

/** How the cells of CSV and TSV are written. */
export interface CellOptions {
  /** Default `"needed"`. `"never"` refuses a cell that cannot do without quotes. */
  readonly quoting?: "needed" | "all" | "never";
  /** What `null` is written as. A value that equals it is quoted. By default, `null` is written as `""` is. */
  readonly nullAs?: string;
  /** Puts `'` before each cell that a spreadsheet would run. Default `true`. */
  readonly escapeFormulas?: boolean;
}

const BREAKS_LINE = /[\r\n]/;
const NEEDS_QUOTES = /["\r\n]|^[ \t]|[ \t]$/;
/** At the start of a file, these are not data. */
const OPENS_SPECIALLY = /^(?:\ufeff|sep=)/;
/** Alone on its line, an empty cell would be a blank line, and any usual delimiter would look like the file's. */
const MISLEADS_ALONE = /^$|[,;\t|]/;

export function cellRules(delimiter: string): Record<keyof CellOptions, OptionRule> {
  return {
    quoting: oneOf("needed", "all", "never"),
    nullAs: [
      "a string without the delimiter, a quote or a line break",
      (value) => typeof value === "string" && !/["\r\n]/.test(value) && !value.includes(delimiter),
    ],
    escapeFormulas: BOOLEAN,
  };
}

export function cellText(cell: Cell): string {
  if (typeof cell !== "object" || cell === null) return String(cell ?? "");
  if (isOfClass(cell, "Date") && !Number.isNaN(+cell)) return cell.toISOString();
  throw optionError("a cell", "a string, number, bigint, boolean, valid Date or null", cell);
}

export class LineWriter {
  /** How many cells have been given a leading `'`. */
  formulas = 0;
  private readonly delimiter: string;
  private readonly quoting: CellOptions["quoting"];
  private readonly nullAs: string | undefined;
  private readonly escapesFormulas: boolean;
  private readonly locate: () => Place;

  /** `locate` gives the place of the row that is being written. */
  constructor(delimiter: string, { quoting, nullAs, escapeFormulas = true }: CellOptions, locate: () => Place) {
    this.delimiter = delimiter;
    this.quoting = quoting;
    this.nullAs = nullAs;
    this.escapesFormulas = escapeFormulas;
    this.locate = locate;
  }

  /** Without a line break. */
  line(cells: readonly Cell[]): string {
    let line = "";
    for (let i = 0; i < cells.length; i++) line += (i > 0 ? this.delimiter : "") + this.cell(cells[i], i, cells.length);
    return line;
  }

  /** Cell number `index` of `width`. @throws {ParseError} `unwritable-cell`, where `quoting` is `"never"`. */
  cell(cell: Cell, index: number, width: number): string {
    const { nullAs, quoting } = this;
    if (nullAs !== undefined && (cell === null || cell === undefined)) return nullAs;
    let text = typeof cell === "string" ? cell : cellText(cell);
    const isGuarded = this.escapesFormulas && text === cell;
    if (isGuarded && isFormula(text)) {
      text = `'${text}`;
      this.formulas++;
    }
    const isMisread = text === nullAs || text.includes(this.delimiter) || (isGuarded && hidesFormula(text));
    if (quoting === "never") {
      if (isMisread || BREAKS_LINE.test(text) || (width === 1 && text === "")) throw this.unwritable(text, index);
      return text;
    }
    const isQuoted =
      isMisread ||
      quoting === "all" ||
      NEEDS_QUOTES.test(text) ||
      (index === 0 && (OPENS_SPECIALLY.test(text) || (width === 1 && MISLEADS_ALONE.test(text))));
    return isQuoted ? `"${text.replaceAll('"', '""')}"` : text;
  }

  private unwritable(text: string, index: number): ParseError {
    let harm = "let a spreadsheet cut a formula out of it";
    if (text === this.nullAs) harm = "read as null";
    else if (text === "") harm = "be a blank line";
    else if (text.includes(this.delimiter) || BREAKS_LINE.test(text)) harm = "fall apart";
    const problem = `without quotes, ${quoted(text)} in cell ${index + 1} would ${harm}`;
    return new ParseError("unwritable-cell", this.locate(), problem, 'set quoting to "needed"');
  }
}
