// How much a trial looks like a table.
import { isValue } from "./text.js";
import type { Trial } from "./trial.js";

/** What a wrong split leaves in cells: another delimiter, or a quote at an edge. A comma in prose is none. */
const LEFTOVER = /[\t;|~^]|,(?! )|^\s*"|"$/;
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

/** `limit` is the field, from 1, that is free text. */
export function scoreOf(trial: Trial, limit: number | undefined): Score {
  let unsplitAbove = 0;
  while (unsplitAbove < trial.rows && trial.widthOf(unsplitAbove) < 2) unsplitAbove++;
  let [seen, credit, values, quoted] = [0, 0, 0, 0];
  for (let row = unsplitAbove; row < trial.rows && seen < MOST_SCORED_CELLS; row++) {
    for (const [field, cell] of trial.cells(row).entries()) {
      if (field + 1 === limit) break;
      seen++;
      if (trial.isQuoted(row, field)) quoted++;
      else if (isValue(cell)) values++;
      else if (!LEFTOVER.test(cell)) credit += 0.8;
      // Text seldom holds a tab.
      else if (!cell.includes("\t")) credit += 0.25;
    }
  }
  seen ||= 1;
  return {
    shape: shapeOf(trial, unsplitAbove),
    cells: (credit + values + quoted) / seen,
    values: values / seen,
    quoted: quoted / seen,
    unsplitAbove,
  };
}
