import { type CharClass, charClass, EOF, Scanner } from "../../lexer/index.js";
import { checkText } from "../check-text.js";
import { goCodePoint, goQuote } from "../go-strings.js";
import type { Fault, TemplateErrorCode } from "./faults.js";
import type { Settings } from "./options.js";

/** The kind of a template's token. `"char"` is any other printable ASCII character, such as a comma. */
export type TokenKind =
  | "text"
  | "comment"
  | "leftDelim"
  | "rightDelim"
  | "space"
  | "keyword"
  | "identifier"
  | "field"
  | "variable"
  | "dot"
  | "nil"
  | "bool"
  | "number"
  | "complex"
  | "charConstant"
  | "string"
  | "rawString"
  | "assign"
  | "declare"
  | "pipe"
  | "leftParen"
  | "rightParen"
  | "char"
  | "error";

const enum Char {
  LineFeed = 0x0a,
  Quote = 0x22,
  Dollar = 0x24,
  Apostrophe = 0x27,
  LeftParen = 0x28,
  RightParen = 0x29,
  Plus = 0x2b,
  Minus = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Colon = 0x3a,
  Equals = 0x3d,
  Backslash = 0x5c,
  Backquote = 0x60,
  LetterI = 0x69,
  Bar = 0x7c,
  Tilde = 0x7e,
}

const enum Mode {
  Text,
  /** After a right trim marker. */
  TrimmedText,
  /** After text that ended at a left delimiter. */
  Opening,
  Action,
}

const SPACE = /* @__PURE__ */ charClass(" \t\r\n");
const WORD = /* @__PURE__ */ charClass(/[_\p{L}\p{Nd}]/u);
const AFTER_WORD = /* @__PURE__ */ charClass(SPACE, ".,|:()");
const STOPS_STRING = /* @__PURE__ */ charClass('"\\\n');
const STOPS_CHARACTER = /* @__PURE__ */ charClass("'\\\n");
const SIGN = /* @__PURE__ */ charClass("+-");
const DIGIT = /* @__PURE__ */ charClass(/\d/);
const DECIMAL = /* @__PURE__ */ charClass(DIGIT, "_");
const HEX = /* @__PURE__ */ charClass(/[\da-f_]/i);
const OCTAL = /* @__PURE__ */ charClass(/[0-7_]/);
const BINARY = /* @__PURE__ */ charClass("01_");
const DECIMAL_EXPONENT = /* @__PURE__ */ charClass("eE");

/** Reads one token at a time and allocates nothing for it: after `scan`, the token lies from `start` to `offset`. */
export class TemplateLexer extends Scanner {
  readonly source: string;
  readonly settings: Settings;
  /** The text of the last keyword, identifier, `nil` or boolean. */
  word = "";
  /** Why the `"error"` token is one. Nothing is read after it. */
  fault: Fault | undefined = undefined;
  private mode = Mode.Text;
  private openingAt = 0;
  private openParens = 0;
  /** Where the next token starts at the earliest: after a left trim marker, or after a comment's closing. */
  private resumeAt = 0;
  private readonly rightStart: number;

  constructor(source: string, settings: Settings) {
    super(checkText(source));
    this.source = source;
    this.settings = settings;
    this.rightStart = settings.right.codePointAt(0) as number;
  }

  scan(): TokenKind | "eof" {
    if (this.resumeAt > this.offset) this.reset(this.resumeAt);
    this.ignore();
    return this.mode === Mode.Action ? this.scanInAction() : this.scanOutside();
  }

  private scanOutside(): TokenKind | "eof" {
    for (;;) {
      if (this.mode !== Mode.Opening) {
        if (this.scanText()) return "text";
        if (this.mode === Mode.Text) return "eof";
      }
      const kind = this.scanOpening();
      if (kind !== "comment" || this.settings.parseComments) return kind;
      this.skipTo(this.resumeAt);
    }
  }

