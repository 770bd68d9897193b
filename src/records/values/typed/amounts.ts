// Numbers as people write them, for a column that is named a number: grouped, with a currency sign, in brackets.
import { Kind, Notation } from "../../../engine/columns-layout.js";

/** A cell in the form that the kernel reads. */
export interface PlainNumber {
  /** Its decimal mark is a point. */
  readonly text: string;
  /** The `Kind` of decimal mark that the cell shows its column to have, or 0. */
  readonly mark: number;
}

/** No amount is longer, and the patterns below need not be linear. */
const LONGEST_AMOUNT = 100;

/** Brackets become a minus. */
function withoutCurrency(text: string): string {
  return text
    .trim()
    .replaceAll("\u2212", "-")
    .replace(/^([-+(]?)\s*[A-Z]{0,2}\p{Sc}\s*|\s*\p{Sc}(?=\)?$)/u, "$1")
    .replace(/^\((.*)\)$/, "-$1");
}

/** Gives `undefined` unless all other marks group the whole part: in threes, or as India does. */
function ungroup(digits: string, decimalMark: string): string | undefined {
  const [whole, ...fractions] = digits.split(decimalMark);
  if (fractions.length > 1 || /\D/.test(fractions[0] ?? "")) return undefined;
  if (!/^(?:\d*|[1-9]\d{0,2}(\D)(?:\d{3}\1)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3})$/.test(whole)) return undefined;
  return [whole.replace(/\D/g, ""), ...fractions].join(".");
}

/** A doubtful mark is read as a decimal one. */
export function toPlainNumber(cell: string, notation: number): PlainNumber | undefined {
  if (cell.length > LONGEST_AMOUNT) return undefined;
  const [, sign, digits, exponent = ""] =
    /^([-+]?)([\d.,' \u00a0\u2009\u2019\u202f]+)(e[-+]?\d+)?$/i.exec(withoutCurrency(cell)) ?? [];
  if (!digits) return undefined;
  const isOpen = !(notation & Notation.Groups);
  // Where commas are not expected, only points that group can speak for one.
  const mayBeComma = notation & Notation.Comma || (isOpen && /\..*[.,]/.test(digits));
  const withPoint = notation & Notation.Point ? ungroup(digits, ".") : undefined;
  const withComma = mayBeComma ? ungroup(digits, ",") : undefined;
  const plain = (text: string | undefined, mark: number): PlainNumber | undefined =>
    text === undefined ? undefined : { text: sign + text + exponent, mark };

  if (!/[.,]/.test(digits)) return plain(withPoint ?? withComma, 0);
  if (isOpen && withPoint && /^\d+,\d+$/.test(digits)) return plain(ungroup(digits, ","), Kind.DoubtfulComma);
  if (withPoint && withComma) return plain(withPoint, Kind.DoubtfulPoint);
  return withPoint ? plain(withPoint, Kind.Point) : plain(withComma, Kind.Comma);
}

/** `Infinity`, `-inf` and `NaN`, in any letter case. */
export function readNonFinite(cell: string): number | undefined {
  const [, sign, word] = /^([-+\u2212]?)(inf(?:inity)?|\u221e|nan)$/i.exec(cell.trim()) ?? [];
  if (!word) return undefined;
  if (word.toLowerCase() === "nan") return NaN;
  return sign && sign !== "+" ? -Infinity : Infinity;
}
