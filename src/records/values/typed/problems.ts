// What can be wrong with typed values, in words.
import { Kind } from "../../../engine/columns-layout.js";
import { ParseError } from "../../../errors/parse-error.js";
import { type Place, START } from "../../../errors/position.js";
import { quoted } from "../../../errors/printable.js";
import type { ReadOptions } from "../../options/options.js";
import { warn } from "../../warnings.js";
import type { CellProblem } from "./column-check.js";
import { type ColumnTypes, type Conventions, inferType } from "./inference.js";
import { type Misfit, remedyFor, retype } from "./remedies.js";
import { whatDateLacks } from "./spelled-dates.js";

/** One cell, as a message names it. */
export interface Cell extends Misfit {
  readonly place: Place;
  /** From 1, without the header. */
  readonly row: number;
}

type Wording = readonly [problem: string, remedy: string];

function aboutColumn(code: string, [problem, remedy]: Wording): ParseError {
  return new ParseError(code, { ...START, excerpt: "" }, problem, remedy);
}

/** `name` is that of a column whose earlier rows made it a number, which only a type undoes. */
function guessedComma(subject: string, name?: string): Wording {
  const problem = `${subject} is read with a decimal comma, though that may be a list`;
  if (name === undefined) return [problem, 'set decimal to "." to keep text, or to "," to confirm it'];
  return [problem, `set decimal to "," to confirm it, or ${retype(name, "string")}`];
}

function guessedMark(subject: string, kind: number, seen: number): Wording {
  const [mark, other] = kind & Kind.Points ? [".", ","] : [",", "."];
  const isDecimal = (kind & seen & Kind.Doubtful) !== 0;
  const problem = `the "${mark}" of ${subject} is taken to ${isDecimal ? "be a decimal mark" : "group thousands"}`;
  return [`${problem}, which is a guess`, `set decimal to "${other}" if it groups thousands, or else to "${mark}"`];
}

function wordingOf(cell: Cell, { code, kind, column }: CellProblem, conventions: Conventions): Wording {
  const subject = `${quoted(cell.text)} in row ${cell.row} of column ${quoted(cell.name)}`;
  const isInferred = column.wanted === "infer";
  if (code === "doubtful-decimal") {
    return isInferred ? guessedComma(subject, cell.name) : guessedMark(subject, kind, column.seen);
  }
  if (code !== "type-mismatch") {
    const loss = code === "rounded-date" ? "cut to milliseconds" : "rounded";
    return [`${subject} is ${loss}, as later values may be`, `${retype(cell.name, "string")} to keep every digit`];
  }
  const origin = isInferred ? "the earlier rows gave it" : "was asked for";
  const lack = column.type === "date" && whatDateLacks(cell.text);
  const problem = `${subject} does not fit the type ${column.type} that ${origin}${lack ? `: ${lack}` : ""}`;
  return [problem, remedyFor(cell, column, conventions)];
}

export function describeCell(cell: Cell, problem: CellProblem, conventions: Conventions): ParseError {
  return new ParseError(problem.code, cell.place, ...wordingOf(cell, problem, conventions));
}

function keptAsText(name: string, seen: number): Wording {
  const [mark, other] = seen & Kind.Points ? [".", ","] : [",", "."];
  return [
    `column ${quoted(name)} stays text, since its "${mark}" may be a decimal mark or group thousands`,
    `set decimal to "${mark}" for decimals, or to "${other}" and ${retype(name, "number")}`,
  ];
}

/** Once the types are settled: warns of the first column with a guessed comma, and the first that doubt left as text. */
export function warnOfMarks({ columns, isCommaUsual }: ColumnTypes, options: ReadOptions): void {
  const inferred = [...columns].filter(([, { wanted, seen }]) => wanted === "infer" && seen & Kind.Marks);
  const guessed = inferred.find(([, { type, seen }]) => type === "number" && seen & Kind.Comma && !isCommaUsual);
  const kept = inferred.find(([, { type, seen }]) => type === "string" && inferType(seen, Kind.Doubtful) === "number");
  const wordings = [guessed && guessedComma(`column ${quoted(guessed[0])}`), kept && keptAsText(kept[0], kept[1].seen)];
  for (const wording of wordings) {
    if (wording) warn(options, "doubtful-decimal", () => aboutColumn("doubtful-decimal", wording));
  }
}

export function unknownColumn(name: string): ParseError {
  return aboutColumn("unknown-key", [`types names ${quoted(name)}, which no record had`, "check its spelling"]);
}

const FEWER_COLUMNS = "set select to the columns wanted, or read rows or objects instead";

export function tooSparse(rows: number, columns: number): ParseError {
  const problem = `a table of ${rows} rows and ${columns} typed columns would be nearly all gaps`;
  return aboutColumn("too-large", [problem, FEWER_COLUMNS]);
}

export function tooManyKeys(place: Place, most: number): ParseError {
  return new ParseError("too-large", place, `the log has more keys than the ${most} of a table`, FEWER_COLUMNS);
}