  /** Says whether any text is left after trimming. */
  private scanText(): boolean {
    if (this.mode === Mode.TrimmedText) this.ignoreRun(SPACE);
    const { left } = this.settings;
    this.mode = this.acceptUntil(left) ? Mode.Opening : Mode.Text;
    this.openingAt = this.offset;
    if (this.hasLeftTrimAt(this.offset + left.length)) {
      let end = this.offset;
      while (end > this.start && SPACE.has(this.source.charCodeAt(end - 1))) end--;
      this.reset(end);
    }
    return this.offset > this.start;
  }

  /** Reads a left delimiter, or the comment after it. */
  private scanOpening(): TokenKind {
    const delimiterEnd = this.openingAt + this.settings.left.length;
    const inside = this.hasLeftTrimAt(delimiterEnd) ? delimiterEnd + 2 : delimiterEnd;
    if (this.source.startsWith("/*", inside)) return this.scanComment(inside);
    this.skipTo(this.openingAt);
    this.reset(delimiterEnd);
    this.resumeAt = inside;
    this.mode = Mode.Action;
    return "leftDelim";
  }

  private scanComment(start: number): TokenKind {
    this.skipTo(start);
    this.acceptLiteral("/*");
    if (!this.acceptUntil("*/")) return this.refuse("unclosed-comment", "unclosed comment");
    this.acceptLiteral("*/");
    const trims = this.hasRightTrimAt(this.offset);
    const { right } = this.settings;
    if (!trims && !this.seesLiteral(right)) {
      return this.refuse("unclosed-comment", "comment ends before closing delimiter");
    }
    this.resumeAt = this.offset + (trims ? 2 : 0) + right.length;
    this.mode = trims ? Mode.TrimmedText : Mode.Text;
    return "comment";
  }

  private scanInAction(): TokenKind {
    const char = this.peek();
    const isSpace = SPACE.has(char);
    if (isSpace && this.hasRightTrimAt(this.offset)) return this.scanClosing(Mode.TrimmedText);
    if (char === this.rightStart && this.seesLiteral(this.settings.right)) return this.scanClosing(Mode.Text);
    if (isSpace) {
      if (this.acceptRun(SPACE) > 1 && this.hasRightTrimAt(this.offset - 1)) this.backup();
      return "space";
    }
    this.next();
    switch (char) {
      case Char.Dot:
        return this.done || this.sees(DIGIT) ? this.scanNumber() : this.scanName("field", "dot");
      case Char.Dollar:
        return this.scanName("variable", "variable");
      case Char.Quote:
        return this.scanQuoted(STOPS_STRING) ? "string" : this.refuse("unclosed-quote", "unterminated quoted string");
      case Char.Apostrophe:
        if (this.scanQuoted(STOPS_CHARACTER)) return "charConstant";
        return this.refuse("unclosed-quote", "unterminated character constant");
      case Char.Backquote:
        this.acceptUntil("`");
        return this.accept(char) ? "rawString" : this.refuse("unclosed-quote", "unterminated raw quoted string");
      case Char.Bar:
        return "pipe";
      case Char.LeftParen:
        this.openParens++;
        return "leftParen";
      case Char.RightParen:
        return this.openParens-- > 0 ? "rightParen" : this.refuse("unbalanced-paren", "unexpected right paren");
      case Char.Equals:
        return "assign";
      case Char.Colon:
        return this.accept(Char.Equals) ? "declare" : this.refuse("bad-character", "expected :=");
      case Char.Plus:
      case Char.Minus:
        return this.scanNumber();
      case EOF:
        return this.refuse("unclosed-action", "unclosed action");
    }
    if (DIGIT.has(char)) return this.scanNumber();
    if (WORD.has(char)) return this.scanWord();
    if (char > 0x20 && char <= Char.Tilde) return "char";
    return this.refuse("bad-character", `unrecognized character in action: ${goCodePoint(char)}`);
  }

