import { type Kind, type ParseError, type Token, TokenStream } from "../../lexer/index.js";
import { DirectiveLexer, type TokenKind } from "./lexer.js";

/** The `code` of a `ParseError` from this grammar. */
export type DirectiveErrorCode =
  "syntax" | "unknown-key" | "expected-expression" | "unexpected-expression" | "too-deep";

export type DirectiveToken = Token<TokenKind>;

/** The grammar has one code, `syntax`, for all that the toolkit calls unexpected. */
export class Tokens extends TokenStream<TokenKind> {
  constructor(text: string, form: "template" | "expression") {
    super(new DirectiveLexer(text, form));
  }

  override error(code: string, problem: string, remedy: string, token?: Token<Kind>): ParseError {
    return super.error(
      code === "unexpected-token" || code === "unexpected-end" ? "syntax" : code,
      problem,
      remedy,
      token,
    );
  }
}
