// Read options, and what was detected -> how the records are scanned and named.

import { RecentCache } from "../../dialect/cache.js";
import { resolveDialect } from "../../dialect/check.js";
import { compile, restOf } from "../../dialect/compile.js";
import type { Dialect, FullDialect, Quote } from "../../dialect/dialect.js";
import { type LogDialectName, splitLogDialect } from "../../dialect/logs/names.js";
import type { PatternProgram } from "../../dialect/pattern/assemble.js";
import type { SplitDialectName } from "../../dialect/presets.js";
import type { Program } from "../../engine/kernel.js";
import { ScanFlag } from "../../engine/layout.js";
import type { ReadOptions } from "../options/options.js";
import { AccessLogRules } from "./access-log.js";
import type { LogRules, ScanPlan } from "./block.js";
import { LOGFMT_RULES } from "./logfmt.js";
import { NullMarker } from "./nulls.js";
import { patternProgram } from "./pattern-format.js";

/** A way to split. */
export interface Candidate {
  /** `"lines"` leaves each line whole. */
  readonly dialect: SplitDialectName | LogDialectName | "lines";
  /** These four are laid over the preset; unset, they leave it alone. */
  readonly delimiter?: string;
  readonly quote?: Quote | null;
  readonly escape?: string | null;
  readonly trim?: boolean;
}

/** What a sample says. Options that were given overrule it. */
export interface Detected extends Candidate {
  /** The first line is Excel's `sep=`, and no record. */
  readonly hasSepLine: boolean;
  /** Lines above the header, after any `sep=` line. */
  readonly titleLines: number;
  /** The table's width, where its first line does not show that. */
  readonly width?: number;
  /** The header has no name for the first column, as R writes it. */
  readonly hasRowNames?: boolean;
  /** `#` lines are skipped above the header, so later ones are comments too. */
  readonly hasComments?: boolean;
  /** The ASCII record separator, with the line break that follows it, if any. */
  readonly newline?: string;
  /** `"doubtful"`: the first record looks like the others. `"none"`: a log, whose first line is never names. */
  readonly header: "likely" | "doubtful" | "none";
  readonly decimal: "." | ",";
  /** The field, from 1, that is a log's message. */
  readonly limit?: number;
  /** For `"aligned"`. */
  readonly widths?: readonly number[];
  /** For an access log of Apache or nginx, the field that its time belongs in. */
  readonly timeField?: number;
  /** Lines that are no entries of the log are to be reported. */
  readonly hasStrays?: boolean;
  /** For a log that is left in whole lines, a pattern to start from. */
  readonly examplePattern?: string;
}

/** Where names come from: the first record, `#Fields:` lines, known access logs, each record's keys, a pattern, or nowhere. */
export type NameSource = "header" | "directive" | "access-log" | "keys" | "format" | "given";

export interface Format extends ScanPlan {
  readonly dialect: FullDialect;
  readonly naming: NameSource;
  /** The built-in dialect that is read, if it is one. */
  readonly dialectName: string | undefined;
  /** Those of a pattern's or a log format's fields. */
  readonly names: readonly string[] | undefined;
  /** A record is an entry of one or more lines, whose end shows only when the next one starts. */
  readonly joinsLines: boolean;
  /** The one mark that ends a record, if it was given or detected. */
  readonly newline: string | undefined;
  /** Unset where the options left nothing to detect. */
  readonly detected: Detected | undefined;
}

interface Compiled {
  readonly dialect: FullDialect;
  readonly program: Program;
}

const compiled = /* @__PURE__ */ new RecentCache<Compiled>();

let latest = { parts: [] as unknown[], key: "" };

function namingOf(
  { header, pattern, logFormat }: ReadOptions,
  base: unknown,
  dialect: FullDialect,
  detected: Detected | undefined,
): NameSource {
  if (dialect.assignment) return "keys";
  if (header === false || typeof header === "object") return "given";
  if (base === "w3c" || base === "zeek") return "directive";
  if (base === "clf" || logFormat !== undefined) return "access-log";
  if (base === "syslog" || base === "applog" || pattern !== undefined) return "format";
  return header !== true && detected?.header === "none" ? "given" : "header";
}

function logRulesOf(base: unknown, { limit }: ReadOptions, detected: Detected | undefined): LogRules | undefined {
  if (base === "logfmt") return LOGFMT_RULES;
  return detected?.timeField && limit === undefined ? new AccessLogRules(detected.timeField) : undefined;
}

function splitting(options: ReadOptions, base: Dialect | string, detected: Detected | undefined): Compiled {
  const { delimiter = detected?.delimiter, quote = detected?.quote, escape: mark = detected?.escape } = options;
  const { trim = detected?.trim, strict = false, limit = detected?.limit ?? Infinity } = options;
  const { comment = detected?.hasComments ? "#" : undefined, newline = detected?.newline } = options;
  const notesComments = base === "w3c" || base === "zeek" || comment !== options.comment;
  const rest = restOf(limit);
  const parts = [notesComments, base, delimiter, quote, mark, trim, comment, newline, strict, rest];
  // For a small input, making the key would take a fifth of the time. An object may have changed since.
  if (parts.some((part, i) => part !== latest.parts[i] || Object(part) === part)) {
    latest = { parts, key: JSON.stringify({ ...parts }) };
  }
  return compiled.get(latest.key, () => {
    const overrides: Partial<Dialect> = {
      separators: delimiter === undefined ? undefined : [delimiter],
      quotes: quote === undefined ? undefined : quote ? [quote] : [],
      escape: mark,
      comment,
      trim,
      newlines: newline === undefined ? undefined : [newline],
    };
    const dialect = resolveDialect(splitLogDialect(base) ?? (base as SplitDialectName | Dialect), overrides);
    return { dialect, program: compile(dialect, { records: true, strict, rest, notesComments }) };
  });
}

/** To the later stages, a pattern's values are like words: they have no quotes around them. */
function matching(program: PatternProgram): Compiled {
  return { dialect: resolveDialect("words", {}), program };
}

export function createFormat(options: ReadOptions, detected: Detected | undefined): Format {
  const { limit = detected?.limit ?? Infinity, skipEmptyLines = true } = options;
  const base = detected?.dialect ?? options.dialect ?? "auto";
  const pattern = patternProgram(options, base, detected?.widths);
  const { dialect, program } = pattern ? matching(pattern) : splitting(options, base, detected);
  const rest = restOf(limit);
  if (rest && dialect.assignment) throw new TypeError("limit cannot be used with a dialect of keys and values");
  const nulls = [...dialect.nulls, ...(options.nulls ?? [])];
  return {
    dialect,
    program,
    flags: skipEmptyLines ? ScanFlag.SkipEmptyLines : 0,
    fieldsBeforeRest: rest ? limit - 1 : -1,
    nulls: nulls.length > 0 ? new NullMarker(nulls, dialect) : undefined,
    logRules: logRulesOf(base, options, detected),
    naming: namingOf(options, base, dialect, detected),
    dialectName: typeof base === "string" && base !== "auto" ? base : undefined,
    names: pattern?.names,
    joinsLines: pattern?.joinsLines ?? false,
    newline: options.newline ?? detected?.newline,
    detected,
  };
}
