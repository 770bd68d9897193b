// The kernel's fault codes, in words.
import { Fault } from "../engine/layout.js";
import { InvalidCharError, ParseError } from "../errors/parse-error.js";
import type { Place } from "../errors/position.js";
import type { FullDialect } from "./dialect.js";

/** Where entry `i` (in words) of a list of faults is to be reported. */
export function faultPosition(faults: Int32Array, i: number): number {
  return faults[i] === Fault.UnclosedQuote || faults[i] === Fault.CutOff ? faults[i + 2] : faults[i + 1];
}

/** `char` is the character at `place`. */
export function faultError(fault: Fault, place: Place, char: string, dialect: FullDialect): ParseError {
  if (fault === Fault.DanglingEscape) {
    return new ParseError("dangling-escape", place, "dangling escape", "double it to keep it, or take it out");
  }
  if (fault === Fault.TextAfterQuote) {
    const remedy = `put the whole field in quotes, and ${dialect.doubled ? "double" : "escape"} each quote inside it`;
    return new ParseError("text-after-quote", place, "text after a closing quote", remedy);
  }
  if (fault === Fault.UnexpectedQuote) {
    const isLenient = dialect.strayQuote === "data";
    const reason = isLenient ? "a quote inside an unquoted field" : "unexpected unescaped quote inside token";
    const remedy = isLenient ? "quote the whole field, or turn strict off" : "escape it, or quote the whole token";
    return new InvalidCharError("unexpected-quote", place, char, reason, remedy);
  }
  const remedy =
    fault === Fault.CutOff
      ? "the line looks cut off, so its last field may be incomplete"
      : "add the closing mark, or turn quoting off if this mark is data";
  return new ParseError("unclosed-quote", place, "unclosed quote", remedy);
}
