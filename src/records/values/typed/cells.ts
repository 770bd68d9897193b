// One column of a grid -> kinds and values. The kernel reads every cell; hard numbers and dates are finished here.
import { getColumnsKernel } from "../../../engine/columns-kernel.js";
import { Kind, Notation } from "../../../engine/columns-layout.js";
import { MOST_FIELDS } from "../../options/options.js";
import { readNonFinite, toPlainNumber } from "./amounts.js";
import { readDate } from "./dates.js";
import { type CellGrid, textAt } from "./grid.js";
import { readSpelledDate } from "./spelled-dates.js";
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

function finishNumber(text: string, index: number, kind: number): number {
  if (!(kind & Kind.Hard)) return kind;
  const { values } = getColumnsKernel();
  values[index] = Number(text.replace(",", "."));
  return kindOfHard(kind ^ Kind.Hard, values[index], text);
}

function finishAmount(text: string, index: number, notation: number): number {
  const kernel = getColumnsKernel();
  const plain = toPlainNumber(text, notation);
  if (plain) {
    const kind = finishNumber(plain.text, index, kernel.readText(plain.text, index, Notation.Point));
    return kind & Kind.Text ? Kind.Text : (kind & ~Kind.Marks) | plain.mark;
  }
  const value = readNonFinite(text);
  if (value === undefined) return Kind.Text;
  kernel.values[index] = value;
  return Number.isNaN(value) ? Kind.NotANumber : Kind.Real;
}

function finishDate(text: string, index: number, kind: number, notation: number): number {
  const plain = readDate(text, notation);
  const { time, isCut } =
    Number.isNaN(plain) && notation & Notation.SpelledDates
      ? readSpelledDate(text, notation)
      : { time: plain, isCut: false };
  getColumnsKernel().values[index] = time;
  return (kind & Kind.Dressed) | (Number.isNaN(time) ? Kind.Text : Kind.Date | (isCut ? Kind.Rounded : 0));
}

/** The kinds of cell that the kernel does not have the last word on. */
function unfinishedKinds(notation: number): number {
  if (notation & Notation.SpelledDates) return ~(Kind.Empty | Kind.Dash | Kind.Date | Kind.Dressed);
  return Kind.Unread | Kind.Hard | (notation & Notation.Amounts ? Kind.Text : 0);
}

/** Reads one cell into the kernel's `values[index]`, and gives its kind. `found` is what the kernel made of it. */
export function readCell(text: string, index: number, notation: number, found: number = Kind.Unread): number {
  const kind = found & Kind.Unread ? getColumnsKernel().readText(text, index, notation) : found;
  if (!(kind & unfinishedKinds(notation))) return kind;
  if (kind & Kind.Text && notation & Notation.Amounts) return finishAmount(text, index, notation);
  if (kind & Kind.Text || notation & Notation.SpelledDates) return finishDate(text, index, kind, notation);
  return finishNumber(text, index, kind);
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
  const unfinished = unfinishedKinds(notation);
  if (seen & unfinished) {
    seen = 0;
    for (let i = 0; i < count; i++) {
      const kind = isStaged ? kinds[i] : Kind.Unread;
      if (kind & unfinished) kinds[i] = readCell(textAt(grid, start + i, slot) ?? "", i, notation, kind);
      seen |= kinds[i];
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
