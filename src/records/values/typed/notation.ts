// The format and the options -> the ways of writing a value that are read.
import { Kind, Notation } from "../../../engine/columns-layout.js";
import type { ReadOptions } from "../../options/options.js";
import type { Format } from "../../scan/format.js";
import type { ColumnState, Conventions } from "./inference.js";

const ORDERS = { dmy: Notation.DayFirst, mdy: Notation.MonthFirst, ymd: Notation.YearFirst };

export type DateOrder = keyof typeof ORDERS;

export function withDecimal(notation: number, mark: "." | ","): number {
  return (notation & ~Notation.Marks) | Notation.Groups | (mark === "." ? Notation.Point : Notation.Comma);
}

export function withDateOrder(notation: number, order: DateOrder): number {
  return (notation & ~Notation.Orders) | ORDERS[order];
}

export function conventionsOf({ naming, dialect, detected }: Format, { decimal, dateOrder }: ReadOptions): Conventions {
  const hasDashes = naming === "directive" || naming === "access-log";
  const mayBeComma = !hasDashes && naming !== "keys" && !dialect.separators.some((mark) => mark.includes(","));
  let notation = Notation.Point | (mayBeComma ? Notation.Comma : 0) | (hasDashes ? Notation.Dash : 0);
  if (decimal) notation = withDecimal(notation, decimal);
  if (dateOrder) notation = withDateOrder(notation, dateOrder);
  // Semicolons are what spreadsheets write where the comma is the decimal mark, and the point groups thousands.
  const hasSemicolons = dialect.separators.includes(";");
  const hasCommas = mayBeComma && detected?.decimal === ",";
  return {
    notation,
    trusted: hasSemicolons || hasCommas ? 0 : Kind.DoubtfulPoint,
    presumed: hasCommas ? Kind.DoubtfulComma : hasSemicolons ? Kind.Doubtful : Kind.DoubtfulPoint,
    isCommaUsual: hasSemicolons || decimal === ",",
  };
}

/** A named type reads more than inference does, and a named number only with the decimal mark that it has shown. */
export function notationFor({ wanted, seen }: Pick<ColumnState, "wanted" | "seen">, notation: number): number {
  if (wanted === "date") return notation | Notation.SpelledDates;
  if (wanted !== "number") return notation;
  return Notation.Amounts | (seen & Kind.Marks ? withDecimal(notation, seen & Kind.Points ? "." : ",") : notation);
}
