// What can be wrong with records, in words.
import { ParseError } from "../../errors/parse-error.js";
import type { Place } from "../../errors/position.js";
import { quoted } from "../../errors/printable.js";
import { MOST_FIELDS } from "../options/options.js";
import type { Detected } from "./format.js";

/** The options that read a detected table as it was found, but with no guess about its rows. */
function nameTheDialect({ dialect, delimiter, hasSepLine, titleLines }: Detected): string {
  const steps = [`name the dialect: set dialect to "${dialect}"`];
  if (delimiter && delimiter !== "," && dialect !== "tsv") steps.push(`set delimiter to ${quoted(delimiter)}`);
  if (hasSepLine || titleLines > 0) steps.push(`set skipLines to ${Number(hasSepLine) + titleLines}`);
  return steps.join(" and ");
}

export function tooManyFields(place: Place): ParseError {
  const problem = `a record of more than ${MOST_FIELDS} fields`;
  return new ParseError("too-large", place, problem, "check the delimiter and the line breaks");
}

export function tooLong(place: Place, maxRecordSize: number, openQuoteLine: number | undefined): ParseError {
  const cause = openQuoteLine === undefined ? "" : `close the quote that opens on line ${openQuoteLine}, or `;
  return new ParseError("too-large", place, `a record longer than ${maxRecordSize}`, `${cause}raise maxRecordSize`);
}

const UNEVEN_REMEDIES = {
  strict: "look for a missing quote or a stray delimiter, or turn strict off",
  long: "put each field that holds the delimiter in quotes, or set strict to refuse such records",
  short: "add the missing fields, set skipFooter if it is part of a trailer, or set strict to refuse such records",
  escape: 'a backslash stands before a line break, so set escape to "\\" if that joins two lines',
};

export function unevenRow(
  place: Place,
  fields: number,
  width: number,
  hasHeader: boolean,
  cause: keyof typeof UNEVEN_REMEDIES,
): ParseError {
  const problem = `a record has ${fields} field${fields === 1 ? "" : "s"} where the ${hasHeader ? "header" : "first"} has ${width}`;
  return new ParseError("uneven-row", place, problem, UNEVEN_REMEDIES[cause]);
}

export function joinedRows(place: Place): ParseError {
  const problem = "a quote joins lines that each have the table's width";
  return new ParseError("joined-rows", place, problem, "turn quoting off if they are records of their own");
}

export function totalRow(place: Place): ParseError {
  const remedy = "set skipFooter to 1 to leave it out, or to 0 if it is a record";
  return new ParseError("total-row", place, "the last record looks like a line of totals", remedy);
}

export function shortHeader(place: Place, detected: Detected): ParseError {
  const problem = "the header is one field short of every record, so the first column is taken to have no name";
  return new ParseError("short-header", place, problem, `if that is the last, ${nameTheDialect(detected)}`);
}

export function repeatedHeader(place: Place, detected: Detected): ParseError {
  const remedy = `to keep it, ${nameTheDialect(detected)}`;
  return new ParseError("repeated-header", place, "skipped a repeat of the header", remedy);
}

export function skippedComment(place: Place, { hasSepLine, titleLines }: Detected): ParseError {
  const problem = "skipped a line as a comment, like those above the header";
  const remedy = `set comment to "#" if it is one, or set skipLines to ${Number(hasSepLine) + titleLines} to keep it`;
  return new ParseError("skipped-comment", place, problem, remedy);
}

export function skippedTrailer(place: Place, text: string): ParseError {
  const lines = text.replace(/\r?\n$|\r$/, "").split(/\r\n?|\n/);
  const problem = `skipped a trailer below the table, starting ${quoted(lines[0])}`;
  const remedy = `set skipFooter to ${lines.length} if it is one, or to 0 to keep it`;
  return new ParseError("skipped-trailer", place, problem, remedy);
}

export function skippedTitles(place: Place, lines: number, firstLine: string): ParseError {
  const which = lines === 1 ? `line ${place.line}` : `lines ${place.line} to ${place.line + lines - 1}`;
  const problem = `skipped ${which} as a title above the header, starting ${quoted(firstLine)}`;
  return new ParseError("skipped-title", place, problem, "set skipLines to choose for yourself");
}

export function blankRow(place: Place, detected: Detected): ParseError {
  return new ParseError("skipped-blank-row", place, "skipped a blank row", `to keep it, ${nameTheDialect(detected)}`);
}

export function doubtfulHeader(place: Place): ParseError {
  const problem = "the first record looks like data, but is taken as the header";
  return new ParseError("doubtful-header", place, problem, "set the header option to true or false");
}

export function unknownKey(place: Place, key: string, columns: string): ParseError {
  return new ParseError("unknown-key", place, `select names ${quoted(key)}, which no record had`, columns);
}

/** `literal` is unset where the line goes on after its format's end. */
export function missingLiteral(place: Place, literal: string | undefined, joinsLines: boolean): ParseError {
  const problem = `a line does not fit: expected ${literal === undefined ? "its end" : quoted(literal)}`;
  const other = joinsLines
    ? "set skipLines to start at an entry"
    : "set multiline if the line continues the one before";
  return new ParseError("unmatched-line", place, problem, `correct the format or add a pattern for it, or ${other}`);
}

export function unmatchedLine(place: Place, log: string, joinsLines: boolean): ParseError {
  const problem = `a line starts no ${log} entry${joinsLines ? " and follows none, so it is only a message" : ""}`;
  const remedy = joinsLines ? "set skipLines to leave it out" : "set multiline to add it to the entry before";
  return new ParseError("unmatched-line", place, problem, remedy);
}

export function strayLine(place: Place, entry: string | undefined): ParseError {
  return new ParseError(
    "unmatched-line",
    place,
    `a line is no ${entry}, and gives no named fields`,
    "name the dialect to read it as one",
  );
}

export function unknownLog(place: Place, examplePattern: string | undefined): ParseError {
  const remedy = examplePattern
    ? `set pattern to name the parts, starting from "${examplePattern}"`
    : 'set dialect to "aligned", and set widths';
  return new ParseError("unknown-log", place, "no known format fits, so each line is one field", remedy);
}

export function jsonInput(place: Place, kind: string): ParseError {
  const remedy = 'read it with a JSON parser, or set pattern to "%{line}" to get each line whole';
  return new ParseError("json", place, `the input is ${kind}, not delimited text`, remedy);
}
