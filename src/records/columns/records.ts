// Sheets -> rows and objects of typed values.
import { fieldCount } from "../block.js";
import type { Layout } from "../run.js";
import { keyedObject, makerFor, type Named } from "../shapes/objects.js";
import type { ColumnState, Typing } from "./inference.js";
import { baseOf, valuesOf } from "./room.js";
import { type Sheet, textAt } from "./sheet.js";
import type { TypedBatch } from "./typer.js";
import type { Value } from "./types.js";

export function bigintAt(sheet: Sheet, row: number, slot: number): bigint | null {
  const value = valuesOf(sheet, slot)[baseOf(sheet, slot) + row];
  if (Number.isNaN(value)) return null;
  return BigInt(Number.isSafeInteger(value) ? value : (textAt(sheet, row, slot) as string));
}

function valueAt(sheet: Sheet, row: number, slot: number, type: ColumnState["type"]): Value {
  if (type === "untyped") return textAt(sheet, row, slot);
  if (type === "string") return textAt(sheet, row, slot) || null;
  if (type === "bigint") return bigintAt(sheet, row, slot);
  const value = valuesOf(sheet, slot)[baseOf(sheet, slot) + row];
  if (!type || Number.isNaN(value)) return null;
  return type === "number" ? value : type === "date" ? new Date(value) : value === 1;
}

/** Each record is as long as it would be without types, and logfmt's is a flat list of keys and values. */
export function rowsOf(sheet: Sheet, { columns }: Typing): Value[][] {
  const { keys, order, records, positions } = sheet;
  const offsets = (sheet.text ?? sheet.block)?.offsets;
  const types = sheet.names.slice(0, sheet.width).map((name) => columns.get(name)?.type);
  const rows: Value[][] = [];
  for (let row = sheet.start; row < sheet.end; row++) {
    if (keys && order) {
      rows.push(order[row].flatMap((slot) => [keys[slot], valueAt(sheet, row, slot, types[slot])]));
    } else {
      const count =
        positions?.length ?? (offsets ? fieldCount(offsets, sheet.from + row) : (records?.[row].length ?? 0));
      const values = new Array<Value>(count);
      for (let slot = 0; slot < count; slot++) values[slot] = valueAt(sheet, row, slot, types[slot]);
      rows.push(values);
    }
  }
  return rows;
}

export function toTypedRows({ sheets, typing, header }: TypedBatch): Value[][] {
  const rows: Value[][] = header ? [header] : [];
  for (const sheet of sheets) for (const row of rowsOf(sheet, typing)) rows.push(row);
  return rows;
}

export function toTypedObjects({ sheets, typing }: TypedBatch): Named[] {
  const objects: Named[] = [];
  for (const sheet of sheets) {
    const layout = sheet.layout as Layout;
    const maker = sheet.keys ? undefined : makerFor(layout);
    for (const row of rowsOf(sheet, typing)) objects.push(maker ? maker.make(row) : keyedObject(layout, row));
  }
  return objects;
}
