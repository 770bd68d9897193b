// Tells titles, the header and data apart.
import { countLineEnds, isSpaced, isValue } from "./text.js";
import type { Trial } from "./trial.js";

/** `"names"`: text above typed values. `"data"`: values above values. `"text"`: nothing tells. */
export type RowKind = "names" | "text" | "data";

const ROWS_COMPARED = 12;
const YEAR = /^(?:19|20)\d\d$/;

function filledCells(trial: Trial, row: number): number {
  return trial.cells(row).filter((cell) => cell.trim() !== "").length;
}

export function kindOf(trial: Trial, row: number): RowKind {
  const below: string[][] = [];
  for (let i = row + 1; i < trial.rows && i <= row + ROWS_COMPARED; i++) below.push(trial.cells(i));
  let votes = 0;
  for (const [i, head] of trial.cells(row).entries()) {
    const column = below.map((cells) => cells[i]).filter((cell) => cell?.trim());
    if (head.trim() === "" || 2 * column.filter(isValue).length < column.length) continue;
    // Years name columns too.
    const isName = !isValue(head) || (YEAR.test(head) && column.length > 0 && !column.some((cell) => YEAR.test(cell)));
    if (!isName) votes--;
    else if (column.length > 0) votes++;
  }
  return votes > 0 ? "names" : votes < 0 ? "data" : "text";
}

/** As `kindOf` gives `"data"`, but quick for a row of names. */
export function looksLikeData(trial: Trial, row: number): boolean {
  return row < trial.rows && trial.cells(row).some(isValue) && kindOf(trial, row) === "data";
}

/**
 * Whether a first row as wide as the table still stands above its header: it is wide by its punctuation, as
 * "Sales, by region" is, or has only a few labels for groups of columns.
 */
function startsWithCaption(trial: Trial, filled: number): boolean {
  const mark = trial.candidate.delimiter;
  const isSentence =
    (mark === "," || mark === ";") && isSpaced(trial.raw(0), mark) && !trial.raw(1).includes(`${mark} `);
  const names = trial.cells(1);
  const labelsGroups = 2 * filled <= names.length && !names.includes("");
  return (isSentence || labelsGroups) && !names.some(isValue) && kindOf(trial, 1) === "names";
}

/** Whether an empty line or a blank row stands above `row`. */
function isSetApart(trial: Trial, row: number): boolean {
  return countLineEnds(trial.gapAfter(row - 1)) > 1 || filledCells(trial, row - 1) === 0;
}

/** The header below titles and lines of a key and a value, which may outnumber the table's rows. 0 if there is none. */
function headerBelowKeys(trial: Trial): number {
  let [widest, longRows] = [0, 0];
  for (let row = 0; row < trial.rows - 1; row++) {
    const cells = trial.cells(row);
    const filled = filledCells(trial, row);
    const isApart = row > 0 && isSetApart(trial, row);
    // In two columns, only the rows above can tell a header from one more key.
    const mayBeHeader = filled > 2 || (filled === 2 && isApart && trial.width === 2 && trial.cells(0).some(isValue));
    const isEven = trial.widthOf(row + 1) === trial.widthOf(row) && filled >= cells.length - 1;
    const standsOut = longRows === 0 || (isApart && filled > widest);
    if (row > 0 && mayBeHeader && standsOut && isEven && !cells.some(isValue)) {
      const kind = kindOf(trial, row);
      if (kind === "names" || (kind === "text" && isApart && filled > 2 && trial.widthOf(0) < cells.length)) return row;
    }
    // A few values may have a unit beside them.
    if (filled > 2) longRows++;
    if (2 * longRows > row || isValue(cells[0] ?? "")) break;
    widest = Math.max(widest, filled);
  }
  return 0;
}

/** Whether every record is one field wider than the header, by a first field that tells it from the others. */
export function hasRowNames(trial: Trial, headerRow: number): boolean {
  const records = trial.rows - headerRow - 1;
  if (records < 2 || trial.evenRows !== records || trial.widthOf(headerRow) !== trial.width - 1) return false;
  const table = trial.table().slice(headerRow + 1);
  // A delimiter at the end of each record adds no column.
  const endsEmpty = trial
    .lines()
    .every((line, row) => row <= headerRow || line.endsWith(trial.candidate.delimiter ?? " "));
  return trial.width > 2 && !endsEmpty && new Set(table.map(([name]) => name)).size === records;
}

/** The number of the row that holds the names: 0, unless the rows above it can only be titles. */
export function findHeader(trial: Trial): number {
  const { rows, width } = trial;
  if (width === 1 || rows < 2) return 0;
  const belowKeys = headerBelowKeys(trial);
  if (belowKeys > 0) return belowKeys;
  const firstFilled = filledCells(trial, 0);
  if (firstFilled > 1 && trial.widthOf(0) >= width) return Number(startsWithCaption(trial, firstFilled));
  // An index column has no name.
  if (width === 2 && firstFilled === 1 && trial.cells(0)[0] === "") return 0;
  const firstRow = (accepts: (row: number) => boolean): number => {
    for (let row = 0; row < rows; row++) if (accepts(row)) return row;
    return 0;
  };

  // Above a sure header there may be notes of a few cells. A row that is one field short is R's kind of header.
  const full = firstRow(
    (row) => trial.widthOf(row) >= width && filledCells(trial, row) > Math.max(1, 0.6 * Math.min(width, 40)),
  );
  const isNote = firstFilled < 2 || 2 * trial.widthOf(0) <= width || /^[^"]*[,;] /.test(trial.raw(0));
  const next = firstRow((row) => filledCells(trial, row) > 1);
  const hasValuesAbove =
    next > 0 && next < full && kindOf(trial, next) === "names" && 2 * filledCells(trial, next) > width;
  if (full > 0 && isNote && !hasValuesAbove && kindOf(trial, full) === "names") return full;

  if (next === 0 || trial.widthOf(next) < width - 1) return 0;
  const kind = kindOf(trial, next);
  if (kind !== "text") return kind === "names" ? next : 0;
  // With text below, `name,,` may as well be a header that has empty cells.
  const names = trial.cells(next);
  if (next === rows - 1 || names.some(isValue) || new Set(names).size < names.length) return 0;
  if (trial.evenRows < 0.8 * (rows - next)) return 0;
  const isApart = next > 1 || isSetApart(trial, 1);
  const isPhrase = /\S \S/.test(trial.cells(0)[0]);
  return isApart || trial.widthOf(0) === 1 || (isPhrase && width > 2) ? next : 0;
}

/**
 * How many of the `#` lines above a table are comments. The others are as wide as the table, and so are its
 * header or its first records.
 */
export function countComments(marked: Trial, table: Trial): number {
  const kind = table.rows > 0 ? kindOf(table, 0) : "text";
  let comments = marked.rows;
  for (; comments > 0 && kind !== "names"; comments--) {
    const width = marked.widthOf(comments - 1);
    const fits = width === table.width || (kind === "data" && width > 1 && width === table.width - 1);
    const isProse = /^#+(?: |$)/.test(marked.raw(comments - 1)) && width === 1 && kind === "text";
    if (!fits || isProse) break;
    if (kind === "data" && !marked.cells(comments - 1).some(isValue)) return comments - 1;
  }
  return comments;
}
