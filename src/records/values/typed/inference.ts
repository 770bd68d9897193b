// The kinds of cell in a column -> the type that holds them all with nothing lost.
import { Kind, Notation } from "../../../engine/columns-layout.js";
import type { ColumnType, ReadOptions } from "../../options/options.js";
import type { Format } from "../../scan/format.js";

/** What is known of a column. */
export interface ColumnState {
  /** `"untyped"` is a column of rows or objects that `types` leaves alone. */
  readonly wanted: ColumnType | "infer" | "untyped";
  /** Unset while it is open. */
  type: ColumnType | "untyped" | undefined;
  /** The kinds of its cells so far. */
  seen: number;
}

/** What is known of an input's columns, as plain data. */
export interface ColumnTypes {
  readonly columns: Map<string, ColumnState>;
  notation: number;
  /** Those of `Kind.DoubtfulPoint` and `Kind.DoubtfulComma` that are taken for decimal marks in any column. */
  trusted: number;
  /** The doubtful mark to trust if no column says otherwise. */
  usual: number;
  /** The sample has been read, so a type no longer widens. */
  isSettled: boolean;
}

const ORDERS = { dmy: Notation.DayFirst, mdy: Notation.MonthFirst, ymd: Notation.YearFirst };

/** Sets what the format and the options say of the way values are written. */
export function setNotation(columnTypes: ColumnTypes, format: Format, { decimal, dateOrder }: ReadOptions): void {
  const { naming, dialect, detected } = format;
  const hasDashes = naming === "directive" || naming === "access-log";
  const mayBeComma = !hasDashes && naming !== "keys" && !dialect.separators.some((mark) => mark.includes(","));
  columnTypes.notation =
    (decimal === "," ? 0 : Notation.Point) |
    ((decimal ? decimal === "," : mayBeComma) ? Notation.Comma : 0) |
    (hasDashes ? Notation.Dash : 0) |
    (dateOrder ? ORDERS[dateOrder] : 0);
  const isComma = detected?.decimal === ",";
  columnTypes.trusted = isComma ? Kind.DoubtfulComma : Kind.DoubtfulPoint;
  // Semicolons are what spreadsheets write where the point groups thousands.
  columnTypes.usual = isComma || !dialect.separators.includes(";") ? columnTypes.trusted : 0;
}

/** Whether the numbers have one decimal mark between them, which is known to be one. */
function marksAgree(seen: number, trusted: number): boolean {
  if (seen & Kind.Points && seen & Kind.Commas) return false;
  return !(seen & (Kind.Points | Kind.Commas)) || (seen & (Kind.Point | Kind.Comma | trusted)) !== 0;
}

/** Gives `undefined` for a column with no value yet. */
export function inferType(seen: number, trusted: number): ColumnType | undefined {
  const kinds = seen & ~(Kind.Empty | Kind.Dash);
  if (kinds === 0) return seen & Kind.Dash ? "string" : undefined;
  if (kinds === Kind.Boolean) return "boolean";
  if (kinds === Kind.Date) return "date";
  if (kinds & (Kind.Text | Kind.Dressed | Kind.Boolean | Kind.Date)) return "string";
  if (kinds & Kind.Fractions) return kinds & Kind.Rounded || !marksAgree(kinds, trusted) ? "string" : "number";
  if (kinds & Kind.Past64Bits) return "string";
  return kinds & Kind.Long ? "bigint" : "number";
}

/** Whether a column whose type is fixed holds cells of all these kinds. */
export function holds({ wanted, type }: ColumnState, seen: number, trusted: number): boolean {
  if (wanted === "infer") return inferType(seen, trusted) === type;
  const kinds = seen & ~(Kind.Empty | Kind.Dash | Kind.Dressed | Kind.Rounded | Kind.Long);
  if (type === "number") return !(kinds & (Kind.Text | Kind.Boolean | Kind.Date)) && marksAgree(kinds, trusted);
  return (kinds & ~(type === "bigint" ? Kind.Integer : type === "date" ? Kind.Date : Kind.Boolean)) === 0;
}

/** Gives a type to each column that has a value. A mark that is beyond doubt in one column speaks for the others. */
export function settle(columnTypes: ColumnTypes): void {
  let marks = 0;
  for (const { seen } of columnTypes.columns.values()) if (inferType(seen, 0) === "number") marks |= seen;
  marks &= Kind.Point | Kind.Comma;
  if (marks === 0) columnTypes.trusted = columnTypes.usual;
  else if (marks === Kind.Comma) columnTypes.trusted = Kind.DoubtfulComma;
  else columnTypes.trusted = marks === Kind.Point ? columnTypes.trusted & Kind.DoubtfulPoint : 0;
  for (const column of columnTypes.columns.values()) column.type ??= inferType(column.seen, columnTypes.trusted);
  columnTypes.isSettled = true;
}
