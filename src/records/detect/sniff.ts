import type { Dialect, Quote } from "../../dialect/dialect.js";
import type { LogDialectName } from "../../dialect/logs/names.js";
import type { SplitDialectName } from "../../dialect/presets.js";
import { type Chunk, Input } from "../input/input.js";
import { checkReadOptions, type ReadOptions } from "../options/options.js";
import type { Format } from "../scan/format.js";
import { WHOLE_LINES } from "../scan/pattern-format.js";
import { UNHEARD } from "../warnings.js";
import { PreambleReader } from "./preamble.js";

/** How to read an input. It is a set of read options. */
export interface Sniffed {
  /** `"auto"` beside a `pattern` or a `logFormat`. */
  readonly dialect: SplitDialectName | LogDialectName | "auto" | Dialect;
  /** As given; or one that leaves lines whole, for a log that fits no format. */
  readonly pattern?: ReadOptions["pattern"];
  /** Set where a log's last field is found to be its message. */
  readonly limit?: number;
  /** These two are as given. */
  readonly logFormat?: string;
  readonly widths?: ReadOptions["widths"];
  /** Set where records end with another mark than a line break. */
  readonly newline?: string;
  /** Unset where the dialect splits at runs of blanks, or has several delimiters. */
  readonly delimiter: string | undefined;
  /** `null` for none. Unset where the dialect has quoting rules of its own, as the log dialects do. */
  readonly quote: Quote | null | undefined;
  /** `null` where quotes are only doubled. Unset as `quote` is. */
  readonly escape: string | null | undefined;
  /** Whether blanks around the fields are padding. */
  readonly trim: boolean;
  /** Unset for a string. */
  readonly encoding: string | undefined;
  /** Whether the input names its columns. `false` where its first record looks like data. */
  readonly header: boolean;
  /** The lines above the table: those that `skipLines` asked for, Excel's `sep=` line, and titles. */
  readonly skipLines: number;
}

/**
 * Says how `input` would be read, from a sample at its start. What `options` gives is not guessed.
 * The result can be passed to any reading function as its options.
 *
 * @example
 * sniff("Stock list\nitem;kg\npear;1,5\nfig;0,25\n"); // { delimiter: ";", header: true, skipLines: 1, ... }
 * @throws {ParseError} `binary`, if the input is not text.
 * @throws {TypeError} naming a wrong option.
 */
export function sniff(input: Chunk, options: ReadOptions = {}): Sniffed {
  checkReadOptions(options);
  const source = new Input(options);
  source.push(input);
  source.finish();
  const { dialect, naming, detected } = new PreambleReader(
    source,
    { ...options, onWarning: options.onWarning ?? UNHEARD },
    true,
  ).read() as Format;
  // A code page shows only at the first byte that is not ASCII, however late that comes.
  source.settleEncoding();
  const base = detected?.dialect ?? options.dialect ?? "auto";
  const { pattern = base === "lines" ? WHOLE_LINES : undefined, logFormat, widths } = options;
  const isTable = base === "csv" || base === "tsv";
  const { delimiter = isTable ? dialect.separators[0] : detected?.delimiter, header } = options;
  const { quote = isTable ? (dialect.quotes[0]?.open[0] ?? null) : detected?.quote } = options;
  return {
    dialect: base === "lines" ? "auto" : base,
    ...(pattern !== undefined && { pattern }),
    ...(logFormat !== undefined && { logFormat }),
    ...(widths && { widths }),
    ...(detected?.limit && { limit: detected.limit }),
    ...(source.newline && { newline: source.newline }),
    delimiter,
    quote,
    escape: options.escape ?? (isTable || options.escape === null ? dialect.escape : undefined),
    trim: options.trim ?? (dialect.trim || base === "aligned"),
    encoding: source.encoding,
    header: naming !== "given" && (header === true || naming !== "header" || detected?.header !== "doubtful"),
    skipLines: source.origin.line - 1,
  };
}
