// The kinds of cell in a column -> the type that holds the values of them all.
import { Kind } from "../../../engine/columns-layout.js";
import type { ColumnType } from "../../options/options.js";

/** What is known of a column. */
export interface ColumnState {
  /** `"untyped"` is a column of rows or objects that `types` leaves alone. */
  readonly wanted: ColumnType | "infer" | "untyped";
  /** Unset while it is open. */
  type: ColumnType | "untyped" | undefined;
  /** The kinds of its cells so far. */
  seen: number;
}

/** What an input's format and options say of the way its values are written. */
export interface Conventions {
  /** Bits of `Notation`. It is 0 until the format is known. */
  notation: number;
  /** `Kind.DoubtfulPoint`, where inference takes `1.234` for a decimal. */
  trusted: number;
  /** The doubtful marks that a named number takes for decimal ones, with a warning. The others group digits. */
  presumed: number;
  /** A decimal comma is no guess here. */
  isCommaUsual: boolean;
}

/** What is known of an input's columns, as plain data. */
export interface ColumnTypes extends Conventions {
  readonly columns: Map<string, ColumnState>;
  /** The sample has been read, so a type no longer widens. */
  isSettled: boolean;
}

export function openColumnTypes(conventions?: Conventions): ColumnTypes {
  const unknown = { notation: 0, trusted: 0, presumed: 0, isCommaUsual: false };
  return { ...unknown, ...conventions, columns: new Map(), isSettled: false };
}

/** Whether the numbers have one decimal mark between them, which is known to be one. */
function marksAgree(seen: number, trusted: number): boolean {
  if (seen & Kind.Points && seen & Kind.Commas) return false;
  return !(seen & Kind.Marks) || (seen & (Kind.Point | Kind.Comma | trusted)) !== 0;
}

/** Gives `undefined` for a column with no value yet. */
export function inferType(seen: number, trusted: number): ColumnType | undefined {
  const kinds = seen & ~(Kind.Empty | Kind.Dash);
  if (kinds === 0) return seen & Kind.Dash ? "string" : undefined;
  if (kinds === Kind.Boolean) return "boolean";
  if (kinds === Kind.Date) return "date";
  if (kinds & (Kind.Text | Kind.Dressed | Kind.Boolean | Kind.Date)) return "string";
  if ((kinds & Kind.Fractions) === Kind.Code) return "string";
  if (kinds & Kind.Fractions) return kinds & Kind.Rounded || !marksAgree(kinds, trusted) ? "string" : "number";
  if (kinds & Kind.Past64Bits) return "string";
  return kinds & Kind.Long ? "bigint" : "number";
}

/** Whether a column whose type is fixed holds cells of all these kinds. */
export function holds({ wanted, type }: ColumnState, seen: number, trusted: number): boolean {
  if (wanted === "infer") return inferType(seen, trusted) === type;
  const kinds = seen & ~(Kind.Empty | Kind.Dash | Kind.Dressed | Kind.Rounded | Kind.Long);
  if (type === "number") return !(kinds & (Kind.Text | Kind.Boolean | Kind.Date));
  return (kinds & ~(type === "bigint" ? Kind.Integer : type === "date" ? Kind.Date : Kind.Boolean)) === 0;
}

/**
 * Gives a type to each column that has a value. Only its own cells can prove a decimal mark, but a decimal comma
 * anywhere casts doubt on `1.234`.
 */
export function settle(columnTypes: ColumnTypes): void {
  const columns = [...columnTypes.columns.values()];
  if (columns.some(({ seen }) => seen & Kind.Comma && inferType(seen, 0) === "number")) columnTypes.trusted = 0;
  for (const column of columns) column.type ??= inferType(column.seen, columnTypes.trusted);
  columnTypes.isSettled = true;
}
