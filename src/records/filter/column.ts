// A column that a test or a count names, in the records of one layout.
import type { ColumnAddress } from "../../engine/filter-kernel.js";
import type { RecordLayout, RecordSpan } from "../header/span.js";
import { type Block, fieldCount, firstCell } from "../scan/block.js";

/** @throws {TypeError} naming `option`, for a name that the header lacks. A log may still bring it later. */
export function addressOf({ format, header }: RecordLayout, column: string | number, option: string): ColumnAddress {
  if (typeof column === "number") return column;
  if (format.naming === "keys") return column;
  return format.naming === "directive" ? header.find(column) : header.require(column, option);
}

/** The field that holds a column's value in this record, or -1. Of a repeated key, the first counts. */
export function fieldOf(span: RecordSpan, row: number, address: ColumnAddress): number {
  const count = fieldCount(span.block.offsets, row);
  if (typeof address === "number") return address < count ? address : -1;
  for (let field = 0; field + 1 < count; field += 2) if (span.field(row, field) === address) return field + 1;
  return -1;
}

/** A column's value as it is written, after unquoting and escapes. This is the slow way, which serves any record. */
export function writtenValue(span: RecordSpan, row: number, address: ColumnAddress): string | null {
  const field = fieldOf(span, row, address);
  const text = span.block.asText();
  return field < 0 ? null : text.value(firstCell(text.offsets, row) + field);
}

/** Puts a span's records in the kernel, if that can find these columns in them. It knows keys only as written. */
export function stageFor({ block, layout }: RecordSpan): boolean {
  const { format, options } = layout;
  const changesKeys = format.naming === "keys" && (options.process || typeof options.header === "function");
  return !changesKeys && block.stage();
}

/** Whether the kernel has a staged block's text as UTF-16. */
export function isWide({ units, isAscii }: Block): boolean {
  return typeof units === "string" && !isAscii;
}
