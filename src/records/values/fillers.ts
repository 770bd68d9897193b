// The loop from a span's cells to its rows or objects. Where code may be generated, each shape of record gets a loop
// of its own: a literal is allocated and filled in one step, and its cells lie at constant offsets.
import { RecentCache } from "../../dialect/cache.js";
import { LEAST_ROWS } from "../../engine/repeats.js";
import type { RecordLayout } from "../header/span.js";
import { fieldCount, firstCell } from "../scan/block.js";
import { type Cells, valueWithCuts } from "./cells.js";
import { fitLiteral, generate, mayGenerate, objectLiteral, WIDEST_LITERAL } from "./generated-code.js";

/** Puts the records from `from` up to `to` into `out`, from `at` on. */
export type Filler<Made> = (source: Cells, from: number, to: number, out: Made[], at: number) => void;

/**
 * It leaves each record of another shape to `plain`. It has no steps before its loop: V8 would optimise it without
 * having seen them run, and then start again.
 */
type GeneratedFiller = <Made>(
  read: typeof valueWithCuts,
  plain: Filler<Made>,
  source: Cells,
  text: string,
  cells: Int32Array,
  rows: Int32Array,
  repeated: readonly string[],
  word: number,
  row: number,
  to: number,
  out: Made[],
  at: number,
) => void;

const PARAMETERS = "plain, source, text, cells, rows, repeated, word, row, to, out, at";

/** The length of a filler's code up to which it is worth keeping after its reading. */
const LONGEST_KEPT = 1 << 15;

const fillersByCode = /* @__PURE__ */ new RecentCache<GeneratedFiller | undefined>();
/** One pipeline owns a layout, so its records are all rows or all objects. */
const fillersByLayout = /* @__PURE__ */ new WeakMap<RecordLayout, GeneratedFiller | undefined>();

/** `valueAt`, spelled out: an engine would inline only so many calls of it. */
function valueCode(position: number, index: number): string {
  if (position < 0) return `const v${index} = null;`;
  return `start = cells[word + ${2 * position}]; end = cells[word + ${2 * position + 1}];
    const v${index} = start < 0 ? repeated[~start] : end >= 0 ? text.slice(start, end) : read(source, start, ~end);`;
}

/** `width` is that of a whole record. With `names`, the records are objects. */
function generatedFiller(
  { selection }: RecordLayout,
  width: number,
  names?: readonly string[],
): GeneratedFiller | undefined {
  if ((selection?.positions.length ?? width) > WIDEST_LITERAL || (names && !fitLiteral(names))) return undefined;
  const positions = selection?.positions ?? Array.from({ length: width }, (_, position) => position);
  const isOtherShape = selection ? `next - word <= ${2 * Math.max(-1, ...positions)}` : `next - word !== ${2 * width}`;
  const code = `for (let next = 0, start, end; row < to; row++, word = next) {
      next = 2 * rows[3 * row];
      if (${isOtherShape}) { plain(source, row, row + 1, out, at++); continue; }
      ${positions.map(valueCode).join("")}
      out[at++] = ${names ? objectLiteral(names) : `[${positions.map((_, index) => `v${index}`)}]`};
    }`;
  const compile = (): GeneratedFiller | undefined => generate(PARAMETERS, code);
  return code.length > LONGEST_KEPT ? compile() : fillersByCode.get(code, compile);
}

/** Adds to `out` what `plain` would make of the records from `from` up to `to`. `names` are those of its objects. */
export function addRecords<Made>(
  layout: RecordLayout,
  source: Cells,
  from: number,
  to: number,
  out: Made[],
  plain: Filler<Made>,
  names?: readonly string[],
): void {
  const isWorthIt = to - from >= LEAST_ROWS && mayGenerate();
  if (isWorthIt && !fillersByLayout.has(layout)) {
    fillersByLayout.set(layout, generatedFiller(layout, names?.length ?? fieldCount(source, to - 1), names));
  }
  const generated = isWorthIt && fillersByLayout.get(layout);
  // Lengthening the list at once costs less than a `push` for each item.
  const at = out.length;
  out.length += to - from;
  const { text, cells, rows, repeated } = source;
  const word = 2 * firstCell(source, from);
  if (generated) generated(valueWithCuts, plain, source, text, cells, rows, repeated, word, from, to, out, at);
  else plain(source, from, to, out, at);
}
