import type { ReadOptions } from "../options/options.js";
import type { Usage } from "../options/usage.js";
import type { Detected } from "../scan/format.js";
import { alignedWidths } from "./aligned.js";
import { choose, delimited } from "./choose.js";
import { entryLogOf } from "./entries.js";
import { countComments, findHeader, hasRowNames, looksLikeData } from "./heading.js";
import {
  isW3cPreamble,
  isZeekPreamble,
  logOfFirstLine,
  logOfLines,
  mayHaveVirtualHost,
  timeFieldOf,
  VIRTUAL_HOST_LINES,
} from "./logs.js";
import { reconsider, type TableReading } from "./not-tables.js";
import { isPlainHeader, plainDelimiter } from "./plain.js";
import { CLOCK_TIME, countLineEnds, firstLine, linesOf } from "./text.js";
import { type Sample, Trial, untitled } from "./trial.js";

const LINE_ENDS = /[\r\n]+|$/g;
const SEP_LINE = /^("?)sep=([^\r\n"\ud800-\udfff])\1\2*(?:\r\n?|\n|$)/i;
/** `1,234` and `1.234` could each be either, so they do not count. */
const DECIMAL_COMMA = /^\s*[-+]?(?:\d+(?:[. ]\d{3})+,\d+|0,\d+|\d+,(?:\d\d?|\d{4,})|\d{4,},\d+)(?:e[-+]?\d+)?\s*$/i;
const DECIMAL_POINT = /^\s*[-+]?(?:\d+(?:,\d{3})+\.\d+|0\.\d+|\d+\.(?:\d\d?|\d{4,}))\s*$/;

/** A first line that ends with the ASCII record separator. Alone among line breaks, that may be a delimiter instead. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const SEPARATED = /^(?=[^\r\n\x1e]*(\x1f)|[^\r\n\x1e]*[,;|\t][^\r\n]*\s*$)[^\r\n\x1e]+(\x1e(?:\r?\n(?=.))?)/;

const COLOUR_RESET = "\x1b[0m";
/** For logfmt whose colour takes in the `=` after a key. */
const COLOURED_QUOTE = { open: ['"', '\x1b[0m"'], close: ['"'], escapable: ['"', "/"] };

function mayHaveDecimalCommas(text: string, delimiter: string | undefined): boolean {
  return delimiter !== "," && /\d,\d/.test(text);
}

function decimalMark(trial: Trial, text: string): Detected["decimal"] {
  if (!mayHaveDecimalCommas(text, trial.candidate.delimiter)) return ".";
  let lead = 0;
  for (let row = 0; row < trial.rows && Math.abs(lead) < 16; row++) {
    for (const cell of trial.cells(row)) lead += Number(DECIMAL_COMMA.test(cell)) - Number(DECIMAL_POINT.test(cell));
  }
  return lead > 0 ? "," : ".";
}

/** Where the empty lines and those that start with `mark` end, at the top of `text`. */
function preambleEnd(text: string, mark: string | null): number {
  let end = 0;
  while (mark && (text.startsWith(mark, end) || text[end] === "\n" || text[end] === "\r")) {
    LINE_ENDS.lastIndex = end;
    LINE_ENDS.test(text);
    end = LINE_ENDS.lastIndex;
  }
  return end;
}

/** Whether records with a time of day in the first are a log, which has no header, rather than a table. */
function isLog({ candidate, width }: Trial, line: string, { limit }: ReadOptions): boolean {
  const isSpreadsheet = width > 1 && /^[,;\t]$/.test(candidate.delimiter ?? "");
  return (
    (limit !== undefined || !isSpreadsheet) &&
    CLOCK_TIME.test(line.slice(0, 64)) &&
    (width > 1 || /\d\S* +\S+ /.test(line.slice(0, 128)))
  );
}

/** `text` is the sample with its leading `#` lines, of which the body is the end. */
function readAsTable(text: string, body: Sample, plain: string | undefined, hasSepLine: boolean): TableReading {
  const bodyStart = text.length - body.text.length;
  const trial = plain ? new Trial(body, delimited(plain)) : choose(body);
  const headerRow = findHeader(trial);
  if (headerRow > 0) trial.measureFrom(headerRow);
  let tableStart = headerRow > 0 ? bodyStart + trial.start(headerRow) : 0;
  let isData = looksLikeData(trial, headerRow);
  if (tableStart === 0 && bodyStart > 0 && body.given.comment === undefined) {
    const marked = new Trial({ ...body, text: text.slice(0, bodyStart) }, { ...trial.candidate, quote: null });
    const comments = countComments(marked, trial);
    if (comments > 0) tableStart = comments < marked.rows ? marked.start(comments) : bodyStart;
    if (comments < marked.rows) isData &&= looksLikeData(marked, comments);
  }
  const isHeaderless = tableStart === 0 && bodyStart === 0 && isLog(trial, firstLine(body.text), body.given);
  const isShort = hasRowNames(trial, headerRow) && (tableStart >= bodyStart || body.given.comment !== undefined);
  const detected: Detected = {
    ...trial.candidate,
    hasSepLine,
    titleLines: tableStart && countLineEnds(text.slice(0, tableStart)),
    width: tableStart > 0 ? trial.width : undefined,
    hasRowNames: isShort && !isData,
    hasComments: tableStart >= bodyStart && body.given.comment === undefined && text.slice(0, bodyStart).includes("#"),
    header: isHeaderless ? "none" : isData ? "doubtful" : "likely",
    decimal: decimalMark(trial, body.text),
  };
  return { trial, given: body.given, headerRow, detected };
}

