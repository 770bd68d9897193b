// What to do about a cell that does not fit. An option is offered only after the cell was read with it.
import { Kind } from "../../../engine/columns-layout.js";
import { quoted } from "../../../errors/printable.js";
import type { ColumnType } from "../../options/options.js";
import { readCell } from "./cells.js";
import { type ColumnState, type Conventions, holds } from "./inference.js";
import { type DateOrder, notationFor, withDateOrder, withDecimal } from "./notation.js";

/** What databases, statistics programs and spreadsheets write for a missing value. */
const NULL_MARKER = /^(?:#?n[/.]?a\.?|<na>|\\N|\(?null\)?|none|nil|na[nt]|undefined|missing|-{1,3}|\.{1,3}|\?)$/i;

export interface Misfit {
  readonly text: string;
  /** The column's. */
  readonly name: string;
  /** `nulls` does not apply to a cell in quotes. */
  readonly isQuoted: boolean;
}

export function retype(name: string, type: ColumnType): string {
  return `set the type of ${quoted(name)} to "${type}" in types`;
}

/** Whether the column would hold the cell, beside those above it. */
function wouldHold(text: string, column: ColumnState, notation: number, trusted: number): boolean {
  const kind = readCell(text, 0, notationFor(column, notation));
  return !(kind & Kind.Doubtful && column.wanted !== "infer") && holds(column, column.seen | kind, trusted);
}

function decimalRemedy(text: string, column: ColumnState, { notation, trusted }: Conventions): string | undefined {
  const { seen, wanted } = column;
  // A mark that is beyond doubt above the cell would be refused in its turn.
  const isSure = wanted === "infer" ? seen & (Kind.Point | Kind.Comma) : seen & Kind.Marks && !(seen & Kind.Doubtful);
  if (isSure) return undefined;
  const open = wanted === "infer" ? column : { ...column, seen: seen & ~Kind.Marks };
  const mark = ([",", "."] as const).find((mark) => wouldHold(text, open, withDecimal(notation, mark), trusted));
  return mark && `set decimal to "${mark}" if that is the decimal mark`;
}

function orderRemedy(text: string, column: ColumnState, { notation, trusted }: Conventions): string | undefined {
  const fits = (order: DateOrder): boolean => wouldHold(text, column, withDateOrder(notation, order), trusted);
  const orders = (["dmy", "mdy", "ymd"] as const).filter(fits);
  return orders.length > 0
    ? `set dateOrder to ${orders.map(quoted).join(" or ")}, as the column is written`
    : undefined;
}

/** A named type that holds the cell and those above it. The exact one comes first. */
function widerType(text: string, { type, seen }: ColumnState, { notation, trusted }: Conventions): ColumnType {
  const holdsAll = (wider: ColumnType): boolean =>
    wouldHold(text, { wanted: wider, type: wider, seen }, notation, trusted);
  if (type === "date") return holdsAll("date") ? "date" : "string";
  const kind = readCell(text, 0, notation);
  if (kind & Kind.Long && !(kind & Kind.Dressed) && holdsAll("bigint")) return "bigint";
  // Codes, leading zeros and digits past a float's would be lost in a number.
  const isLossy = kind & (Kind.Rounded | Kind.Past64Bits | Kind.Dressed | Kind.Code);
  return type !== "boolean" && !isLossy && holdsAll("number") ? "number" : "string";
}

export function remedyFor({ text, name, isQuoted }: Misfit, column: ColumnState, conventions: Conventions): string {
  let option: string | undefined;
  if (NULL_MARKER.test(text.trim()) && !isQuoted) option = `add ${quoted(text)} to the nulls option`;
  else if (column.type === "number") option = decimalRemedy(text, column, conventions);
  else if (column.type === "date") option = orderRemedy(text, column, conventions);
  const retyping = retype(name, widerType(text, column, conventions));
  return option ? `${option}, or ${retyping}` : retyping;
}
