import { BOOLEAN, checkOptions, optionError } from "../errors/options.js";

export interface CharsetOptions {
  /** Default `true`. */
  readonly caseSensitive?: boolean;
  /** The set is every character but those given. Default `false`. */
  readonly exclude?: boolean;
}

/**
 * A set of characters (code points).
 *
 * @example
 * new Charset("abc", { caseSensitive: false }).contains("B"); // true
 */
export class Charset {
  private readonly pattern: [source: string, flags: string];
  /** Made on first use, or the built-in sets would slow every import. */
  private outsider: RegExp | undefined;

  constructor(chars: Iterable<string>, options: CharsetOptions = {}) {
    checkOptions(options, { caseSensitive: BOOLEAN, exclude: BOOLEAN });
    if (typeof chars?.[Symbol.iterator] !== "function") throw optionError("chars", "a string or a list of them", chars);
    const members = [...chars].flatMap((text) => [...text]).map((char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
    this.pattern = [`[${options.exclude ? "" : "^"}${members.join("")}]`, options.caseSensitive === false ? "iu" : "u"];
  }

  /** Whether `char` is in the set. Of a longer text, whether all its characters are. */
  contains(char: string): boolean {
    this.outsider ??= new RegExp(...this.pattern);
    return char !== "" && !this.outsider.test(char);
  }
}

/** What no component of a Windows path may hold, beside control characters and the two slashes. */
const WINDOWS_RESERVED = '<>:"|?*';

function createCharsets(): Record<"windowsPath" | "posixPath" | "alphanumeric", Charset> {
  const range = (from: number, length: number): string[] =>
    Array.from({ length }, (_, i) => String.fromCharCode(from + i));
  return {
    windowsPath: new Charset([WINDOWS_RESERVED, "/\\", ...range(0, 32)], { exclude: true }),
    posixPath: new Charset("\0", { exclude: true }),
    alphanumeric: new Charset([...range(48, 10), ...range(65, 26), ...range(97, 26)]),
  };
}

/** `windowsPath`: the characters of one path component. `posixPath`: all but NUL. `alphanumeric`: in ASCII. */
export const charsets: Readonly<ReturnType<typeof createCharsets>> = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ createCharsets(),
);

const PATH_PREFIX = /^(?:[\\/]{2}[?.][\\/])?(?:[a-z]:)?/i;
const NOT_IN_PATH = /* @__PURE__ */ new RegExp(`[${WINDOWS_RESERVED}\\0-\\x1f]`);

/** The offset of the first character that `path` may not hold on Windows, or -1. */
export function findNotInWindowsPath(path: string): number {
  const components = path.replace(PATH_PREFIX, "");
  const found = components.search(NOT_IN_PATH);
  return found < 0 ? -1 : found + path.length - components.length;
}
