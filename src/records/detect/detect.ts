import type { ReadOptions } from "../options/options.js";
import type { Candidate, Detected } from "../scan/format.js";
import { choose, delimited } from "./choose.js";
import { countComments, findHeader, looksLikeData } from "./heading.js";
import { isW3cPreamble, logOfLines } from "./logs.js";
import { isPlainHeader, plainDelimiter } from "./plain.js";
import { CLOCK_TIME, countLineEnds, firstLine } from "./text.js";
import { type Sample, Trial } from "./trial.js";

const LINE_ENDS = /[\r\n]+|$/g;
const SEP_LINE = /^("?)sep=([^\r\n"\ud800-\udfff])\1\2*(?:\r\n?|\n|$)/i;
/** `1,234` and `1.234` could each be either, so they do not count. */
const DECIMAL_COMMA = /^\s*[-+]?(?:\d+(?:[. ]\d{3})+,\d+|0,\d+|\d+,(?:\d\d?|\d{4,})|\d{4,},\d+)(?:e[-+]?\d+)?\s*$/i;
const DECIMAL_POINT = /^\s*[-+]?(?:\d+(?:,\d{3})+\.\d+|0\.\d+|\d+\.(?:\d\d?|\d{4,}))\s*$/;

function untitled({ dialect, delimiter }: Candidate, header: Detected["header"]): Detected {
  return { dialect, delimiter, hasSepLine: false, titleLines: 0, header, decimal: "." };
}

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

/** `isWhole` says that the sample is all of the input; otherwise its last record may be cut off. */
export function detect(text: string, isWhole: boolean, options: ReadOptions): Detected {
  const sepLine = SEP_LINE.exec(text);
  const { delimiter = sepLine?.[2], quote, comment, trim, limit } = options;
  const given: ReadOptions = { delimiter, quote, escape: options.escape, comment, trim, limit };
  const all = sepLine ? text.slice(sepLine[0].length) : text;

  let bodyStart = preambleEnd(all, comment === undefined ? "#" : comment);
  if (bodyStart > 0 && /^[ \t]?$/.test(delimiter ?? "") && isW3cPreamble(all.slice(0, bodyStart))) {
    return untitled({ dialect: "w3c", delimiter: firstLine(all.slice(bodyStart)).includes("\t") ? "\t" : " " }, "none");
  }
  // Where every line starts with `#`, that is data.
  if (bodyStart === all.length) bodyStart = 0;
  const sample: Sample = { text: all.slice(bodyStart), isWhole, given };
  const line = firstLine(sample.text);
  let dialect = logOfLines(line, 1, given);
  const plain = dialect ? undefined : plainDelimiter(sample, line);
  if (plain && sample.text === text && isPlainHeader(line) && !mayHaveDecimalCommas(text, plain))
    return untitled(delimited(plain), "likely");
  if (!plain) dialect ??= logOfLines(sample.text, Math.max(2, 0.6 * countLineEnds(sample.text)), given);
  if (dialect) return untitled({ dialect, delimiter: " " }, "none");
  const trial = plain ? new Trial(sample, delimited(plain)) : choose(sample);

  const headerRow = findHeader(trial);
  let tableStart = headerRow > 0 ? bodyStart + trial.start(headerRow) : 0;
  let isData = looksLikeData(trial, headerRow);
  if (tableStart === 0 && bodyStart > 0 && comment === undefined) {
    const marked = new Trial({ ...sample, text: all.slice(0, bodyStart) }, { ...trial.candidate, quote: null });
    const comments = countComments(marked, trial);
    if (comments > 0) tableStart = comments < marked.rows ? marked.start(comments) : bodyStart;
    if (comments < marked.rows) isData &&= looksLikeData(marked, comments);
  }
  const isHeaderless = tableStart === 0 && bodyStart === 0 && isLog(trial, line, given);
  return {
    ...trial.candidate,
    hasSepLine: sepLine !== null,
    titleLines: tableStart && countLineEnds(all.slice(0, tableStart)),
    header: isHeaderless ? "none" : isData ? "doubtful" : "likely",
    decimal: decimalMark(trial, sample.text),
  };
}
