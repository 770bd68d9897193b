// The logs that the splitting kernel reads, and that their lines or directives give away.
import type { ReadOptions } from "../options/options.js";
import { PLAIN_TIME_FIELD } from "../scan/access-log.js";
import { count, withoutColours } from "./text.js";

/** Apache, nginx and S3 have a bracketed time after a few words. */
const ACCESS_LINE = /^(?:(?:[^\s",;|]+,?|"[^"\r\n]*") ){2,9}\[\d\d?\/\w+\/\d{4}:[\d:. +-]+\] /gm;
/** A load balancer has a time, a name and an address. */
const BALANCER_LINE = /^(?:(?:\w+ )?\d{4}-\d\d-\d\dT[\d:.]+Z \S+|tls \d\.\d \d{4}-[\d:T-]+ \S+ \S+) \S+:\d+ \S+ -?\d/gm;
const S3_LINE = /^[\da-f]{64} \S+ \[/;
/** Hosts, an ident and a user, who may have spaces in the name. */
const PLAIN_HEAD = /^(?:\S+, )*\S+ (?:\S+ \S+|- [^-[\s][^[]*) \[\d\d?\//;
const VHOST_HEAD = /^\S*[^\s,] (?:\S+, )*\S+ - [^[]+ \[\d\d?\//;
/** A pair, and later another. `a=1, b=2` is a list and no logfmt. */
const LOGFMT_LINE = /^[\w.@/-]+=(?:"(?:[^"\\\r\n]|\\.)*"|[^\s"]*[^\s",;|])? (?:[^\t\r\n]* )?[\w.@/-]+=/gm;
const LTSV_LINE = /^[a-z_][\w.-]*:(?!\/\/|\\)[^\t\r\n]*(?:\t[a-z_][\w.-]*:[^\t\r\n]*)+$/gim;
/** A time of day, perhaps with milliseconds after a comma, and then words. */
const MESSAGE_LINE =
  /^[^,;|\t]{0,64}\d:\d\d:\d\d(?:,\d{3})?[^\s,;|]*(?! [ap]m\b)(?: +[^\s,;|]+){1,2} +[^\s,;|a-z]*[a-z]/i;
const W3C_FIELDS = /^# ?Fields:[^,\r\n]+$/im;
const ZEEK_FIELDS = /^#fields\t/m;

/** The log dialect that at least `needed` lines of `text` are written in. */
export function logOfLines(
  text: string,
  needed: number,
  { delimiter = " ", limit }: ReadOptions,
): "clf" | "logfmt" | undefined {
  if (delimiter !== " ") return undefined;
  if (text.includes(":") && count(text, ACCESS_LINE) + count(text, BALANCER_LINE) >= needed) return "clf";
  if (limit !== undefined || !text.includes("=")) return undefined;
  return count(withoutColours(text), LOGFMT_LINE) >= needed ? "logfmt" : undefined;
}

/** The log dialect of a first line that leaves no doubt, so that a followed log need not fill a sample. */
export function logOfFirstLine(line: string, options: ReadOptions): "clf" | "logfmt" | undefined {
  const dialect = logOfLines(line, 1, options);
  const isSure = dialect !== "clf" || PLAIN_HEAD.test(line) || S3_LINE.test(line) || count(line, BALANCER_LINE) > 0;
  return isSure ? dialect : undefined;
}

/** With the dialect given, this many lines say whether there is a column for the virtual host. */
export const VIRTUAL_HOST_LINES = 3;

/** Whether the line seems to start with a virtual host, which only the next lines can confirm. */
export function mayHaveVirtualHost(line: string): boolean {
  return !PLAIN_HEAD.test(line) && VHOST_HEAD.test(line);
}

/** Where Apache's and nginx's time belongs in these lines. Unset if their fields before it are others. */
export function timeFieldOf(lines: readonly string[]): number | undefined {
  if (PLAIN_HEAD.test(lines[0])) return PLAIN_TIME_FIELD;
  const plain = lines.filter((line) => PLAIN_HEAD.test(line)).length;
  const virtual = lines.filter(mayHaveVirtualHost).length;
  return 2 * (plain + virtual) < Math.max(1, lines.length) ? undefined : PLAIN_TIME_FIELD + Number(virtual > plain);
}

export function isLtsv(text: string, lines: number): boolean {
  return text.includes("\t") && count(text, LTSV_LINE) >= Math.max(1, 0.6 * lines);
}

/** Whether the lines are an application's log, whose commas belong to its messages. */
export function areMessages(lines: readonly string[]): boolean {
  return MESSAGE_LINE.test(lines[0]) && lines.filter((line) => MESSAGE_LINE.test(line)).length >= 0.6 * lines.length;
}

/** Whether the `#` lines at the top are the directives of a W3C log. */
export function isW3cPreamble(preamble: string): boolean {
  return W3C_FIELDS.test(preamble);
}

export function isZeekPreamble(preamble: string): boolean {
  return ZEEK_FIELDS.test(preamble);
}
