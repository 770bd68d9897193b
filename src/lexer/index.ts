export { ParseError } from "../errors/parse-error.js";
export type { Place, Position } from "../errors/position.js";
export { type CharClass, type Chars, charClass, describeChar, EOF } from "./chars.js";
export * as chart from "./charts/index.js";
export type { Input } from "./input/decoder.js";
export type { Source } from "./input/feed.js";
export { createLexer } from "./lexer.js";
export type { Lexer, LexerState, ReaderToken, ResumableLexer, TokenTable } from "./lexer-types.js";
export { type IndentationOptions, withIndentation } from "./parser/indentation.js";
export { type PhraseState, phrases } from "./parser/phrases.js";
export {
  createPrattParser,
  type InfixRule,
  type PostfixRule,
  type PrattParser,
  type PrattRules,
  type PrefixRule,
} from "./parser/pratt.js";
export { type Phrase, TokenStream, type TokenStreamOptions } from "./parser/token-stream.js";
export type { TokenTest } from "./parser/token-test.js";
export { toDate, toInteger, toNumber, toText } from "./parser/values.js";
export type {
  DefaultRule,
  ErrorRule,
  FallbackRule,
  FunctionRule,
  KindOf,
  LexerOptions,
  Modes,
  PatternRule,
  Rule,
  Rules,
} from "./rules/types.js";
export type { ScannerOptions } from "./scanner/cursor.js";
export { type QuotedOptions, scanIri, scanQuoted } from "./scanner/ready-made.js";
export { Scanner } from "./scanner/scanner.js";
export { type LexState, type Reading, StateLexer } from "./scanner/state-lexer.js";
export { type Enclosure, enclosures, formatSymbolKind, symbolKinds } from "./symbols/kinds.js";
export { type SymbolKind, type SymbolOptions, SymbolParser } from "./symbols/symbol-parser.js";
export { formatPosition, formatToken, type Kind, type Token } from "./token.js";
