// One row as a line of CSV. The convert kernel follows the same rules, and is tested against these.
import { optionError } from "../../errors/options.js";

/** `null` and `undefined` are written as an empty cell, and a `Date` in ISO form. */
export type Cell = string | number | bigint | boolean | Date | null | undefined;

const FORMULA = /^[=+\-@\t\r]/;
const NEEDS_QUOTES = /["\r\n]|^[ \t]|[ \t]$/;
/** At the start of a file, these are not data. */
const OPENS_SPECIALLY = /^(?:\ufeff|sep=)/;
/** Alone on its line, an empty cell would be a blank line, and any usual delimiter would look like the file's. */
const MISLEADS_ALONE = /^$|[,;\t|]/;

/** A lone sign, a number, a phone number or an @name. */
function isHarmless(text: string): boolean {
  // Unicode's tables are slow to load, so the pattern waits for a cell that needs it.
  if (text[0] === "@") return /^@[\p{L}\p{N}_.-]*$/u.test(text);
  return /^(?:[=+-]|[+-]\.?\d[\d,.]*(?:[eE][+-]?\d+)?%?|\+(?=(?:\D*\d){6})[\d ()./-]+)$/.test(text);
}

export function cellText(cell: Cell): string {
  if (typeof cell !== "object" || cell === null) return String(cell ?? "");
  if (cell instanceof Date) return cell.toISOString();
  throw optionError("a cell", "a string, number, bigint, boolean, Date or null", cell);
}

export class LineWriter {
  /** How many cells have been given a leading `'`. */
  formulas = 0;
  private readonly delimiter: string;
  private readonly escapesFormulas: boolean;

  constructor(delimiter: string, escapesFormulas: boolean) {
    this.delimiter = delimiter;
    this.escapesFormulas = escapesFormulas;
  }

  /** Without a line break. */
  line(cells: readonly Cell[]): string {
    const { delimiter } = this;
    let line = "";
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      let text = typeof cell === "string" ? cell : cellText(cell);
      if (this.escapesFormulas && text === cell && FORMULA.test(text) && !isHarmless(text)) {
        text = `'${text}`;
        this.formulas++;
      }
      const isQuoted =
        NEEDS_QUOTES.test(text) ||
        text.includes(delimiter) ||
        (i === 0 && (OPENS_SPECIALLY.test(text) || (cells.length === 1 && MISLEADS_ALONE.test(text))));
      line += (i > 0 ? delimiter : "") + (isQuoted ? `"${text.replaceAll('"', '""')}"` : text);
    }
    return line;
  }
}
