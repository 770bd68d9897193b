import { RecentCache } from "../dialect/cache.js";
import { COUNT, optionError } from "../errors/options.js";
import { DelimiterIndex } from "./delimiter-index.js";

/** A token, and the delimiter that ended it: `null` at the end of input. */
export interface DelimitedToken {
  readonly text: string;
  readonly delimiter: string | null;
}

const DEFAULT_DELIMITERS = "\t\n\v\f\r ";

function isBlank(unit: number): boolean {
  return unit === 32 || unit === 9 || unit === 13 || unit === 12;
}

function requireString(name: string, value: unknown): string {
  if (typeof value !== "string") throw optionError(name, "a string", value);
  return value;
}

function requireChar(name: string, value: unknown): string {
  if (typeof value !== "string" || !/^.$/su.test(value)) throw optionError(name, "one character", value);
  return value;
}

/**
 * Reads a text token by token, with delimiters that may change on the way. Reading never fails: at the end it
 * gives `""` and a `null` delimiter. A *blank* is a space, tab, CR or form feed.
 *
 * @example
 * const reader = new DelimitedReader("key=value;", "=;");
 * reader.token(); // { text: "key", delimiter: "=" }
 */
export class DelimitedReader {
  private content = "";
  private at = 0;
  private chars = "";
  private indexes = new RecentCache<DelimiterIndex>();
  /** The index for `chars`, once it has been asked for. */
  private index: DelimiterIndex | undefined;

  /** Each character of `delimiters` is one. Without any, they are the six ASCII white-space characters. */
  constructor(text: string, delimiters = "") {
    this.load(text, delimiters);
  }

  /** In code units. */
  get position(): number {
    return this.at;
  }

  get done(): boolean {
    return this.at >= this.content.length;
  }

  get delimiters(): string {
    return this.chars;
  }

  /** Starts over on another text. */
  load(text: string, delimiters = ""): void {
    this.content = requireString("text", text);
    this.at = 0;
    this.indexes = new RecentCache();
    this.setDelimiters("");
    this.addDelimiters(requireString("delimiters", delimiters) || DEFAULT_DELIMITERS);
  }

  addDelimiters(delimiters: string): void {
    let { chars } = this;
    for (const char of requireString("delimiters", delimiters)) if (!chars.includes(char)) chars += char;
    this.setDelimiters(chars);
  }

  /** Removing them all does not bring back the default ones. */
  removeDelimiters(delimiters: string): void {
    let { chars } = this;
    for (const char of requireString("delimiters", delimiters)) chars = chars.replace(char, "");
    this.setDelimiters(chars);
  }

  /** The text up to the next delimiter, which is consumed. */
  token(): DelimitedToken {
    this.index ??= this.indexOf(this.chars);
    return this.readTo(this.index);
  }

  /** As `token`, but `escapeChar` is dropped and the character after it is taken as it is. */
  tokenEscaped(escapeChar: string): DelimitedToken {
    const index = this.indexOf(this.chars + requireChar("escapeChar", escapeChar));
    let text = "";
    while (true) {
      const piece = this.readTo(index);
      text += piece.text;
      if (piece.delimiter !== escapeChar) return { text, delimiter: piece.delimiter };
      text += this.take() ?? "";
    }
  }

  /** As `token`, with LF as the only delimiter. A CR before it stays in the text. */
  line(): DelimitedToken {
    return this.readTo(this.indexOf("\n"));
  }

  /** All remaining lines that are not empty once blanks are trimmed from both ends. */
  lines(): string[] {
    const lines: string[] = [];
    while (this.skipHorizontalSpaces() !== null) {
      const { text } = this.line();
      let end = text.length;
      while (isBlank(text.charCodeAt(end - 1))) end--;
      if (end > 0) lines.push(text.slice(0, end));
    }
    return lines;
  }

  /** Steps over `open` if it is next, then reads up to `close`. Nothing nests. */
  readEnclosed(open: string, close: string): DelimitedToken {
    const index = this.indexOf(requireChar("close", close));
    if (this.charAt(this.at) === requireChar("open", open)) this.take();
    return this.readTo(index);
  }

  /** Moves on by `count` characters, at most to the end. */
  skip(count: number): void {
    if (!COUNT[1](count)) throw optionError("count", COUNT[0], count);
    for (let i = 0; i < count && !this.done; i++) this.take();
  }

  /** Steps over blanks, and gives the next character without consuming it. */
  skipHorizontalSpaces(): string | null {
    while (isBlank(this.content.charCodeAt(this.at))) this.at++;
    return this.charAt(this.at);
  }

  /** Moves past the next LF, and gives the new line's first character without consuming it. */
  skipLine(): string | null {
    this.line();
    return this.charAt(this.at);
  }

  /** Lets go of the text and the delimiters. */
  close(): void {
    this.load("");
    this.setDelimiters("");
  }

  /** Gives the unread text and where it starts, then closes. */
  stop(): { readonly rest: string; readonly position: number } {
    const unread = { rest: this.content.slice(this.at), position: this.at };
    this.close();
    return unread;
  }

  private setDelimiters(chars: string): void {
    this.chars = chars;
    this.index = undefined;
  }

  private indexOf(chars: string): DelimiterIndex {
    return this.indexes.get(chars, () => new DelimiterIndex(this.content, chars));
  }

  private charAt(at: number): string | null {
    if (at >= this.content.length) return null;
    return String.fromCodePoint(this.content.codePointAt(at) as number);
  }

  private take(): string | null {
    const char = this.charAt(this.at);
    this.at += char?.length ?? 0;
    return char;
  }

  private readTo(index: DelimiterIndex): DelimitedToken {
    const { content, at } = this;
    const end = index.find(at);
    const unit = end < content.length ? content.charCodeAt(end) : 0xffff;
    this.at = unit < 0xd800 ? end + 1 : end;
    return { text: content.slice(at, end), delimiter: unit < 0xd800 ? String.fromCharCode(unit) : this.take() };
  }
}
