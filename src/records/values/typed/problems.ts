// What can be wrong with typed values, in words.
import { Kind } from "../../../engine/columns-layout.js";
import { ParseError } from "../../../errors/parse-error.js";
import { type Place, START } from "../../../errors/position.js";
import { quoted } from "../../../errors/printable.js";
import type { ColumnState } from "./inference.js";

/** One cell, as a message names it. */
export interface Cell {
  readonly place: Place;
  readonly text: string;
  /** From 1, without the header. */
  readonly row: number;
  readonly name: string;
}

function describe({ text, row, name }: Cell): string {
  return `${quoted(text)} in row ${row} of column ${quoted(name)}`;
}

function remedyFor({ text, name }: Cell, kind: number, { type, wanted }: ColumnState): string {
  const retype = (wider: string): string => `set the type of ${quoted(name)} to "${wider}" in types`;
  if (type === "number" && kind & Kind.Long && !(kind & (Kind.Dressed | Kind.Fractions))) return retype("bigint");
  if (wanted === "bigint" && kind & Kind.Fractions) return retype("number");
  if (type === "number" && wanted === "infer" && kind & Kind.Rounded)
    return `${retype("string")}, or to "number" to round`;
  if (type === "number" && /^-?\d*[.,]\d+$/.test(text))
    return `name the decimal mark with decimal, or ${retype("string")}`;
  if (type === "date" && /^\d\d?[-./]|^\d{4}[./]/.test(text))
    return `give the order with dateOrder, or ${retype("string")}`;
  return retype("string");
}

export function misfit(cell: Cell, kind: number, column: ColumnState): ParseError {
  const origin = column.wanted === "infer" ? "the earlier rows gave it" : "was asked for";
  const problem = `${describe(cell)} does not fit the type ${column.type} that ${origin}`;
  return new ParseError("type-mismatch", cell.place, problem, remedyFor(cell, kind, column));
}

export function rounded(cell: Cell): ParseError {
  const problem = `${describe(cell)} is rounded, as later values may be`;
  return new ParseError("rounded-number", cell.place, problem, 'make its type "string" to keep every digit');
}

export function unknownColumn(name: string): ParseError {
  const problem = `types names ${quoted(name)}, which no record had`;
  return new ParseError("unknown-key", { ...START, excerpt: "" }, problem, "check its spelling");
}

export function tooSparse(rows: number, columns: number): ParseError {
  const problem = `a table of ${rows} rows and ${columns} typed columns would be nearly all gaps`;
  return new ParseError("too-large", { ...START, excerpt: "" }, problem, "select some columns, or read rows instead");
}
