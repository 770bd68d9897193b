// The input's own text: of records, and of the lines that name their columns.
import { getKernel, sliceUnits, type Units } from "../../engine/kernel.js";
import { textOfUnits } from "../../errors/locator.js";
import { unitAt } from "../../records/input/input.js";
import type { RecordReader } from "../../records/pipeline/reader.js";
import { Block } from "../../records/scan/block.js";
import type { Format } from "../../records/scan/format.js";
import type { RowRange } from "./part-format.js";

const LF = 10;
const CR = 13;

/** The text of some records with their line ends, without the empty lines and comments between them. */
export function rawPieces(block: Block, ranges: readonly RowRange[], { newline }: Format): Units[] {
  const { units } = block;
  const { rows } = block.stageUnlessCopied() ? getKernel() : block.offsets;
  const pieces: Units[] = [];
  for (const { from, to } of ranges) {
    for (let row = from, start = rows[3 * from + 1]; row < to; row++) {
      const end = rows[3 * row + 2];
      const next = row + 1 < block.length ? rows[3 * row + 4] : units.length;
      const unit = unitAt(units, end);
      const endsInLineBreak = newline === undefined && (unit === LF || unit === CR);
      const after = endsInLineBreak ? end + (unit === CR && unitAt(units, end + 1) === LF ? 2 : 1) : next;
      if (after === next && row + 1 < to) continue;
      pieces.push(sliceUnits(units, start, after));
      // Another input's records may follow.
      if (after === end) pieces.push(newline ?? "\n");
      start = next;
    }
  }
  return pieces;
}

/** The names that hold after some `#` lines of a log, between single spaces. */
function fieldsIn(lines: string): string | undefined {
  return [...lines.matchAll(/^#\s?fields:?(.*)/gim)].at(-1)?.[1].trim().replace(/\s+/g, " ");
}

/** The lines that have just given the reader its names, and that are still at the front of its input. */
export function readHeading({ input, layout }: RecordReader, names: readonly string[]): string {
  if (!layout) return "";
  const { format } = layout;
  const units = input.slice(0, input.available(1));
  if (format.naming === "directive") {
    const stretches = textOfUnits(units).match(/^(?:#.*(?:\r\n?|\n))+/gm) ?? [];
    // Names differ from their line only where one is repeated.
    const found = stretches.find((lines) => fieldsIn(lines) === names.join(" "));
    return found ?? stretches.find((lines) => fieldsIn(lines)?.split(" ").length === names.length) ?? "";
  }
  if (format.naming !== "header") return "";
  const { offsets } = new Block(units, 0, { offsets: undefined }, false, format);
  const header = new Block(units, offsets.rows.length / 3, { offsets }, false, format);
  const line = rawPieces(header, [{ from: 0, to: 1 }], format)
    .map(textOfUnits)
    .join("");
  return format.detected?.hasSepLine ? `sep=${format.dialect.separators[0]}\n${line}` : line;
}
