import type { Dialect, Quote } from "../../dialect/dialect.js";
import type { SplitDialectName } from "../../dialect/presets.js";
import { WINDOW } from "../../engine/layout.js";
import { survey } from "../../engine/survey.js";
import type { Format } from "../format.js";
import { type Chunk, Input } from "../input/input.js";
import { Opening } from "../opening.js";
import { checkReadOptions, type ReadOptions } from "../options.js";

/** How to read an input. It is a set of read options. */
export interface Sniffed {
  readonly dialect: SplitDialectName | Dialect;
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

/** A code page shows only at the first byte that is not ASCII, however late that comes. */
function findEncoding(input: Input): string | undefined {
  for (let from = 0; input.mayBeCodePage && from < input.available(0); from += WINDOW) {
    if (survey(input.slice(from, from + WINDOW), false).isAscii) continue;
    const at = from + (input.slice(from, from + WINDOW) as Uint8Array).findIndex((byte) => byte > 127);
    if (survey(input.slice(at, at + 4), false).nonUtf8[0] === 0) input.switchToCodePage(at);
    break;
  }
  return input.encoding;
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
  const { dialect, naming, detected } = new Opening(source, options, true).read() as Format;
  const base = detected?.dialect ?? (options.dialect as Sniffed["dialect"]);
  const isTable = base === "csv" || base === "tsv";
  const { delimiter = isTable ? dialect.separators[0] : detected?.delimiter, header } = options;
  const { quote = isTable ? (dialect.quotes[0]?.open[0] ?? null) : undefined } = options;
  return {
    dialect: base,
    delimiter,
    quote,
    escape: options.escape ?? (isTable || options.escape === null ? dialect.escape : undefined),
    trim: dialect.trim,
    encoding: findEncoding(source),
    header: naming !== "given" && (header === true || naming !== "header" || detected?.header !== "doubtful"),
    skipLines: source.origin.line - 1,
  };
}
