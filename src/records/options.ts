import { DIALECT_NAMES, isDialect, isMark, isQuote, MARK_OR_NONE } from "../dialect/check.js";
import type { Dialect, Quote } from "../dialect/dialect.js";
import type { SplitDialectName } from "../dialect/presets.js";
import {
  BOOLEAN,
  COUNT,
  checkOptions,
  FUNCTION,
  isListOf,
  isObject,
  type OptionRule,
  oneOf,
  optionError,
  POSITIVE,
} from "../errors/options.js";
import type { ParseError } from "../errors/parse-error.js";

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
  readonly dialect?: "auto" | SplitDialectName | Dialect;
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
  /** Gives the text to use for a field. `null` takes it out of a row, and leaves a named cell empty. */
  readonly process?: (field: string) => string | null;
  /** A WHATWG label for byte input. A byte order mark overrules it. */
  readonly encoding?: string;
  /** Names the code page of bytes that are not UTF-8, in place of our guess. Without an answer, that is windows-1252. */
  readonly guessEncoding?: (sample: Uint8Array) => string | null | undefined;
  /** Whether the first record holds the names (the default, except in logs), or the names themselves. */
  readonly header?: boolean | readonly string[];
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
export type WithCallbacks<Options> = Options & Pick<ReadOptions, "process" | "onError" | "onWarning" | "onProgress">;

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
  dialect: [`a Dialect or one of auto, ${DIALECT_NAMES}`, (value) => value === "auto" || isDialect(value)],
  delimiter: ["a string of 1 to 64 characters with no line break", (value) => isMark(value) && !/[\r\n]/.test(value)],
  quote: [
    'a mark, an [open, close] pair, or null or "" for none',
    (value) => value === null || value === "" || isQuote(value),
  ],
  escape: MARK_OR_NONE,
  comment: MARK_OR_NONE,
  trim: BOOLEAN,
  limit: POSITIVE,
  process: FUNCTION,
  encoding: ["a WHATWG encoding label", isString],
  guessEncoding: FUNCTION,
  header: ["true, false or a list of names", (value) => BOOLEAN[1](value) || isListOf(value, isString)],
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
  maxRows: COUNT,
  skipEmptyLines: BOOLEAN,
  strict: BOOLEAN,
  onError: FUNCTION,
  onWarning: FUNCTION,
  onProgress: FUNCTION,
  signal: ["an AbortSignal", (value) => isObject(value) && "throwIfAborted" in value],
  maxRecordSize: POSITIVE,
};

export function checkReadOptions(options: ReadOptions): void {
  checkOptions(options, RULES);
}

export function maxRecordSizeOf({ maxRecordSize = DEFAULT_MAX_RECORD_SIZE }: ReadOptions): number {
  return Math.min(maxRecordSize, GREATEST_MAX_RECORD_SIZE);
}

/** The encoding's own name, for any of its labels. */
export function encodingName(label: string | undefined): string | undefined {
  try {
    return label === undefined ? undefined : new TextDecoder(label).encoding;
  } catch {
    throw optionError("encoding", "a WHATWG encoding label", label);
  }
}
