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
  /** Whether the first record holds the names (the default, except in logs), or the names themselves. */
  readonly header?: boolean | readonly string[];
  /** The columns to keep, by name or by position from 0. */
  readonly select?: readonly (string | number)[];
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
  /** Is told of each guess and repair. The warning is never thrown. */
  readonly onWarning?: (warning: ParseError) => void;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
  /** In bytes of UTF-8, or else code units. Default 64 MiB, at most 256 MiB. */
  readonly maxRecordSize?: number;
}

export const MOST_FIELDS = 1_000_000;
export const DEFAULT_MAX_RECORD_SIZE = 2 ** 26;
/** A record must fit in one string, with room to spare. */
export const GREATEST_MAX_RECORD_SIZE = 2 ** 28;

const isString = (value: unknown): boolean => typeof value === "string";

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
  header: ["true, false or a list of names", (value) => BOOLEAN[1](value) || isListOf(value, isString)],
  select: [
    "a list of one or more names or positions from 0",
    (value) =>
      isListOf(value, (item) => isString(item) || (COUNT[1](item) && (item as number) < MOST_FIELDS)) &&
      (value as []).length > 0,
  ],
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

/** The encoding's own name, for any of its labels. */
export function encodingName(label: string | undefined): string | undefined {
  try {
    return label === undefined ? undefined : new TextDecoder(label).encoding;
  } catch {
    throw optionError("encoding", 'a WHATWG label that this runtime knows, such as "utf-8" or "windows-1252"', label);
  }
}
