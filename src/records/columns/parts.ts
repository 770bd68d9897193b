// Tables that are read in parts, on several threads. The main entry point does not use this.
import { settle, type Typing } from "./inference.js";
import { detach, type Sheet } from "./sheet.js";
import { toTable } from "./table.js";
import type { TypedBatch } from "./typer.js";
import type { Table } from "./types.js";

function asData(sheet: Sheet): Sheet {
  detach(sheet);
  const { text } = sheet;
  // A block of text finds its offsets on demand, by means that cannot be cloned.
  const copy = text && { text: text.text, offsets: text.offsets, replacements: text.replacements };
  return { ...sheet, layout: undefined, text: copy };
}

/** A batch as plain data, which can go to another thread. */
export function toPart({ sheets, typing }: TypedBatch): TypedBatch {
  return { sheets: sheets.map(asData), typing };
}

/** The table that one reader would have made of all these parts, which were read with the extent `"part"`. */
export function joinParts(parts: readonly TypedBatch[]): Table {
  const first = parts.find(({ typing }) => typing.notation)?.typing;
  const typing: Typing = { notation: 0, trusted: 0, usual: 0, ...first, columns: new Map(), isSettled: false };
  for (const part of parts) {
    for (const [name, column] of part.typing.columns) {
      typing.columns.set(name, { ...column, seen: column.seen | (typing.columns.get(name)?.seen ?? 0) });
    }
  }
  settle(typing);
  return toTable({ sheets: parts.flatMap(({ sheets }) => sheets), typing });
}
