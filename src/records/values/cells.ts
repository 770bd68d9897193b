// A span's cells -> strings.
import { getKernel } from "../../engine/kernel.js";
import { Slot } from "../../engine/layout.js";
import { cutValue, type Offsets } from "../../engine/offsets.js";
import { LEAST_ROWS, Repeats } from "../../engine/repeats.js";
import type { RecordLayout, RecordSpan } from "../header/span.js";
import { fieldCount } from "../scan/block.js";

/** All that it takes to turn cells into strings. */
export interface Cells extends Pick<Offsets, "cells" | "rows" | "cuts"> {
  readonly text: string;
  /** The length of the list of cuts. */
  readonly cutWords: number;
  readonly replacements: readonly string[];
  /** The values of the cells whose start is inverted. */
  readonly repeated: readonly string[];
}

/** Looking up more columns than these would take longer than there are rows in a window to gain by. */
const MOST_LOOKED_UP = 256;

const repeatsOfLayouts = /* @__PURE__ */ new WeakMap<RecordLayout, Repeats>();

function markRepeats({ block, from, to, layout }: RecordSpan, text: string): readonly string[] {
  const kernel = getKernel();
  let repeats = repeatsOfLayouts.get(layout);
  if (!repeats) {
    const length = Math.min(fieldCount(kernel, to - 1), MOST_LOOKED_UP);
    repeats = new Repeats(layout.selection?.positions ?? Array.from({ length }, (_, i) => i));
    repeatsOfLayouts.set(layout, repeats);
  }
  repeats.mark(kernel, text, block.isAscii, from, to);
  return repeats.values;
}

/** The result is good until the kernel is next used. */
export function cellsOf(span: RecordSpan): Cells {
  const decoded = span.block.asText();
  const { text, replacements } = decoded;
  const kernel = decoded.stageUnlessCopied() ? getKernel() : undefined;
  const { cells, rows, cuts } = kernel ?? decoded.offsets;
  const cutWords = kernel ? 3 * kernel.state[Slot.CutCount] : cuts.length;
  const repeated = kernel && span.to - span.from >= LEAST_ROWS ? markRepeats(span, text) : [""];
  return { cells, rows, cuts, text, cutWords, replacements, repeated };
}

export function valueAt(source: Cells, cell: number): string | null {
  const start = source.cells[2 * cell];
  if (start < 0) return source.repeated[~start];
  const end = source.cells[2 * cell + 1];
  return end >= 0 ? source.text.slice(start, end) : valueWithCuts(source, start, ~end);
}

export function valueWithCuts(
  { text, cuts, cutWords, replacements }: Cells,
  start: number,
  end: number,
): string | null {
  return cutValue(text, start, end, cuts, cutWords, replacements);
}
