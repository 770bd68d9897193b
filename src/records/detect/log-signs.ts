// What tells the lines of a log from the rows of a table, whichever system wrote them.
import { MONTHS, WEEKDAYS, ZONES } from "../../dialect/logs/times.js";
import { CLOCK_TIME, isValue, linesOf, MILLISECONDS } from "./text.js";
import type { Trial } from "./trial.js";

/** A time of day, a level, seconds since 1970 or since the machine started, or a colour code. */
const SIGN =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with one
  /\d:\d\d:\d\d|\d[-/]\d\d[ T]\d\d:\d\d(?::\d\d)?|\b(?:TRACE|DEBUG|INFO|NOTICE|WARN(?:ING)?|ERROR|SEVERE|CRITICAL|FATAL)\b|[[<](?:debug|info|notice|warn(?:ing)?|error)[\]>]|^(?:debug|info|warn|error): |(?:^|[ [])1\d{9}(?:\.\d+|\d{3})?[ \]]|^(?:<\d>)?\[ *\d+\.\d{3,}\]|\x1b\[[\d;]*m|^\d{6} \d{6} /;
const LEVEL = /\b(?:trace|debug|info|notice|warn(?:ing)?|error|fatal)\b/i;
const WORD = /[a-z\x80-\uffff]{2,}/gi;
/** How far into a line a sign may be. */
const HEAD_LENGTH = 200;
/** As in the logs of firewalls and web servers. */
const MANY_FIELDS = 10;

export function hasSign(line: string): boolean {
  return SIGN.test(line.slice(0, HEAD_LENGTH));
}

function countWords(text: string): number {
  const ofTimes = ` ${MONTHS} ${WEEKDAYS} ${ZONES} `;
  return (text.match(WORD) ?? []).filter((word) => !ofTimes.includes(` ${word.toLowerCase()} `)).length;
}

/** Whether `text` has a sign among words, where a table's cell would have it alone. */
export function isProse(text: string): boolean {
  // The second is how JavaScript prints a zone.
  const [before, ...after] = text.replace(/\([^()]* Time\)$/, "").split(SIGN);
  const isTimed = CLOCK_TIME.test(text);
  const following = countWords(after.join(" "));
  return after.length > 0 && (following > Number(!isTimed && !/[:[]/.test(text)) || countWords(before) > 3);
}

function rowsOf(trial: Trial, from: number): number[] {
  return Array.from({ length: trial.rows - from }, (_, i) => from + i);
}

export function isSplitAtBlanks({ candidate, width }: Trial): boolean {
  return width > 1 && (candidate.delimiter ?? " ") === " ";
}

export function cutsTimes(trial: Trial): boolean {
  const { delimiter = " " } = trial.candidate;
  // A semicolon is inside many colour codes.
  const time =
    delimiter === ";" ? /\[\d+;[\d;]+m/ : delimiter === "," ? MILLISECONDS : delimiter === ":" ? /\d:\d\d/ : undefined;
  const isCut = (row: number): boolean =>
    !!time?.test(trial.raw(row)) && !trial.cells(row).some((cell) => time.test(cell));
  return trial.width > 1 && rowsOf(trial, 0).some(isCut);
}

/** Whether a quote is left open, or takes a later line with a sign into its field. In sound CSV, that is meant. */
export function joinsEntries(trial: Trial): boolean {
  if (trial.hasOpenQuote) return true;
  if (trial.faults === 0 && trial.width > 1 && /^[,;]/.test(trial.candidate.delimiter ?? "")) return false;
  return trial.lines().some((raw) => linesOf(raw).filter(hasSign).length > 1);
}

/** Whether most lines are sentences that open with the same marks as the first, which a header would not. */
export function openAlike(lines: readonly string[]): boolean {
  const openingOf = (line: string): string | undefined =>
    /^(?:a? ?[[(<:/|#@]){2}/.exec(line.slice(0, HEAD_LENGTH).replace(/[\w.-]+/g, "a"))?.[0];
  const opening = openingOf(lines[0]);
  const isAlike = (line: string): boolean =>
    openingOf(line) === opening && /\S +\S+ +\S/.test(line.slice(0, HEAD_LENGTH));
  return (
    opening !== undefined && lines.length > 1 && isAlike(lines[0]) && lines.filter(isAlike).length > 0.6 * lines.length
  );
}

function hasMessage(cells: readonly string[]): boolean {
  return cells.some((cell) => LEVEL.test(cell) || countWords(cell) > 2);
}

/** Whether the row above the others names as many columns as most of them have. */
export function hasHeaderRow(trial: Trial, headerRow: number, share: number): boolean {
  const { rows, width, evenRows } = trial;
  if (width === 1 || evenRows < share * (rows - headerRow)) return false;
  // R's header is one field short.
  const isWide = trial.widthOf(headerRow) >= width - Number(!isSplitAtBlanks(trial) && width > 2);
  return isWide && (!hasSign(trial.raw(headerRow)) || (headerRow + 1 < rows && !hasSign(trial.raw(headerRow + 1))));
}

/** Whether the trial is a table, though lines have signs: each then has a cell to itself, or there are few. */
export function isTable(trial: Trial, headerRow: number): boolean {
  const { width, evenRows } = trial;
  if (width === 1) return trial.rows > 1 && /^"?[a-z_]\w*"?$/i.test(trial.raw(0)) && !hasSign(trial.raw(0));
  const rows = rowsOf(trial, headerRow);
  const signed = rows.filter((row) => hasSign(trial.raw(row)));
  const split = signed.filter((row) => trial.widthOf(row) > 1);
  if (signed.length > 1 && split.length === 0) return false;
  if (hasHeaderRow(trial, headerRow, 0.9)) return true;
  if (cutsTimes(trial)) return false;
  const isEven = evenRows >= 0.9 * rows.length;
  if (isSplitAtBlanks(trial)) {
    const cells = rows.flatMap((row) => trial.cells(row));
    return isEven && cells.filter(isValue).length >= 0.7 * cells.length && !LEVEL.test(trial.raw(headerRow));
  }
  if (hasHeaderRow(trial, headerRow, width > 2 ? 0.5 : 0.7)) return true;
  if (signed.length < 0.3 * rows.length && signed[0] !== headerRow && evenRows >= 0.6 * rows.length) return true;
  const standsAlone = (row: number): boolean => {
    const field = trial.cells(row).findIndex(hasSign);
    return field < 0 || trial.isQuoted(row, field) || !isProse(trial.cells(row)[field]);
  };
  const { delimiter = "" } = trial.candidate;
  const first = trial.raw(signed[0] ?? headerRow);
  const isPunctuated = /^[,;|\t]/.test(delimiter)
    ? !isEven && first.includes(`${delimiter} `) && hasMessage(trial.cells(headerRow))
    : first.includes(` ${delimiter}`);
  return !isPunctuated && 2 * split.filter(standsAlone).length > signed.length;
}

/** Whether a table's first row is an entry like the next: it has a time, and a level, a message or many fields. */
export function startsWithEntry(trial: Trial): boolean {
  const timeFieldOf = (row: number): number =>
    trial.cells(row).findIndex((cell) => CLOCK_TIME.test(cell) || /^1\d{9}\b/.test(cell));
  if (trial.rows === 0 || timeFieldOf(0) < 0 || (trial.rows > 1 && timeFieldOf(0) !== timeFieldOf(1))) return false;
  return trial.width >= MANY_FIELDS || hasMessage(trial.cells(0));
}
