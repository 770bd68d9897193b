// Some of a span's records -> a span of their own. Copying their text and scanning it again costs little, and lets
// every later stage go on working on records that lie side by side. The others are never even decoded.

import { getKernel } from "../../engine/kernel.js";
import { WINDOW } from "../../engine/layout.js";
import { survey } from "../../engine/survey.js";
import { type PlaceFinder, RecordSpan } from "../header/span.js";
import { unitAt } from "../input/input.js";
import { Block } from "../scan/block.js";

/** Neighbours, which start at `from` and end at `to` in the block, and start at `at` in the copy. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly at: number;
  /** A LF is put after it, so that its CR and the LF of a later empty record do not become one line break. */
  readonly gainsLineFeed: boolean;
}

let workspace: Uint8Array | undefined;

function copyText(text: string, stretches: readonly Stretch[]): string {
  return stretches.map(({ from, to, gainsLineFeed }) => text.slice(from, to) + (gainsLineFeed ? "\n" : "")).join("");
}

/** Moving the stretches together in a copy of the block costs less than making a view of each. */
function copyBytes(bytes: Uint8Array, stretches: readonly Stretch[], length: number): Uint8Array {
  workspace ??= new Uint8Array(WINDOW + 1);
  const copy = bytes.length <= WINDOW ? workspace : new Uint8Array(bytes.length + 1);
  copy.set(bytes);
  for (const { from, to, at, gainsLineFeed } of stretches) {
    copy.copyWithin(at, from, to);
    if (gainsLineFeed) copy[at + to - from] = 10;
  }
  return copy.slice(0, length);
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
  const stretches: Stretch[] = [];
  let length = 0;
  for (let i = 0; i < rows.length; i++) {
    const from = extents[3 * rows[i] + 1];
    while (i + 1 < rows.length && rows[i + 1] === rows[i] + 1) i++;
    const to = rows[i] + 1 < block.length ? extents[3 * rows[i] + 4] : units.length;
    const gainsLineFeed = unitAt(units, to - 1) === 13 && layout.format.newline === undefined;
    stretches.push({ from, to, at: length, gainsLineFeed });
    length += to - from + Number(gainsLineFeed);
  }

  const copy = typeof units === "string" ? copyText(units, stretches) : copyBytes(units, stretches, length);
  const isAscii = block.isAscii || survey(copy, false).isAscii;
  const inSource = (offset: number): number => {
    const { from, at } = stretches.findLast((stretch) => stretch.at <= offset) as Stretch;
    return from + offset - at;
  };
  const finder: PlaceFinder = {
    place: (at) => locator().place(inSource(at)),
    text: (from, to) => locator().text(inSource(from), inSource(from) + to - from),
  };
  const gathered = new Block(copy, rows.length, { offsets: undefined }, isAscii, block.plan);
  return new RecordSpan(gathered, 0, rows.length, layout, () => finder, startsWithHeader);
}
