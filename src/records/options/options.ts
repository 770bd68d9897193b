import { DIALECT_NAMES, isDialect, isMark, isQuote, MARK, MARK_OR_NONE } from "../../dialect/check.js";
import type { Dialect, Quote } from "../../dialect/dialect.js";
import { LOG_DIALECTS, type LogDialectName } from "../../dialect/logs/names.js";
import type { SplitDialectName } from "../../dialect/presets.js";
import {
  BOOLEAN,
  COUNT,
  checkOptions,
  FUNCTION,
  isListOf,
  isObject,
  type OptionRule,
  oneOf,
  POSITIVE,
} from "../../errors/options.js";
import type { ParseError } from "../../errors/parse-error.js";
import type { StandardSchema } from "./schema.js";
import { checkWhere, type Where } from "./where.js";

export interface Progress {
  /** How far the input has been read: bytes, or code units of strings. */
  readonly read: number;
  /** The input's size in the same units, where that is known. */
  readonly total: number | undefined;
  /** The records given so far. */
  readonly rows: number;
}

export type ColumnType = "string" | "number" | "bigint" | "boolean" | "date";

/** What `types` can say of one column. */
export type WantedType = ColumnType | "infer";

export interface ReadOptions {
  /** Default `"auto"`, which detects whatever the other options leave open. */
  readonly dialect?: "auto" | SplitDialectName | LogDialectName | Dialect;
  readonly delimiter?: string;
  /** `null` turns quoting off. */
  readonly quote?: Quote | null;
  readonly escape?: string | null;
  /** Lines that start with this are skipped. */
  readonly comment?: string | null;
  /** Drops unquoted spaces and tabs around each field. */
  readonly trim?: boolean;
  /** The field with this number, from 1, is the raw rest of its line. */
  readonly limit?: number;
  /** The one mark that ends a record. Other line breaks are then data. */
  readonly newline?: string;
  /** A dissect pattern such as `"%{time} [%{level}] %{message}"`, or a list, of which the first that fits is used. */
  readonly pattern?: string | readonly string[];
  /** An nginx `log_format` or Apache `LogFormat` string, as pasted. */
  readonly logFormat?: string;
  /** A line that starts no record continues the last field of the one before. On for `syslog` and `applog`. */
  readonly multiline?: boolean;
  /** The columns' widths, for the dialect `"aligned"`. */
  readonly widths?: readonly number[];
  /**
   * Gives the text to use for a field. `null` takes it out of a row, and leaves a named cell empty. `name` is the
   * column's, and is unset for a field that is itself a name.
   */
  readonly process?: (field: string, name: string | undefined) => string | null;
  /** A WHATWG label for byte input. A byte order mark overrules it. */
  readonly encoding?: string;
  /** Names the code page of bytes that are not UTF-8, in place of our guess. Without an answer, that is windows-1252. */
  readonly guessEncoding?: (sample: Uint8Array) => string | null | undefined;
  /** The code page for single bytes that are not valid in UTF-8 text. */
  readonly fallbackEncoding?: string;
  /**
   * Whether the first record holds the names (the default, except in logs); or the names, for input that has none;
   * or a function that renames the input's own.
   */
  readonly header?: boolean | readonly string[] | ((name: string, index: number) => string);
  /** Gets the names of the result's columns, in order, before the first record and whenever a log changes them. */
  readonly onHeader?: (names: string[]) => void;
  /** Keeps only the records whose cells pass these tests. The columns need not be selected. */
  readonly where?: Where;
  /** Unquoted cells that mean "no value", such as `["NA"]` or `[""]`. They are `null`, with types or without. */
  readonly nulls?: readonly string[];
  /** For objects: any Standard Schema. Its output is the result, and a record that fails it is a bad one. */
  readonly schema?: StandardSchema;
  /** The columns to keep, by name or by position from 0. */
  readonly select?: readonly (string | number)[];
  /**
   * One type for every column, or types by name, or a list in the order of the result's columns. The others
   * stay strings in rows and objects, and are inferred in a table.
   */
  readonly types?: WantedType | Readonly<Record<string, WantedType>> | readonly (WantedType | undefined)[];
  /** The decimal mark of typed numbers. By default a comma is detected, where the delimiter is not a comma. */
  readonly decimal?: "." | ",";
  /** The order of day, month and year in typed dates such as `03/04/2025`. Without it, only ISO dates are read. */
  readonly dateOrder?: "dmy" | "mdy" | "ymd";
  /** Lines to skip before reading starts. */
  readonly skipLines?: number;
  /** Lines to leave out at the end. */
  readonly skipFooter?: number;
  /** The most rows, or objects, to give. */
  readonly maxRows?: number;
  /** Default `true`. */
  readonly skipEmptyLines?: boolean;
  /** Refuses stray quotes, text after a closing quote, cut-off lines and uneven rows. */
  readonly strict?: boolean;
  /** Is told of each bad record, which is then skipped. Without it, the first one is thrown. */
  readonly onError?: (error: ParseError & { readonly raw: string }) => void;
  /** Is told of each guess and repair. Without it, the first of each kind in a process goes to `console.warn`. */
  readonly onWarning?: (warning: ParseError) => void;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
  /** In bytes of UTF-8, or else code units. Default 64 MiB, at most 256 MiB. */
  readonly maxRecordSize?: number;
}

