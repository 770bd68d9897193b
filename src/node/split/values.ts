import { addressOf, writtenValue } from "../../records/filter/column.js";
import { RecordSpan } from "../../records/header/span.js";
import { type Cell, cellText } from "../../records/write/cells.js";
import type { WritableRecords } from "../../records/write/writable.js";
import type { ColumnChoice } from "./part-format.js";

export function textOrNull(cell: Cell): string | null {
  return cell === null || cell === undefined ? null : cellText(cell);
}

/** Typed records have their selected columns only. */
export function valuesOf(records: WritableRecords, { column, option }: ColumnChoice): (row: number) => string | null {
  const { selection, header } = records.layout;
  const address = addressOf(records.layout, column, option);
  if (records instanceof RecordSpan) return (row) => writtenValue(records, row, address);
  const isKey = typeof address === "string";
  const selected = isKey ? selection?.names.indexOf(address) : selection?.positions.indexOf(address);
  if (selected === -1) throw new TypeError(`${option} needs a column that is selected, where there are types`);
  return (row) => textOrNull(records.record(row)[selected ?? (isKey ? header.find(address) : address)]);
}
