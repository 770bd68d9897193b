import { parsePipeline } from "./expression.js";
import type { ExpressionNode } from "./nodes.js";
import type { DirectiveToken, Tokens } from "./tokens.js";

/** What one pair of outer braces holds. Its key is not yet checked. */
export interface Directive {
  readonly open: DirectiveToken;
  readonly key: DirectiveToken | undefined;
  readonly expression: ExpressionNode | undefined;
  readonly end: number;
}

/** Reads no further than the closing brace, so a wrong key is reported before any later fault. */
export function readDirective(tokens: Tokens): Directive {
  // Nothing looks back past a directive, and keeping every token would take more memory than the tree.
  tokens.release();
  const open = tokens.expect("open");
  const key = tokens.match("key");
  const expression = tokens.sees("close") ? undefined : parsePipeline(tokens);
  return { open, key, expression, end: tokens.expect("close", "an operator, a pipe or a closing brace").end };
}