function splitLog(dialect: "clf" | "logfmt", lines: readonly string[], usage: Usage): Detected {
  const timeField = dialect === "clf" ? timeFieldOf(lines) : undefined;
  const quote = dialect === "logfmt" && lines[0].includes(`=${COLOUR_RESET}`) ? COLOURED_QUOTE : undefined;
  return { ...untitled({ dialect, delimiter: " " }, "none"), quote, timeField, hasStrays: usage !== "positions" };
}

/** The log whose `#` lines these are. `line` is its first record. */
function logOfDirectives(
  preamble: string,
  line: string,
  { delimiter }: ReadOptions,
  usage: Usage,
): Detected | undefined {
  if (usage !== "positions" && isZeekPreamble(preamble)) return untitled({ dialect: "zeek" }, "none");
  if (!/^[ \t]?$/.test(delimiter ?? "") || !isW3cPreamble(preamble)) return undefined;
  return untitled({ dialect: "w3c", delimiter: line.includes("\t") ? "\t" : " " }, "none");
}

/** `isWhole` says that the sample is all of the input; otherwise its last record may be cut off. */
export function detect(text: string, isWhole: boolean, options: ReadOptions, usage: Usage): Detected {
  const separated = options.newline === undefined && text.includes("\x1e") ? SEPARATED.exec(text) : null;
  const { newline = separated?.[2], delimiter = separated?.[1] } = options;
  if (newline === undefined || newline === delimiter) return detectInLines(text, isWhole, options, usage);
  const lines = text.split(newline).map((line) => line.replace(/[\r\n]/g, " "));
  return { ...detectInLines(lines.join("\n"), isWhole, { ...options, delimiter }, usage), newline };
}

function detectInLines(text: string, isWhole: boolean, options: ReadOptions, usage: Usage): Detected {
  const sepLine = SEP_LINE.exec(text);
  const { delimiter = sepLine?.[2], quote, comment, trim, limit } = options;
  const given: ReadOptions = { delimiter, quote, escape: options.escape, comment, trim, limit };
  const all = sepLine ? text.slice(sepLine[0].length) : text;

  let bodyStart = preambleEnd(all, comment === undefined ? "#" : comment);
  const directed =
    bodyStart > 0 && logOfDirectives(all.slice(0, bodyStart), firstLine(all.slice(bodyStart)), given, usage);
  if (directed) return directed;
  // Where every line starts with `#`, that is data.
  if (bodyStart === all.length) bodyStart = 0;
  const body: Sample = { text: all.slice(bodyStart), isWhole, given };
  const line = firstLine(body.text);
  let dialect = logOfLines(line, 1, given);
  if (dialect && logOfFirstLine(line, given)) return splitLog(dialect, [line], usage);
  const plain = dialect ? undefined : plainDelimiter(body, line);
  if (plain && body.text === text && isPlainHeader(line) && !mayHaveDecimalCommas(text, plain))
    return untitled(delimited(plain), "likely");

  if (!plain) dialect ??= logOfLines(body.text, Math.max(2, 0.6 * countLineEnds(body.text)), given);
  if (dialect) {
    // An access log may be the messages of another log.
    const lines = linesOf(body.text);
    const log = splitLog(dialect, lines, usage);
    const isWrapped =
      usage === "names" && dialect === "clf" && !log.timeField && !lines.some((each) => logOfFirstLine(each, given));
    const outer = isWrapped && entryLogOf(body.text, lines.length);
    return outer ? untitled({ dialect: outer.dialect }, "none") : log;
  }
  const table = readAsTable(all, body, plain, sepLine !== null);
  return sepLine ? table.detected : reconsider(table, { ...body, text: comment ? body.text : all }, usage);
}

/** What a dialect that was given leaves to the sample. */
export function complete(text: string, { dialect, comment }: ReadOptions): Detected {
  const lines = linesOf(text).filter((line) => !comment || !line.startsWith(comment));
  if (dialect === "aligned") return { ...untitled({ dialect }, "likely"), widths: alignedWidths(lines) };
  const judged = lines.slice(0, mayHaveVirtualHost(lines[0] ?? "") ? VIRTUAL_HOST_LINES : 1);
  return { ...untitled({ dialect: "clf" }, "none"), timeField: timeFieldOf(judged) };
}
