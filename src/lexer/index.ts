export { ParseError } from "../errors/parse-error.js";
export type { Place, Position } from "../errors/position.js";
export { type CharClass, type Chars, charClass, describeChar, EOF } from "./chars.js";
export type { Input } from "./input/decoder.js";
export {
  createPrattParser,
  type InfixRule,
  type PostfixRule,
  type PrattParser,
  type PrattRules,
  type PrefixRule,
} from "./parser/pratt.js";
export { type Phrase, TokenStream, type TokenStreamOptions, type TokenTest } from "./parser/token-stream.js";
export type { ScannerOptions } from "./scanner/cursor.js";
export { Scanner } from "./scanner/scanner.js";
export { type LexState, StateLexer } from "./scanner/state-lexer.js";
export { formatPosition, formatToken, type Kind, type Token } from "./token.js";
