// The logs that their lines give away.
import type { ReadOptions } from "../options/options.js";
import { count } from "./text.js";

/** Apache, nginx and S3 have a bracketed time after a few words; a load balancer has a time, a name and an address. */
const ACCESS_LINE =
  /^(?:(?:[^\s",;|]+,? ){2,9}\[\d\d?\/\w+\/\d{4}:[\d:. +-]+\] |(?:\w+ )?\d{4}-\d\d-\d\dT[\d:.]+Z \S+ \S+:\d+ \S+ -?\d)/gm;
/** A pair, and later another. `a=1, b=2` is a list and no logfmt. */
const LOGFMT_LINE = /^[\w.@/-]+=(?:"(?:[^"\\\r\n]|\\.)*"|[^\s"]*[^\s",;|])? (?:[^\t\r\n]* )?[\w.@/-]+=/gm;
/** A time of day, perhaps with milliseconds after a comma, and then words. */
const MESSAGE_LINE =
  /^[^,;|\t]{0,64}\d:\d\d:\d\d(?:,\d{3})?[^\s,;|]*(?! [ap]m\b)(?: +[^\s,;|]+){1,2} +[^\s,;|a-z]*[a-z]/i;
const W3C_FIELDS = /^# ?Fields:[^,\r\n]+$/im;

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

/** Whether the lines are an application's log, whose commas belong to its messages. */
export function areMessages(lines: readonly string[]): boolean {
  return MESSAGE_LINE.test(lines[0]) && lines.filter((line) => MESSAGE_LINE.test(line)).length >= 0.6 * lines.length;
}

/** Whether the `#` lines at the top are the directives of a W3C log. */
export function isW3cPreamble(preamble: string): boolean {
  return W3C_FIELDS.test(preamble);
}
