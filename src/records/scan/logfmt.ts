// What a logfmt log has besides keys and values: colour codes, and lines of prose such as a panic's.
import type { Units } from "../../engine/kernel.js";
import type { Offsets } from "../../engine/offsets.js";
import { unitAt } from "../input/input.js";
import { firstCell, type LogRules } from "./block.js";

const [ESCAPE, QUOTE, EQUALS, BRACKET, LETTER_M] = [27, 34, 61, 91, 109];

function isParameter(unit: number): boolean {
  return (unit >= 48 && unit <= 57) || unit === 59;
}

/** Moves past the colour codes that start at `at`. */
function afterColours(units: Units, at: number): number {
  while (unitAt(units, at) === ESCAPE && unitAt(units, at + 1) === BRACKET) {
    let last = at + 2;
    while (isParameter(unitAt(units, last))) last++;
    if (unitAt(units, last) !== LETTER_M) break;
    at = last + 1;
  }
  return at;
}

/** Moves back over the colour codes that end at `at`. */
function beforeColours(units: Units, at: number, start: number): number {
  while (at > start && unitAt(units, at - 1) === LETTER_M) {
    let bracket = at - 2;
    while (isParameter(unitAt(units, bracket))) bracket--;
    if (bracket <= start || unitAt(units, bracket) !== BRACKET || unitAt(units, bracket - 1) !== ESCAPE) break;
    at = bracket - 1;
  }
  return at;
}

export const LOGFMT_RULES: LogRules = {
  entry: "line of keys and values",

  /** Takes colour codes off the ends of unquoted keys and values. */
  mend(units: Units, offsets: Offsets, length: number): undefined {
    if (!(typeof units === "string" ? units.includes("\x1b") : units.includes(ESCAPE))) return;
    const { cells } = offsets;
    for (let word = 0; word < 2 * firstCell(offsets, length); word += 2) {
      if (cells[word + 1] <= cells[word] || unitAt(units, cells[word] - 1) === QUOTE) continue;
      cells[word] = afterColours(units, cells[word]);
      cells[word + 1] = beforeColours(units, cells[word + 1], cells[word]);
    }
  },

  /** A key may stand alone as a flag, but not most of a line's, from its first on. */
  isStray(units: Units, offsets: Offsets, row: number): boolean {
    const { cells, rows } = offsets;
    const first = firstCell(offsets, row);
    let lead = 0;
    for (let key = first; key < rows[3 * row]; key += 2) {
      const end = cells[2 * key + 1];
      const hasValue =
        end < 0 || unitAt(units, afterColours(units, end + Number(unitAt(units, end) === QUOTE))) === EQUALS;
      if (hasValue && key === first) return false;
      lead += hasValue ? -1 : 1;
    }
    return lead > 0;
  },
};
