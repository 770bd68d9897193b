// The second look at a sample. Any text can be split somehow, so the best split may still be garbage.
import type { Usage } from "../options/usage.js";
import type { Detected } from "../scan/format.js";
import { clearAlignedWidths, hasFixedWidths } from "./aligned.js";
import { type EntryLog, entryLogOf } from "./entries.js";
import {
  cutsTimes,
  hasHeaderRow,
  hasSign,
  isProse,
  isSplitAtBlanks,
  isTable,
  joinsEntries,
  openAlike,
  startsWithEntry,
} from "./log-signs.js";
import { isLtsv } from "./logs.js";
import { CLOCK_TIME, linesOf } from "./text.js";
import { type Sample, type Trial, untitled } from "./trial.js";

/** The best reading of a sample as a table. */
export interface TableReading {
  readonly trial: Trial;
  readonly given: Sample["given"];
  readonly headerRow: number;
  readonly detected: Detected;
}

const MOST_EXAMPLE_KEYS = 12;

/** A pattern that fits `line`, and gives a key to each of its words up to the time. */
function examplePattern(line: string): string {
  const words = line.match(/[^ ]* +/g)?.slice(0, MOST_EXAMPLE_KEYS) ?? [];
  const time = words.findIndex((word) => CLOCK_TIME.test(word));
  const keys = words
    .slice(0, time < 0 ? 2 : time + 1)
    .map((word, i) => `%{${i === time ? "time" : `field${i + 1}`}${word.endsWith("  ") ? "->" : ""}} `);
  return `${keys.join("")}%{message}`;
}

function wholeLines(line: string): Detected {
  return { ...untitled({ dialect: "lines" }, "none"), examplePattern: examplePattern(line) };
}

/** A log's split as it is, but with every entry a record of its own. */
function asSplit({ trial, detected }: TableReading, hasBanner: boolean): Detected {
  const mended = joinsEntries(trial) ? { ...detected, quote: null } : detected;
  return hasBanner && trial.width === 1
    ? mended
    : { ...mended, header: "none", titleLines: hasBanner ? detected.titleLines : 0 };
}

/** Gives `undefined` unless the lines are set out in columns that splitting gets wrong. */
function alignedReading({ trial, headerRow }: TableReading, lines: string[], usage: Usage): Detected | undefined {
  const isRight = isSplitAtBlanks(trial)
    ? usage === "rows" || headerRow > 0 || trial.evenRows === trial.rows
    : trial.width > 1 && /^[,;|\t]/.test(trial.candidate.delimiter ?? "") && trial.widthOf(headerRow) > 1;
  if (isRight || usage === "positions" || lines.length < 2) return undefined;
  const widths = hasSign(lines[0]) ? undefined : clearAlignedWidths(lines);
  if (widths) return { ...untitled({ dialect: "aligned" }, "likely"), widths };
  return hasFixedWidths(lines) && !lines.some(hasSign) ? untitled({ dialect: "lines" }, "none") : undefined;
}

function areAlikeSentences(trial: Trial, lines: readonly string[]): boolean {
  const isRagged = trial.evenRows < 0.9 * trial.rows && trial.cells(0)[0].includes(" ");
  return (trial.width === 1 || isRagged) && lines.length > 1 && openAlike(lines);
}

/** Bars are never quoted, so a later one belongs to the message that ends each line. */
function withMessageWhole(table: TableReading, usage: Usage): Detected {
  const { trial } = table;
  const isBarred = usage === "names" && trial.candidate.delimiter === "|" && trial.evenRows === trial.rows;
  const endings = isBarred ? trial.lines().map((line) => line.slice(line.lastIndexOf("|") + 1).trim()) : [];
  const endsWithMessage = 2 * endings.filter((ending) => /^[a-z[].* /i.test(ending)).length > trial.rows;
  return { ...asSplit(table, false), limit: endsWithMessage ? trial.width : undefined };
}

/** Whether lines that fit no format are a log all the same. */
function isUnknownLog({ trial, detected }: TableReading, lines: readonly string[]): boolean {
  const entries = lines.filter((line) => hasSign(line) && isProse(line)).length;
  if ((trial.width === 1 && detected.header === "none") || areAlikeSentences(trial, lines)) return true;
  // Some cells of a single column may have a sign.
  const mayBeName = trial.width === 1 && /^\w+(?: \w+){0,2}$/.test(lines[0]);
  return entries >= Math.max((mayBeName ? 0.7 : 0.3) * lines.length, Math.min(2, lines.length));
}

/** `log` is the format that fits, if any. */
function logReading(table: TableReading, log: EntryLog | undefined, lines: string[], usage: Usage): Detected {
  const { trial, given } = table;
  const { delimiter, limit } = given;
  const keepsSplit =
    usage === "rows" ? isSplitAtBlanks(trial) : usage === "positions" && !(delimiter === undefined && cutsTimes(trial));
  if (keepsSplit) return asSplit(table, !hasSign(lines[0]) && !openAlike(lines));
  if (limit !== undefined) return untitled({ dialect: "clf" }, "none");
  if (log && usage !== "positions") return untitled({ dialect: log.dialect }, "none");
  return wholeLines(lines.find(hasSign) ?? lines[0]);
}

/** Gives a log's or an aligned table's reading, or else the table's. The sample includes leading `#` lines. */
export function reconsider(table: TableReading, { text, isWhole }: Sample, usage: Usage): Detected {
  const { trial, headerRow, detected } = table;
  const lines = linesOf(text);
  if (!isWhole && lines.length > 1 && !/[\r\n]/.test(text[text.length - 1])) lines.pop();
  if (isLtsv(text, lines.length))
    return usage === "names" ? untitled({ dialect: "ltsv" }, "none") : asSplit(table, false);
  const aligned = alignedReading(table, lines, usage);
  if (aligned) return aligned;
  if (!lines.some(hasSign)) {
    return areAlikeSentences(trial, lines) ? logReading(table, undefined, lines, usage) : detected;
  }

  if (!isTable(trial, headerRow)) {
    const log = entryLogOf(text, lines.length);
    return log || isUnknownLog(table, lines) ? logReading(table, log, lines, usage) : detected;
  }
  if (!hasSign(lines[0]) || hasHeaderRow(trial, headerRow, 0)) return detected;
  // Many loggers set their time and level apart with tabs or bars.
  const mayBeLog = usage === "names" && /^[\t|]/.test(trial.candidate.delimiter ?? "");
  const log = mayBeLog ? entryLogOf(text, lines.length) : undefined;
  if (log?.hasLevels) return untitled({ dialect: log.dialect }, "none");
  return startsWithEntry(trial) || detected.header === "none" ? withMessageWhole(table, usage) : detected;
}
