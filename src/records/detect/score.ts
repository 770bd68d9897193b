// How much a trial looks like a table.
import { isValue } from "./text.js";
import type { Trial } from "./trial.js";

/** What a wrong split leaves in cells: another delimiter, or a quote without its partner. A comma in prose is none. */
const LEFTOVER = /[\t;|~^]|,(?! )|^\s*["']|["']$| "[^"]*$/;
const MOST_SCORED_CELLS = 400;

export interface Score {
  /** From 0 to 1: how far the rows are split, equally wide, and free of quoting faults. */
  readonly shape: number;
  /** From 0 to 1: how far the cells look whole. */
  readonly cells: number;
  /** The share of cells that are typed values. */
  readonly values: number;
  /** The share of cells that are in quotes. */
  readonly quoted: number;
  /** The rows above the first that is split. */
  readonly unsplitAbove: number;
}

export interface Scored extends Score {
  readonly trial: Trial;
}

function shapeOf(trial: Trial, unsplitAbove: number): number {
  let credit = 0;
  // Titles are common, so they weigh little, though a delimiter that the first line lacks is the less likely.
  let weight = 0.2 * unsplitAbove;
  for (let row = unsplitAbove; row < trial.rows; row++) {
    const width = trial.widthOf(row);
    if (width > 1) credit += width === trial.width ? 1 : 0.6;
    if (width > 1 || trial.raw(row)[0] !== "#") weight++;
  }
  return credit && (credit / (weight + trial.faults)) * (unsplitAbove > 0 ? 0.85 : 1);
}

function creditOfText(cell: string): number {
  if (!LEFTOVER.test(cell)) return 0.8;
  // Text seldom holds a tab.
  return cell.includes("\t") ? 0 : 0.25;
}

/** `limit` is the field, from 1, that is free text. */
export function scoreOf(trial: Trial, limit: number | undefined): Score {
  let unsplitAbove = 0;
  while (unsplitAbove < trial.rows && trial.widthOf(unsplitAbove) < 2) unsplitAbove++;
  let [seen, credit, weights, values, quoted] = [0, 0, 0, 0, 0];
  for (let row = unsplitAbove; row < trial.rows && seen < MOST_SCORED_CELLS; row++) {
    const cells = trial.cells(row);
    for (const [field, cell] of cells.entries()) {
      if (field + 1 === limit) break;
      const isQuoted = trial.isQuoted(row, field);
      const isTyped = !isQuoted && isValue(cell);
      // Lists inside a cell come late in a row, so its first cell tells most, however many pieces follow.
      const weight = field === 0 ? Math.max(1, cells.length / 4) : 1;
      seen++;
      quoted += Number(isQuoted);
      values += Number(isTyped);
      weights += weight;
      credit += weight * (isQuoted || isTyped ? 1 : creditOfText(cell));
    }
  }
  seen ||= 1;
  return {
    shape: shapeOf(trial, unsplitAbove),
    cells: credit && credit / weights,
    values: values / seen,
    quoted: quoted / seen,
    unsplitAbove,
  };
}