/** Options whose own type shapes the result. The second part gives an inline callback its parameter's type. */
export type WithCallbacks<Options> = Options &
  Pick<ReadOptions, "process" | "header" | "onHeader" | "onError" | "onWarning" | "onProgress">;

export const MOST_FIELDS = 1_000_000;
const DEFAULT_MAX_RECORD_SIZE = 2 ** 26;
/** A record must fit in one string, with room to spare. */
const GREATEST_MAX_RECORD_SIZE = 2 ** 28;

const isString = (value: unknown): boolean => typeof value === "string";

export const TYPE_NAMES = "infer, string, number, bigint, boolean, date";
export const isType = (value: unknown): boolean => TYPE_NAMES.split(", ").includes(value as string);

/** A `Map` has no entries of its own, so it would ask for nothing, in silence. */
function isTypes(value: unknown): boolean {
  const list = isObject(value) && !(Symbol.iterator in value) ? Object.values(value) : value;
  return isType(value) || isListOf(list, (item) => item === undefined || isType(item));
}

const RULES: Record<keyof ReadOptions, OptionRule> = {
  dialect: [
    `a Dialect or one of auto, ${DIALECT_NAMES}, ${LOG_DIALECTS.join(", ")}`,
    (value) => value === "auto" || isDialect(value) || LOG_DIALECTS.includes(value as LogDialectName),
  ],
  delimiter: ["a string of 1 to 64 characters with no line break", (value) => isMark(value) && !/[\r\n]/.test(value)],
  quote: [
    'a mark, an [open, close] pair, or null or "" for none',
    (value) => value === null || value === "" || isQuote(value),
  ],
  escape: MARK_OR_NONE,
  comment: MARK_OR_NONE,
  trim: BOOLEAN,
  limit: POSITIVE,
  newline: MARK,
  pattern: [
    "a dissect pattern, or a list of one or more",
    (value) => isString(value) || (isListOf(value, isString) && (value as []).length > 0),
  ],
  logFormat: ["an nginx log_format or an Apache LogFormat", isString],
  multiline: BOOLEAN,
  widths: ["a list of one or more widths from 1", (value) => isListOf(value, POSITIVE[1]) && (value as []).length > 0],
  process: FUNCTION,
  encoding: ["a WHATWG encoding label", isString],
  guessEncoding: FUNCTION,
  fallbackEncoding: ["a WHATWG encoding label", isString],
  header: [
    "true, false, a list of names or a function",
    (value) => BOOLEAN[1](value) || FUNCTION[1](value) || isListOf(value, isString),
  ],
  onHeader: FUNCTION,
  // A `Map` has no entries of its own, so it would let every record pass, in silence.
  where: ["an object with a test for each column", (value) => isObject(value) && !(Symbol.iterator in value)],
  nulls: ["a list of strings", (value) => isListOf(value, isString)],
  schema: ["a Standard Schema, as zod, valibot and arktype make", (value) => "~standard" in Object(value)],
  select: [
    "a list of one or more names or positions from 0",
    (value) =>
      isListOf(value, (item) => isString(item) || (COUNT[1](item) && (item as number) < MOST_FIELDS)) &&
      (value as []).length > 0,
  ],
  types: [`one of ${TYPE_NAMES}, or an object or a list of those`, isTypes],
  decimal: /* @__PURE__ */ oneOf(".", ","),
  dateOrder: /* @__PURE__ */ oneOf("dmy", "mdy", "ymd"),
  skipLines: COUNT,
  skipFooter: COUNT,
  maxRows: COUNT,
  skipEmptyLines: BOOLEAN,
  strict: BOOLEAN,
  onError: FUNCTION,
  onWarning: FUNCTION,
  onProgress: FUNCTION,
  signal: ["an AbortSignal", (value) => isObject(value) && "throwIfAborted" in value],
  maxRecordSize: POSITIVE,
};

/** An option that the way of reading has no use for would change nothing, in silence. */
function checkLogOptions(options: ReadOptions): void {
  const { dialect = "auto", pattern, logFormat, widths } = options;
  if (widths && dialect !== "aligned") throw new TypeError('widths needs an aligned table; set dialect to "aligned"');
  const isMatched = dialect === "syslog" || dialect === "applog" || dialect === "aligned";
  const way = pattern !== undefined ? "pattern" : logFormat !== undefined ? "logFormat" : isMatched && "dialect";
  if (!way) return;
  const given = { ...options, dialect: dialect === "auto" ? undefined : dialect };
  for (const name of ["dialect", "logFormat", "delimiter", "quote", "escape", "limit", "newline"] as const) {
    if (name === way || given[name] === undefined) continue;
    const other = way === "dialect" ? `the dialect ${dialect}` : way === "pattern" ? "the pattern option" : way;
    throw new TypeError(`${name} cannot be used with ${other}, which says where fields end; leave one out`);
  }
}

export function checkReadOptions(options: ReadOptions): void {
  checkOptions(options, RULES);
  checkLogOptions(options);
  if (options.where) checkWhere(options.where);
}

export function maxRecordSizeOf({ maxRecordSize = DEFAULT_MAX_RECORD_SIZE }: ReadOptions): number {
  return Math.min(maxRecordSize, GREATEST_MAX_RECORD_SIZE);
}
