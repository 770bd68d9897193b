// One column of a grid -> kinds and values. The kernel reads every cell; hard numbers and dates are finished here.
import { getColumnsKernel } from "../../../engine/columns-kernel.js";
import { Kind } from "../../../engine/columns-layout.js";
import { MOST_FIELDS } from "../../options/options.js";
import { readDate } from "./dates.js";
import { type CellGrid, textAt } from "./grid.js";
import { baseOf, valuesOf } from "./table-arrays.js";

const MOST_PRINTED_DIGITS = 100;

function significantDigits(text: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(text.replace(/[.,]|e.*/gi, ""))?.[0] ?? "";
}

/** Whether `value` can be printed with the digits of `text`: in its shortest form, or to the same length. */
function keepsDigits(value: number, text: string): boolean {
  const digits = significantDigits(text);
  if (digits === significantDigits(`${value}`)) return true;
  return digits.length <= MOST_PRINTED_DIGITS && digits === significantDigits(value.toPrecision(digits.length));
}

function kindOfHard(kind: number, value: number, text: string): number {
  const rounded = keepsDigits(value, text) ? 0 : Kind.Rounded;
  if (!(kind & Kind.Integer) || Number.isSafeInteger(value)) return kind | rounded;
  const size = Math.abs(value);
  const fits = size < 2 ** 63 || (size === 2 ** 63 && BigInt.asIntN(64, BigInt(text)) === BigInt(text));
  return kind | rounded | (fits ? Kind.Long : Kind.Past64Bits);
}

/**
 * Fills in the values of `slot` from row `start` up to `end`, and gives all their kinds. Each cell's own
 * kind is left in the kernel's `kinds`, counted from `start`.
 */
export function readCells(grid: CellGrid, slot: number, start: number, end: number, notation: number): number {
  const kernel = getColumnsKernel();
  const { kinds, values } = kernel;
  const { from, positions, block } = grid;
  const count = end - start;
  const isStaged = block?.stage();
  // A selected column that the input lacks is read as one past the end of any record.
  const position = positions?.[slot] === -1 ? MOST_FIELDS : (positions?.[slot] ?? slot);
  let seen = isStaged ? kernel.readColumn(position, from + start, from + end, notation) : Kind.Unread;
  if (seen & (Kind.Unread | Kind.Hard)) {
    seen = 0;
    for (let i = 0; i < count; i++) {
      let kind = isStaged ? kinds[i] : Kind.Unread;
      if (kind & (Kind.Unread | Kind.Hard)) {
        const text = textAt(grid, start + i, slot) ?? "";
        if (kind & Kind.Unread) kind = kernel.readText(text, i, notation);
        if (kind & Kind.Hard && kind & Kind.Text) {
          values[i] = readDate(text, notation);
          kind = (kind & Kind.Dressed) | (values[i] > -Infinity ? Kind.Date : Kind.Text);
        } else if (kind & Kind.Hard) {
          values[i] = Number(text.replace(",", "."));
          kind = kindOfHard(kind ^ Kind.Hard, values[i], text);
        }
        kinds[i] = kind;
      }
      seen |= kind;
    }
  }
  copyValues(values, 0, valuesOf(grid, slot), baseOf(grid, slot) + start, count);
  return seen;
}

export function copyValues(source: Float64Array, from: number, target: Float64Array, at: number, count: number): void {
  // Wide input has grids of a row or two, where making a view costs more than the copy.
  if (count > 32) target.set(source.subarray(from, from + count), at);
  else for (let i = 0; i < count; i++) target[at + i] = source[from + i];
}
