import { dialects } from "../dialect/presets.js";
import { isObject, optionError } from "../errors/options.js";
import { Charset } from "./charset.js";

export interface RuneContext {
  /** Where the character is in the input, in code units. */
  readonly index: number;
  readonly escaped: boolean;
  /** The element's text so far. */
  readonly element: string;
}

/** Gives the text to add for one character of an element, or `null` to drop it. */
export type RuneProcessor = (char: string, context: RuneContext) => string | null;

/** Thrown by `requireCharset`'s processor, which does not know the input. The splitter adds the place. */
export class NotInCharset extends Error {
  readonly char: string;

  constructor(char: string) {
    super("character is not in the charset");
    this.char = char;
  }
}

/** The data behind each built-in processor, which lets the kernel and one regular expression do their work. */
const builtIns = /* @__PURE__ */ new WeakMap<RuneProcessor, ReadonlyMap<string, string> | Charset>();

/**
 * Makes a rune processor that replaces the listed characters where they were escaped.
 *
 * @example
 * split("a\\sb", { runeProcessors: [replaceEscaped({ s: " " })] }); // ["a b"]
 */
export function replaceEscaped(replacements: Readonly<Record<string, string>>): RuneProcessor {
  const isValid = ([char, text]: [string, unknown]): boolean => [...char].length === 1 && typeof text === "string";
  if (!isObject(replacements) || !Object.entries(replacements).every(isValid)) {
    throw optionError("replacements", "an object from single characters to strings", replacements);
  }
  const table = new Map(Object.entries(replacements));
  const processor: RuneProcessor = (char, { escaped }) => (escaped ? (table.get(char) ?? char) : char);
  builtIns.set(processor, table);
  return processor;
}

/** Makes a rune processor that refuses characters outside `charset` as `not-in-charset`. */
export function requireCharset(charset: Charset): RuneProcessor {
  if (!(charset instanceof Charset)) throw optionError("charset", "a Charset", charset);
  const processor: RuneProcessor = (text) => {
    for (const char of text) if (!charset.contains(char)) throw new NotInCharset(char);
    return text;
  };
  // A subclass may decide character by character, so it has to be asked that way.
  if (charset.contains === Charset.prototype.contains) builtIns.set(processor, charset);
  return processor;
}

/** Turns an escaped `n`, `r`, `t` and `0` into LF, CR, tab and NUL. Spread it to add to it. */
export const defaultRuneProcessors: readonly RuneProcessor[] = /* @__PURE__ */ (() =>
  Object.freeze([replaceEscaped(dialects.default.sequences ?? {})]))();

/** A list of built-in processors, as one table of replacements and the charsets that check its results. */
export interface FoldedProcessors {
  readonly substitutions: Record<string, string>;
  readonly charsets: Charset[];
}

/** Gives `undefined` for a list that has to be run character by character. */
export function foldProcessors(processors: readonly RuneProcessor[]): FoldedProcessors | undefined {
  const substitutions = new Map<string, string>();
  const charsets: Charset[] = [];
  for (const processor of processors) {
    const data = builtIns.get(processor);
    if (data instanceof Charset) {
      charsets.push(data);
      continue;
    }
    if (!data || charsets.length > 0) return undefined;
    for (const char of new Set([...substitutions.keys(), ...data.keys()])) {
      const text = substitutions.get(char) ?? char;
      substitutions.set(char, data.get(text) ?? text);
    }
  }
  return { substitutions: Object.fromEntries(substitutions), charsets };
}
