// Some of a span's records -> a span of their own. Copying their text and scanning it again costs little, and lets
// every later stage go on working on records that lie side by side. The others are never even decoded.
import { getKernel, sliceUnits, type Units } from "../../engine/kernel.js";
import { survey } from "../../engine/survey.js";
import { type PlaceFinder, RecordSpan } from "../header/span.js";
import { unitAt } from "../input/input.js";
import { Block } from "../scan/block.js";

function joinUnits(pieces: readonly Units[], length: number): Units {
  if (typeof pieces[0] === "string") return pieces.join("");
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece as Uint8Array, at);
    at += piece.length;
  }
  return bytes;
}

/** `rows` are in order, and there is at least one. */
export function gather(span: RecordSpan, rows: readonly number[]): RecordSpan {
  const { block, layout, locator } = span;
  const { units } = block;
  const startsWithHeader = span.startsWithHeader && rows[0] === span.from;
  if (rows[rows.length - 1] - rows[0] === rows.length - 1) {
    return new RecordSpan(block, rows[0], rows[0] + rows.length, layout, locator, startsWithHeader);
  }

  const extents = (block.stageUnlessCopied() ? getKernel() : block.offsets).rows;
  const pieces: Units[] = [];
  /** For each stretch of neighbours, where it starts in the copy and in the block. */
  const starts: number[] = [];
  const sources: number[] = [];
  let length = 0;
  for (let i = 0; i < rows.length; i++) {
    const start = extents[3 * rows[i] + 1];
    while (rows[i + 1] === rows[i] + 1) i++;
    const end = rows[i] + 1 < block.length ? extents[3 * rows[i] + 4] : units.length;
    starts.push(length);
    sources.push(start);
    pieces.push(sliceUnits(units, start, end));
    length += end - start;
    // A CR and the LF of a later empty record must not become one line break.
    if (unitAt(units, end - 1) === 13 && layout.options.newline === undefined) {
      pieces.push(typeof units === "string" ? "\n" : Uint8Array.of(10));
      length++;
    }
  }

  const copy = joinUnits(pieces, length);
  const isAscii = block.isAscii || survey(copy, false).isAscii;
  const inSource = (at: number): number => {
    const stretch = starts.findLastIndex((start) => start <= at);
    return sources[stretch] + at - starts[stretch];
  };
  const finder: PlaceFinder = {
    place: (at) => locator().place(inSource(at)),
    text: (from, to) => locator().text(inSource(from), inSource(from) + to - from),
  };
  const gathered = new Block(copy, rows.length, { offsets: undefined }, isAscii, block.plan);
  return new RecordSpan(gathered, 0, rows.length, layout, () => finder, startsWithHeader);
}
