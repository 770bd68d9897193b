import { type CharClass, charClass } from "../../../lexer/index.js";

export const enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  DoubleQuote = 0x22,
  Hash = 0x23,
  Dollar = 0x24,
  Ampersand = 0x26,
  SingleQuote = 0x27,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Star = 0x2a,
  Comma = 0x2c,
  Semicolon = 0x3b,
  Equals = 0x3d,
  Question = 0x3f,
  At = 0x40,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Caret = 0x5e,
  OpenBrace = 0x7b,
  Pipe = 0x7c,
  CloseBrace = 0x7d,
  Tilde = 0x7e,
}

export function isPrintable(char: number): boolean {
  return char < 0x80 ? char >= 0x20 && char < 0x7f : /[\p{L}\p{M}\p{N}\p{P}\p{S}]/u.test(String.fromCodePoint(char));
}

export const BLANK = /* @__PURE__ */ charClass(" \t");
export const NEWLINE = /* @__PURE__ */ charClass("\r\n");
export const WHITESPACE = /* @__PURE__ */ charClass(BLANK, NEWLINE);
export const REDIR_SIGN = /* @__PURE__ */ charClass("<>");
export const NAME = /* @__PURE__ */ charClass(/[\w:~-]/, (char) => char >= 0x80 && isPrintable(char));
/** The characters that are part of a bareword in every context. */
export const ALWAYS_BARE = /* @__PURE__ */ charClass(NAME, "./\\@%+!");

/** Where a word stands decides which characters it may hold unquoted. */
export interface Context {
  readonly bareword: CharClass;
  readonly wordStart: CharClass;
}

function contextWith(alsoBare: string): Context {
  const bareword = charClass(ALWAYS_BARE, alsoBare);
  return { bareword, wordStart: charClass(bareword, "'\"$*?([{") };
}

export const NORMAL = /* @__PURE__ */ contextWith("=,");
export const COMMAND = /* @__PURE__ */ contextWith("=,<>*^");
export const KEY = /* @__PURE__ */ contextWith(",");
export const BRACED = /* @__PURE__ */ contextWith("=");
