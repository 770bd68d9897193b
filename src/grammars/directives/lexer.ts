import { charClass, type LexState, type ParseError, StateLexer } from "../../lexer/index.js";
import { checkText } from "../check-text.js";
import { readEscape } from "../go-strings.js";
import type { Operator } from "./nodes.js";

/** `open` and `close` are a directive's own braces, with any `~`. A `call` is a name and its mark. */
export type TokenKind =
  | "text"
  | "open"
  | "close"
  | "key"
  | "call"
  | "string"
  | "number"
  | "bool"
  | "reference"
  | Operator
  | "|"
  | "("
  | ")"
  | "{"
  | "}";

type State = LexState<DirectiveLexer>;

const enum Char {
  Quote = 0x22,
  Apostrophe = 0x27,
  LeftParen = 0x28,
  RightParen = 0x29,
  Dot = 0x2e,
  Backslash = 0x5c,
  LeftBrace = 0x7b,
  Bar = 0x7c,
  RightBrace = 0x7d,
  Tilde = 0x7e,
}

const BLANK = /* @__PURE__ */ charClass(" \t");
const LETTER = /* @__PURE__ */ charClass(/[_\p{L}]/u);
const DIGIT = /* @__PURE__ */ charClass(/\d/);
const HEX_DIGIT = /* @__PURE__ */ charClass(/[\da-f]/i);
const NAME = /* @__PURE__ */ charClass(LETTER, DIGIT, "#-");
const SIGN = /* @__PURE__ */ charClass("+-");
const EXPONENT = /* @__PURE__ */ charClass("eE");
const CALL_MARK = /* @__PURE__ */ charClass(":?!");
const CLOSING = /* @__PURE__ */ charClass("~}");
const AFTER_CALL = /* @__PURE__ */ charClass(CLOSING, "|");
const OPERATOR_START = /* @__PURE__ */ charClass("*/%+-=!<>ao");
const STOPS_STRING = /* @__PURE__ */ charClass("\"'\\\n");
/** Each before any that it starts with. */
const SPELLINGS: readonly Operator[] = ["+", "-", "*", "/", "%", "=", "!=", "<=", "<", ">=", ">", "and", "or"];

/** What a character means depends on what is due (`-1` is a number or a subtraction), so each place is a state. */
export class DirectiveLexer extends StateLexer<TokenKind> {
  readonly source: string;
  readonly isTemplate: boolean;
  /** The state after an operand: of a series, or of a call's arguments. */
  afterOperand: State = lexOperator;
  /** The same for each level outside the open inner braces. */
  readonly outerLevels: State[] = [];

  constructor(text: string, form: "template" | "expression") {
    super(checkText(text), form === "template" ? lexText : lexExpression);
    this.source = text;
    this.isTemplate = form === "template";
  }

  override error(_code: string, problem: string, remedy: string, offset?: number): ParseError {
    return super.error("syntax", problem, remedy, offset);
  }
}

function lexExpression(lexer: DirectiveLexer): State | undefined {
  if (lexer.sees(BLANK)) throw lexer.unexpected("a value, with no blank before it");
  return lexer.done ? undefined : lexTerm;
}

function lexText(lexer: DirectiveLexer): State | undefined {
  const hasDirective = lexer.acceptUntil("{");
  const brace = lexer.offset;
  if (lexer.seesLiteral("{~")) {
    const { text, start } = lexer;
    let kept = text.length;
    while (kept > 0 && BLANK.has(text.charCodeAt(kept - 1))) kept--;
    lexer.reset(start + kept);
  }
  if (lexer.offset > lexer.start) lexer.emit("text");
  lexer.reset(brace);
  lexer.ignore();
  return hasDirective ? lexDirective : undefined;
}

/** The opening brace is next. */
function lexDirective(lexer: DirectiveLexer): State {
  lexer.next();
  lexer.accept(Char.Tilde);
  lexer.emit("open");
  lexer.ignoreRun(BLANK);
  if (acceptKey(lexer)) {
    lexer.emit("key");
    lexer.ignoreRun(BLANK);
  }
  return lexer.sees(CLOSING) ? lexClosing : lexPipeline;
}

function acceptKey(lexer: DirectiveLexer): boolean {
  if (lexer.acceptRun(LETTER) === 0) return false;
  const { start, text } = lexer;
  const isBoolean = text === "true" || text === "false";
  if (lexer.sees(CLOSING) || (lexer.sees(BLANK) && !(isBoolean && seesContinuation(lexer)))) return true;
  lexer.reset(start);
  return false;
}

/** After blanks, does an operator or a pipe follow? `order:` is a call, not `or`. */
function seesContinuation(lexer: DirectiveLexer): boolean {
  const mark = lexer.mark();
  lexer.acceptRun(BLANK);
  const continues = !acceptCall(lexer) && (lexer.sees(Char.Bar) || acceptOperator(lexer) !== undefined);
  lexer.reset(mark);
  return continues;
}

function acceptCall(lexer: DirectiveLexer): boolean {
  if (!lexer.sees(LETTER)) return false;
  const mark = lexer.mark();
  lexer.acceptRun(NAME);
  if (!lexer.seesLiteral("!=") && lexer.accept(CALL_MARK)) return true;
  lexer.reset(mark);
  return false;
}

function acceptOperator(lexer: DirectiveLexer): Operator | undefined {
  if (!lexer.sees(OPERATOR_START)) return undefined;
  for (const operator of SPELLINGS) if (lexer.acceptLiteral(operator)) return operator;
  return undefined;
}

