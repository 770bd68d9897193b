import type { Token } from "../../lexer/index.js";
import { TemplateLexer, type TokenKind } from "./lexer.js";
import { settingsOf, type TemplateOptions } from "./options.js";

/**
 * The tokens of a template, in order. Trim markers, the space they trim and the delimiters of a comment lie
 * between tokens. Broken input does not throw: a last `"error"` token holds the rest of the text.
 *
 * @example
 * tokenizeTemplate("a{{.B}}").map((token) => token.kind); // ["text", "leftDelim", "field", "rightDelim"]
 */
export function tokenizeTemplate(text: string, options: TemplateOptions = {}): Token<TokenKind>[] {
  const lexer = new TemplateLexer(text, settingsOf(options));
  const tokens: Token<TokenKind>[] = [];
  while (!lexer.fault) {
    const kind = lexer.scan();
    if (kind === "eof") break;
    if (kind === "error") lexer.reset(text.length);
    tokens.push(lexer.token(kind));
  }
  return tokens;
}
