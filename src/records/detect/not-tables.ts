// The second look at a sample. Any text can be split somehow, so the best split may still be garbage.
import type { Usage } from "../options/usage.js";
import type { Detected } from "../scan/format.js";
import { clearAlignedWidths, hasFixedWidths } from "./aligned.js";
import { entryLogOf } from "./entries.js";
import {
  cutsTimes,
  hasHeaderRow,
  hasSign,
  isProse,
  isSplitAtBlanks,
  isTable,
  joinsEntries,
  startsWithEntry,
} from "./log-signs.js";
import { isLtsv } from "./logs.js";
import { CLOCK_TIME, linesOf, withoutColours } from "./text.js";
import { type Sample, type Trial, untitled } from "./trial.js";

/** The best reading of a sample as a table. */
export interface TableReading {
  readonly trial: Trial;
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

/** Gives a log's or an aligned table's reading, or else the table's. The sample includes leading `#` lines. */
export function reconsider(table: TableReading, { text, isWhole, given }: Sample, usage: Usage): Detected {
  const { trial, headerRow, detected } = table;
  const lines = linesOf(text);
  if (!isWhole && lines.length > 1 && !/[\r\n]$/.test(text)) lines.pop();
  if (isLtsv(text, lines.length))
    return usage === "names" ? untitled({ dialect: "ltsv" }, "none") : asSplit(table, false);
  const aligned = alignedReading(table, lines, usage);
  if (aligned) return aligned;
  const signed = lines.filter(hasSign);
  if (signed.length === 0) return detected;

  const hasBanner = !hasSign(lines[0]);
  const isTabular = isTable(trial, headerRow);
  // Many loggers set their time and level apart with tabs or bars.
  const mayBeLog = !isTabular || (!hasBanner && /^[\t|]/.test(trial.candidate.delimiter ?? ""));
  const log = mayBeLog ? entryLogOf(text, lines.length) : undefined;
  if (isTabular && !(log?.hasLevels && usage === "names")) {
    return !hasBanner && !hasHeaderRow(trial, headerRow, 0) && startsWithEntry(trial)
      ? asSplit(table, false)
      : detected;
  }
  const prose = signed.filter((line) => isProse(line));
  const isNamedColumn = hasBanner && trial.width === 1 && prose.length < 0.8 * (lines.length - 1);
  if (!log && (isNamedColumn || prose.length < Math.max(0.3 * lines.length, Math.min(2, lines.length))))
    return detected;

  const isCut = given.delimiter === undefined && cutsTimes(trial);
  if (usage === "positions" && !isCut) return asSplit(table, hasBanner);
  if (usage === "positions" && given.limit !== undefined) return untitled({ dialect: "clf" }, "none");
  if (usage === "rows" && isSplitAtBlanks(trial)) return asSplit(table, hasBanner);
  return log && usage !== "positions"
    ? untitled({ dialect: log.dialect }, "none")
    : wholeLines(withoutColours(signed[0]));
}
