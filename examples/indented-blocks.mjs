// Reads a language whose blocks are marked by indentation, as Python's are.
import { createLexer, TokenStream, withIndentation } from "runecut/lexer";

const lexer = createLexer({
  space: /[ \t]+/,
  newline: /\r\n?|\n/,
  ignored: { match: [/#.*/, /\\(?:\r\n?|\n)/], skip: true },
  word: /\w+/,
  string: [/""".*?"""/s, /"(?!"")(?:[^"\\\r\n]|\\.)*"/],
  operator: /[-+*/,<>=]=?/,
  ":": ":",
  "(": "(",
  ")": ")",
});

const LAYOUT = { newline: "newline", space: "space", open: ["("], close: [")"] };

/** A statement is its text, or its text and the block that it heads. */
function parseStatement(tokens) {
  const head = tokens.exceptRun([":", "newline"]).map((token) => token.text);
  const hasBlock = tokens.match(":") !== undefined;
  tokens.expect("newline", "the end of the line");
  if (!hasBlock) return head.join(" ");
  tokens.expect("indent", "an indented block");
  tokens.enter();
  const body = parseStatements(tokens, "dedent");
  tokens.leave();
  return { head: head.join(" "), body };
}

function parseStatements(tokens, end) {
  const statements = [];
  while (!tokens.match(end)) {
    if (tokens.sees("indent")) tokens.fail("bad-indentation", "no block starts here", "end the line before with :");
    statements.push(parseStatement(tokens));
  }
  return statements;
}

const source = `def total(prices,
          tax):
    """Adds "all" prices."""
    for price in prices:

        # Comments and blank lines open no block.
        sum += price
    return sum * tax
print(total)`;

const tokens = new TokenStream(withIndentation(lexer.tokens(source), LAYOUT));
console.log(JSON.stringify(parseStatements(tokens, "eof"), undefined, 2));
