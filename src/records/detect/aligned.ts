// Columns that are lined up under a header line, as `ps`, `df` and `kubectl` print them.
import { isValue } from "./text.js";

/** The lines under a header, by character. */
class Body {
  private readonly lines: readonly string[][];

  constructor(lines: readonly string[]) {
    this.lines = lines.map((line) => [...line]);
  }

  /** How many lines have something other than a space at `column`. */
  filledAt(column: number): number {
    return this.lines.filter((line) => (line[column] ?? " ") !== " ").length;
  }

  /** How many lines have a word that starts from `from` up to `to`. */
  startingIn(from: number, to: number): number {
    return this.lines.filter((line) => / [^ ]/.test(line.slice(from - 1, to).join(""))).length;
  }

  /** The last of the columns from `from` up to `to` that the fewest lines fill. */
  gutterIn(from: number, to: number): number {
    let gutter = to - 1;
    for (let column = gutter, least = Infinity; column >= from && least > 0; column--) {
      if (this.filledAt(column) >= least) continue;
      gutter = column;
      least = this.filledAt(column);
    }
    return gutter;
  }
}

/** The blank columns that part the table's. */
function guttersOf(header: string, body: Body): number[] {
  const gutters: number[] = [];
  // One unit for each character.
  const names = [...header].map((char) => (char === " " ? char : "x")).join("");
  for (const { index, 1: gap, 2: name } of names.matchAll(/( +)(x+)/g)) {
    const start = index + gap.length;
    const gutter = body.gutterIn(index, start);
    // The first column may have no name, as in `free`; and "Mounted on" is one name.
    const isColumn =
      index === 0
        ? body.filledAt(gutter) === 0 && gutter > 0 && body.filledAt(0) > 0
        : gap.length > 1 || body.startingIn(start, start + name.length) > body.filledAt(gutter);
    if (isColumn) gutters.push(gutter);
  }
  return gutters;
}

function widthsOf(gutters: readonly number[]): number[] {
  return [...gutters.map((gutter, i) => gutter - (gutters[i - 1] ?? 0)), 1];
}

/** The widths of the columns under the first line. The last column takes the rest, whatever its width. */
export function alignedWidths([header = "", ...lines]: readonly string[]): number[] {
  return widthsOf(guttersOf(header, new Body(lines)));
}

/** As `alignedWidths`, but only where the lines are clearly such a table. */
export function clearAlignedWidths([header, ...lines]: readonly string[]): number[] | undefined {
  const names = header.trim().split(/ +/);
  const isPadded =
    header.trim().includes("  ") || 2 * lines.filter((line) => /\S {2}/.test(line)).length > lines.length;
  if (!isPadded || header.includes("\t") || names.length > 100 || names.some(isValue)) return undefined;
  const body = new Body(lines);
  const gutters = guttersOf(header, body);
  const hasColumns =
    gutters.length >= (header.trim().includes("  ") ? 1 : 2) && 2 * (gutters.length + 1) >= names.length;
  const isLinedUp = gutters.every((gutter) => body.filledAt(gutter) <= 0.2 * lines.length);
  const isFilled = 2 * body.startingIn(gutters[0] + 1, Infinity) > lines.length;
  return hasColumns && isLinedUp && isFilled ? widthsOf(gutters) : undefined;
}

/** Whether the lines are records of fixed widths, which nothing in them marks. */
export function hasFixedWidths(lines: readonly string[]): boolean {
  return lines.length > 2 && lines.every((line) => line.length === lines[0].length && /\S {3,}\S/.test(line));
}
