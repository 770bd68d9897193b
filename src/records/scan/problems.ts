// What can be wrong with records, in words.
import { ParseError } from "../../errors/parse-error.js";
import type { Place } from "../../errors/position.js";
import { quoted } from "../../errors/printable.js";
import { MOST_FIELDS } from "../options/options.js";

export function tooManyFields(place: Place): ParseError {
  const problem = `a record of more than ${MOST_FIELDS} fields`;
  return new ParseError("too-large", place, problem, "check the delimiter and the line breaks");
}

export function tooLong(place: Place, maxRecordSize: number, openQuoteLine: number | undefined): ParseError {
  const cause = openQuoteLine === undefined ? "" : `close the quote that opens on line ${openQuoteLine}, or `;
  return new ParseError("too-large", place, `a record longer than ${maxRecordSize}`, `${cause}raise maxRecordSize`);
}

export function unevenRow(place: Place, fields: number, width: number, hasHeader: boolean): ParseError {
  const problem = `a record has ${fields} field${fields === 1 ? "" : "s"} where the ${hasHeader ? "header" : "first"} has ${width}`;
  return new ParseError(
    "uneven-row",
    place,
    problem,
    "look for a missing quote or a stray delimiter, or turn strict off",
  );
}

export function skippedTitles(place: Place, lines: number, firstLine: string): ParseError {
  const which = lines === 1 ? `line ${place.line}` : `lines ${place.line} to ${place.line + lines - 1}`;
  const problem = `skipped ${which} as a title above the header, starting ${quoted(firstLine)}`;
  return new ParseError("skipped-title", place, problem, "set skipLines to choose for yourself");
}

export function blankRow(place: Place): ParseError {
  return new ParseError("skipped-blank-row", place, "skipped a blank row", "name the dialect to keep it");
}

export function doubtfulHeader(place: Place): ParseError {
  const problem = "the first record looks like data, but is taken as the header";
  return new ParseError("doubtful-header", place, problem, "set the header option to true or false");
}

export function unknownKey(place: Place, key: string, columns: string): ParseError {
  return new ParseError("unknown-key", place, `select names ${quoted(key)}, which no record had`, columns);
}
