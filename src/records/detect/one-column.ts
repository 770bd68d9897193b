// Tells a delimiter from a mark that merely occurs in the values of a single column.
import { kindOf } from "./heading.js";
import { areMessages } from "./logs.js";
import type { Scored } from "./score.js";
import { isSpaced, isValue, MILLISECONDS } from "./text.js";
import type { Sample } from "./trial.js";

/** Whether the spaces are those inside a column's name, or inside the names of people and places. */
function isSpacedLabel(lines: readonly string[]): boolean {
  // As in "Date of birth": names in a row of their own would share one letter case.
  const wordOrPhrase = /^(?:\p{L}+|\p{Lu}\p{Ll}+(?: \p{Ll}+)+)$/u;
  // As in "Ada King Lovelace" and "12 High Street".
  const properName = /^(?:\d+ )?\p{Lu}\p{Ll}[\p{L}.'-]*(?: [\p{L}.'-]+){0,2} \p{Lu}\p{Ll}[\p{L}.'-]*$/u;
  return wordOrPhrase.test(lines[0]) || lines.every((line) => properName.test(line));
}

/** Whether a usual delimiter is only punctuation in sentences, or part of the values of a single column. */
export function isPunctuation({ text }: Sample, { trial, shape, values, quoted, unsplitAbove }: Scored): boolean {
  const delimiter = trial.candidate.delimiter as string;
  const lines = trial.lines();
  const isEven = trial.evenRows === trial.rows;
  if (areMessages(lines) && (!isEven || MILLISECONDS.test(lines[0]))) return true;
  if (delimiter === "," && lines.slice(-2).every((line) => /^[^,]*:\d\d,\d{3}[\t;|]/.test(line))) return true;
  const isTitled = (): boolean =>
    trial.evenRows === trial.rows - unsplitAbove && kindOf(trial, unsplitAbove) === "names";
  const isWholeValue = (line: string): boolean => isValue(line) && (!line.includes("://") || shape < 0.7);
  if (!isEven && trial.widthOf(0) === 1 && lines.length > 1 && lines.slice(1).every(isWholeValue)) return true;
  if (!isEven && lines.every(isWholeValue)) return true;
  if (delimiter !== "," && unsplitAbove > 0 && (shape < 0.6 || trial.evenRows < 2) && !isTitled()) return true;
  if (delimiter === "\t" || delimiter === "|" || quoted > 0) return false;
  if (!isSpaced(text.replace(/\d,\d{3}\b/g, ""), delimiter) || (values >= 0.2 && shape >= 0.6)) return false;
  if (lines.length > 1 && lines.every((line) => /[.!?]$/.test(line))) return true;
  if (unsplitAbove > 0) return trial.width < 3 || trial.evenRows < Math.max(3, trial.rows - unsplitAbove);
  return shape < 0.85 && /\S \S+ \S/.test(trial.cells(0).join("\t"));
}

/** A space or a rare mark occurs in all kinds of text, so it takes even rows and more to make it a delimiter. */
export function isConvincing({ given }: Sample, { trial, values, quoted, unsplitAbove }: Scored): boolean {
  const { rows, width, evenRows } = trial;
  const isBlank = (trial.candidate.delimiter ?? " ") === " ";
  if (width === given.limit) return trial.widthOf(0) === width && evenRows >= 0.8 * rows;
  // A phrase may also be the title of a wider table.
  const isTitled = trial.widthOf(0) > 1 && trial.widthOf(0) !== width;
  if (isBlank && quoted === 0 && !isTitled && (width < 5 || values < 0.8) && isSpacedLabel(trial.lines())) return false;
  if (rows < 2) return width > 2 && (isBlank ? values + quoted === 1 : width > 3);
  // Numbers may have titles above them, and quotes that a space opens and closes tell more than even rows do.
  if (values > 0.8 && width > 2 && evenRows > 0.6 * rows) return true;
  if (quoted * width > 0.9 && unsplitAbove === 0 && trial.faults === 0 && (values > 0.1 || quoted > 0.45)) return true;
  if (trial.widthOf(0) !== width || evenRows < 0.9 * rows) return false;
  const table = trial.table();
  // "TableArrays 1", "TableArrays 2" are labels, and so are "1 kg", "2 kg" and "#fff", "#000".
  const isAffix = (i: number): boolean => {
    const affix = table[0][i];
    return (isBlank ? !isValue(affix) : affix === "") && table.every((row) => row[i] === affix);
  };
  if (width === 2 && (isAffix(0) || isAffix(1))) return false;
  if (table.every((row) => /[a-z][.!?]$|^$/i.test(row.at(-1) as string)) && values < 0.2) return false;
  return !isBlank || values * width >= 0.5 || (width > 2 && width * rows > 11);
}