  private scanClosing(next: Mode): TokenKind {
    if (this.openParens > 0) return this.refuse("unbalanced-paren", "unclosed left paren");
    if (next === Mode.TrimmedText) this.skipTo(this.offset + 2);
    this.reset(this.offset + this.settings.right.length);
    this.mode = next;
    return "rightDelim";
  }

  /** The `.` or `$` is already consumed. */
  private scanName(kind: TokenKind, kindWithoutName: TokenKind): TokenKind {
    if (this.seesWordEnd()) return kindWithoutName;
    this.acceptRun(WORD);
    return this.seesWordEnd() ? kind : this.refuseNextChar();
  }

  private scanWord(): TokenKind {
    this.acceptRun(WORD);
    if (!this.seesWordEnd()) return this.refuseNextChar();
    this.word = this.text;
    switch (this.word) {
      case "end":
      case "if":
      case "else":
      case "with":
      case "range":
      case "define":
      case "template":
      case "block":
        return "keyword";
      case "break":
      case "continue":
        return this.settings.funcs.has(this.word) ? "identifier" : "keyword";
      case "true":
      case "false":
        return "bool";
      case "nil":
        return "nil";
      default:
        return "identifier";
    }
  }

  /** The opening quote is already consumed. Says whether the closing one was found on the same line. */
  private scanQuoted(stops: CharClass): boolean {
    for (;;) {
      this.exceptRun(stops);
      if (!this.accept(Char.Backslash)) return this.except(Char.LineFeed);
      if (!this.except(Char.LineFeed)) return false;
    }
  }

  private scanNumber(): TokenKind {
    this.reset(this.start);
    if (this.acceptNumber()) {
      if (!this.sees(SIGN)) return "number";
      if (this.acceptNumber() && this.text.endsWith("i")) return "complex";
    }
    return this.refuse("bad-number", `bad number syntax: ${goQuote(this.text)}`);
  }

  /** False if a word character follows, which is then consumed too. */
  private acceptNumber(): boolean {
    this.accept(SIGN);
    const digits = this.accept(Char.Zero) ? this.acceptBase() : DECIMAL;
    this.acceptRun(digits);
    if (this.accept(Char.Dot)) this.acceptRun(digits);
    if (digits === DECIMAL ? this.accept(DECIMAL_EXPONENT) : digits === HEX && this.accept("pP")) {
      this.accept(SIGN);
      this.acceptRun(DECIMAL);
    }
    this.accept(Char.LetterI);
    return !this.accept(WORD);
  }

  private acceptBase(): CharClass {
    if (!this.sees(WORD)) return DECIMAL;
    return this.accept("xX") ? HEX : this.accept("oO") ? OCTAL : this.accept("bB") ? BINARY : DECIMAL;
  }

  private seesWordEnd(): boolean {
    const char = this.peek();
    return AFTER_WORD.has(char) || char === EOF || (char === this.rightStart && this.seesLiteral(this.settings.right));
  }

  private hasLeftTrimAt(at: number): boolean {
    const { source } = this;
    return at + 1 < source.length && source.charCodeAt(at) === Char.Minus && SPACE.has(source.charCodeAt(at + 1));
  }

  private hasRightTrimAt(at: number): boolean {
    const { source } = this;
    return (
      at + 2 < source.length &&
      source.charCodeAt(at + 1) === Char.Minus &&
      SPACE.has(source.charCodeAt(at)) &&
      source.startsWith(this.settings.right, at + 2)
    );
  }

  private skipTo(offset: number): void {
    this.reset(offset);
    this.ignore();
  }

  private refuseNextChar(): "error" {
    return this.refuse("bad-character", `bad character ${goCodePoint(this.peek())}`, this.offset);
  }

  private refuse(code: TemplateErrorCode, message: string, at = this.start): "error" {
    this.fault = { code, message, at };
    return "error";
  }
}
