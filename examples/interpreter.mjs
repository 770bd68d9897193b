// Runs a small language of assignments and sums, with rules as data and a Pratt parser.
import { createLexer, createPrattParser, TokenStream } from "runecut/lexer";

const lexer = createLexer({
  space: { match: /\s+/, skip: true },
  number: /\d+/,
  name: /\p{L}+/u,
  "=": "=",
  "+": "+",
  ";": ";",
});

function interpret(source) {
  const variables = new Map();

  /** An operand is a number, or the token of a name, whose value is looked up only when it is needed. */
  function evaluate(operand, tokens) {
    if (typeof operand === "number") return operand;
    const { text } = operand;
    return variables.get(text) ?? tokens.fail("unknown-name", `${text} has no value`, "assign it first", operand);
  }

  function assign(target, operand, token, tokens) {
    if (typeof target === "number") tokens.fail("not-a-name", "only a name can be assigned", "name it", token);
    const value = evaluate(operand, tokens);
    variables.set(target.text, value);
    return value;
  }

  const parseExpression = createPrattParser({
    prefix: { number: (token) => Number(token.text), name: (token) => token },
    infix: {
      "=": { precedence: 2, associativity: "right", build: assign },
      "+": { precedence: 3, build: (left, right, _, tokens) => evaluate(left, tokens) + evaluate(right, tokens) },
    },
  });

  const tokens = new TokenStream(lexer.tokens(source));
  while (!tokens.done) {
    parseExpression(tokens);
    tokens.expect(";");
  }
  return variables;
}

for (const [name, value] of interpret("a = 1;\nb = 2;\nc = a+b+b+a;\n")) console.log(`${name} = ${value}`);
