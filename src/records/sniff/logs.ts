// The logs that their lines give away.
import type { ReadOptions } from "../options.js";
import { count } from "./text.js";

/** Apache, nginx and S3 have a bracketed time after a few words; a load balancer has a time, a name and an address. */
const ACCESS_LINE =
  /^(?:(?:[^\s",;|]+,? ){2,9}\[\d\d?\/\w+\/\d{4}:[\d:. +-]+\] |(?:\w+ )?\d{4}-\d\d-\d\dT[\d:.]+Z \S+ \S+:\d+ \S+ -?\d)/gm;
/** A pair, and later another. `a=1, b=2` is a list and no logfmt. */
const LOGFMT_LINE = /^[\w.@/-]+=(?:"(?:[^"\\\r\n]|\\.)*"|[^\s"]*[^\s",;|])? (?:[^\t\r\n]* )?[\w.@/-]+=/gm;
const W3C_FIELDS = /^# ?Fields:[^,\r\n]+$/im;

/** Whether the first line is enough to tell that this is a log. */
export function startsLog(text: string, options: ReadOptions): boolean {
  const [line] = /^.*/.exec(text) as RegExpExecArray;
  return logOfLines(line, 1, options) !== undefined;
}

/** The log dialect that at least `needed` lines of `text` are written in. */
export function logOfLines(
  text: string,
  needed: number,
  { delimiter = " ", limit }: ReadOptions,
): "clf" | "logfmt" | undefined {
  if (delimiter !== " ") return undefined;
  if (text.includes(":") && count(text, ACCESS_LINE) >= needed) return "clf";
  return limit === undefined && text.includes("=") && count(text, LOGFMT_LINE) >= needed ? "logfmt" : undefined;
}

/** Whether the `#` lines at the top are the directives of a W3C log. */
export function isW3cPreamble(preamble: string): boolean {
  return W3C_FIELDS.test(preamble);
}