function lexPipeline(lexer: DirectiveLexer): State {
  const isIndented = lexer.ignoreRun(BLANK) > 0;
  if (acceptCall(lexer)) return lexCall;
  if (isIndented) throw lexer.unexpected("a call, or no blank after the inner brace");
  lexer.afterOperand = lexOperator;
  return lexTerm;
}

/** The name and its mark are already consumed. */
function lexCall(lexer: DirectiveLexer): State {
  lexer.emit("call");
  lexer.ignoreRun(BLANK);
  lexer.afterOperand = lexArgumentGap;
  return lexer.sees(AFTER_CALL) ? lexStageEnd : lexOperand;
}

function lexArgumentGap(lexer: DirectiveLexer): State {
  const hasGap = lexer.ignoreRun(BLANK) > 0;
  if (lexer.sees(AFTER_CALL)) return lexStageEnd;
  if (!hasGap) throw lexer.unexpected("a blank, a pipe or a closing brace after the argument");
  return lexOperand;
}

function lexTerm(lexer: DirectiveLexer): State {
  lexer.ignoreRun(BLANK);
  if (!lexer.accept(Char.LeftParen)) return lexOperand;
  lexer.emit("(");
  return lexTerm;
}

function lexOperand(lexer: DirectiveLexer): State {
  const char = lexer.peek();
  if (lexer.accept(Char.LeftBrace)) {
    lexer.emit("{");
    lexer.outerLevels.push(lexer.afterOperand);
    return lexPipeline;
  }
  if (char === Char.Dot) scanReference(lexer);
  else if (char === Char.Quote || char === Char.Apostrophe) scanString(lexer);
  else if (DIGIT.has(char) || SIGN.has(char)) scanNumber(lexer);
  else if (lexer.acceptLiteral("true") || lexer.acceptLiteral("false")) lexer.emit("bool");
  else throw lexer.unexpected("a string, a number, a .reference, true, false or an {inner expression}");
  return lexer.afterOperand;
}

function scanReference(lexer: DirectiveLexer): void {
  while (lexer.accept(Char.Dot)) {
    if (!lexer.sees(LETTER)) throw lexer.unexpected("a name after the dot");
    lexer.acceptRun(NAME);
  }
  lexer.emit("reference");
}

function scanString(lexer: DirectiveLexer): void {
  const quote = lexer.next();
  for (;;) {
    lexer.exceptRun(STOPS_STRING);
    if (lexer.accept(quote)) break;
    if (lexer.sees(Char.Backslash)) scanEscape(lexer);
    else if (!lexer.except("\n")) lexer.fail("syntax", "unclosed string", "close it on the same line");
  }
  lexer.emit("string");
}

function scanEscape(lexer: DirectiveLexer): void {
  const { offset } = lexer;
  const escaped = readEscape(lexer.source, offset);
  if (escaped) lexer.reset(escaped.end);
  else lexer.fail("syntax", "invalid escape", 'use \\a \\b \\f \\n \\r \\t \\v \\\\ \\" \\x, \\u or \\U', offset);
}

function scanNumber(lexer: DirectiveLexer): void {
  if (lexer.acceptLiteral("0x") || lexer.acceptLiteral("0X")) {
    if (lexer.acceptRun(HEX_DIGIT) === 0) throw lexer.unexpected("a hexadecimal digit");
  } else {
    scanSignedDigits(lexer);
    if (lexer.accept(Char.Dot) && lexer.acceptRun(DIGIT) === 0 && !lexer.sees(EXPONENT)) {
      throw lexer.unexpected("a digit after the point");
    }
    if (lexer.accept(EXPONENT)) scanSignedDigits(lexer);
  }
  lexer.emit("number");
}

function scanSignedDigits(lexer: DirectiveLexer): void {
  lexer.accept(SIGN);
  if (lexer.acceptRun(DIGIT) === 0) throw lexer.unexpected("a digit");
}

/** A term of a series is already consumed. */
function lexOperator(lexer: DirectiveLexer): State {
  lexer.ignoreRun(BLANK);
  if (lexer.accept(Char.RightParen)) {
    lexer.emit(")");
    return lexOperator;
  }
  const operator = acceptOperator(lexer);
  if (operator === undefined) return lexStageEnd;
  lexer.emit(operator);
  return lexTerm;
}

/** A call or a series is already consumed, with the blanks after it. */
function lexStageEnd(lexer: DirectiveLexer): State | undefined {
  if (lexer.accept(Char.Bar)) {
    lexer.emit("|");
    lexer.ignoreRun(BLANK);
    if (acceptCall(lexer)) return lexCall;
    throw lexer.unexpected('a call after the pipe: a name, then ":", "?" or "!"');
  }
  const outer = lexer.outerLevels.pop();
  if (outer) {
    if (!lexer.accept(Char.RightBrace)) throw lexer.unexpected("an operator, a pipe or the inner closing brace");
    lexer.emit("}");
    lexer.afterOperand = outer;
    return outer;
  }
  if (lexer.isTemplate) return lexClosing;
  if (!lexer.done) throw lexer.unexpected("an operator or the end of the expression");
  return undefined;
}

function lexClosing(lexer: DirectiveLexer): State {
  const trims = lexer.accept(Char.Tilde);
  if (!lexer.accept(Char.RightBrace)) {
    throw lexer.unexpected(trims ? 'a closing brace directly after "~"' : "an operator, a pipe or a closing brace");
  }
  lexer.emit("close");
  if (trims) lexer.ignoreRun(BLANK);
  return lexText;
}
