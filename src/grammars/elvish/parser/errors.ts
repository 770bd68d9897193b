import { ParseError } from "../../../errors/parse-error.js";
import { excerptAt, type Place, type Position } from "../../../errors/position.js";
import { Char, isPrintable } from "./chars.js";
import { escapeFor, hexEscape } from "./escapes.js";

/** For each code, Elvish's own words for the problem, and a remedy. */
const WORDING = {
  "missing-form": ["should be form", "put a command after the |"],
  "bad-redirection-sign": ["bad redir sign, should be '<', '>', '>>' or '<>'", "use one of those, or quote the text"],
  "missing-filename": ["should be a composite term representing filename", "name a file after the sign"],
  "missing-fd": ["should be a composite term representing fd", "put a descriptor directly after the &"],
  "missing-key": ["should be compound", "put the option's name directly after the &"],
  "bad-index": ["should be spaced", "put an index after the ["],
  "unclosed-bracket": ["should be ']'", "close the list, map or index"],
  "mixed-list-and-map": ["cannot contain both list elements and map pairs", "write all items as &key=value, or none"],
  "unclosed-capture": ["should be ')'", "close the capture"],
  "unclosed-parameters": ["should be '|'", "close the lambda's parameters"],
  "unclosed-lambda": ["should be '}'", "close the lambda"],
  "unclosed-braces": ["should be ',' or '}'", "close the braced list, or put a blank after the { for a lambda"],
  "missing-variable-name": ["should be variable name", "put a name after the $, or quote the $"],
  "unfinished-continuation": ["should be newline", "continue on the next line, or remove the ^"],
  "unclosed-quote": ["string not terminated", "add the closing quote"],
  "bad-escape": ["invalid escape sequence", "double the backslash, or use single quotes"],
  "bad-hex-escape": ["invalid escape sequence, should be hex digit", "give \\x 2 digits, \\u 4 and \\U 8"],
  "bad-octal-escape": ["invalid escape sequence, should be octal digit", "give it 3 digits from 0 to 7"],
  "octal-overflow": ["invalid octal escape sequence, should be below 256", "use \\377 at most, or a \\u escape"],
  "bad-control-escape": [
    "invalid control sequence, should be a codepoint between 0x3F and 0x5F",
    "use a capital letter or one of ?@[\\]^_",
  ],
  "unexpected-char": ["unexpected rune", "quote it or remove it"],
} as const;

/** The kinds of syntax error. */
export type ElvishErrorCode = keyof typeof WORDING;

/** A syntax error that the parser went on from. Its `problem` is Elvish's own message. */
export class ElvishError extends ParseError {
  override readonly name: string = "ElvishError";
  declare readonly code: ElvishErrorCode;
  /** The start of the range, and the same as `index`. */
  readonly from: number;
  readonly to: number;
  /** Whether it is at the end of the input, where more text might cure it. */
  readonly partial: boolean;

  /** @internal */
  constructor(code: ElvishErrorCode, place: Place, to: number, source: string) {
    super(code, place, problemOf(code, source, place.index), WORDING[code][1]);
    this.from = place.index;
    this.to = to;
    this.partial = place.index === source.length;
  }
}

/**
 * An `ElvishError` that makes its texts only when they are read. Those and a stack trace are nine tenths of an
 * error's time and memory, and broken source may have a million errors.
 */
export class LightError implements ElvishError {
  static {
    // It inherits without `extends`, since the constructor of an Error is what costs.
    Object.setPrototypeOf(LightError.prototype, ElvishError.prototype);
  }

  readonly name = "ElvishError";
  readonly code: ElvishErrorCode;
  readonly index: number;
  readonly line: number;
  readonly column: number;
  readonly problem: string;
  readonly remedy: string;
  readonly from: number;
  readonly to: number;
  readonly partial: boolean;
  readonly #source: string;

  constructor(code: ElvishErrorCode, { index, line, column }: Position, to: number, source: string) {
    this.code = code;
    this.index = this.from = index;
    this.line = line;
    this.column = column;
    this.problem = problemOf(code, source, index);
    this.remedy = WORDING[code][1];
    this.to = to;
    this.partial = index === source.length;
    this.#source = source;
  }

  get excerpt(): string {
    return excerptAt(this.#source, this.index);
  }

  get message(): string {
    return new ElvishError(this.code, this, this.to, this.#source).message;
  }
}

function problemOf(code: ElvishErrorCode, source: string, index: number): string {
  const [words] = WORDING[code];
  return code === "unexpected-char" ? `${words} '${spell(source.codePointAt(index) as number)}'` : words;
}

/** A character as it stands between single quotes in Elvish's messages, which do not use `\e`. */
function spell(char: number): string {
  if (char === Char.SingleQuote || char === Char.Backslash) return `\\${String.fromCharCode(char)}`;
  if (isPrintable(char)) return String.fromCodePoint(char);
  return char <= Char.CarriageReturn ? escapeFor(char) : hexEscape(char);
}
