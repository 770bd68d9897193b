import { createPrattParser, type InfixRule, type PrattParser } from "../../lexer/index.js";
import { append } from "../append.js";
import { type Escape, readEscape } from "../go-strings.js";
import type { TokenKind } from "./lexer.js";
import type { CallNode, EmptyNode, ExpressionNode, Operator } from "./nodes.js";
import { OPERATORS } from "./operators.js";
import { type DirectiveToken, Tokens } from "./tokens.js";

/** The lexer has checked the escapes. */
function stringValue(literal: string): string {
  let value = "";
  let from = 1;
  for (let at = literal.indexOf("\\"); at >= 0; at = literal.indexOf("\\", from)) {
    const escaped = readEscape(literal, at) as Escape;
    value += literal.slice(from, at) + String.fromCodePoint(escaped.value);
    from = escaped.end;
  }
  return value + literal.slice(from, -1);
}

function referenceNames(text: string): string[] {
  let names: string[] = [];
  let from = 1;
  for (let dot = text.indexOf(".", from); dot >= 0; dot = text.indexOf(".", from)) {
    names = append(names, text.slice(from, dot));
    from = dot + 1;
  }
  return append(names, text.slice(from));
}

function numberValue(token: DirectiveToken, tokens: Tokens): number {
  const value = Number(token.text);
  if (!Number.isFinite(value)) tokens.fail("syntax", "the number is too large", "keep it below 1.8e308", token);
  // An integer has no negative zero.
  return value === 0 && !/[.e]/i.test(token.text) ? 0 : value;
}

function group(open: DirectiveToken, expression: ExpressionNode, close: DirectiveToken): ExpressionNode {
  return { type: "Group", start: open.start, end: close.end, expression };
}

function binary(left: ExpressionNode, right: ExpressionNode, { kind }: DirectiveToken): ExpressionNode {
  return { type: "Binary", start: left.start, end: right.end, operator: kind as Operator, left, right };
}

function createSeriesParser(): PrattParser<ExpressionNode, Tokens> {
  const infix: Record<string, InfixRule<TokenKind, ExpressionNode, Tokens>> = {};
  for (const [operator, { level }] of Object.entries(OPERATORS)) infix[operator] = { precedence: level, build: binary };
  return createPrattParser<TokenKind, ExpressionNode, Tokens>({
    prefix: {
      string: ({ start, end, text }) => ({ type: "String", start, end, value: stringValue(text) }),
      number: (token, tokens) => ({
        type: "Number",
        start: token.start,
        end: token.end,
        value: numberValue(token, tokens),
      }),
      bool: ({ start, end, text }) => ({ type: "Bool", start, end, value: text === "true" }),
      reference: ({ start, end, text }) => ({ type: "Reference", start, end, names: referenceNames(text) }),
      "(": (open, tokens) => group(open, parseSeries(tokens), tokens.expect(")")),
      "{": (open, tokens) => group(open, parsePipeline(tokens), tokens.expect("}")),
    },
    infix,
  });
}

const parseSeries = /* @__PURE__ */ createSeriesParser();

/** The lexer gives a call only operands, so each series here is a single one. */
function parseCall(tokens: Tokens): CallNode {
  const { start, end, text } = tokens.expect("call");
  const call: CallNode = { type: "Call", start, end, name: text.slice(0, -1), args: [] };
  while (!tokens.sees("close") && !tokens.sees("|") && !tokens.sees("}")) {
    const argument = parseSeries(tokens);
    call.args = append(call.args, argument);
    call.end = argument.end;
  }
  return call;
}

export function parsePipeline(tokens: Tokens): ExpressionNode {
  const input = tokens.sees("call") ? parseCall(tokens) : parseSeries(tokens);
  if (!tokens.sees("|")) return input;
  let calls: CallNode[] = [];
  while (tokens.match("|")) calls = append(calls, parseCall(tokens));
  return { type: "Pipe", start: input.start, end: calls[calls.length - 1].end, input, calls };
}

/**
 * Parses one expression without its outer braces. Calls and pipes need inner braces here.
 *
 * @example
 * printPostfix(parseExpression("(5+6)*2")); // "5 6 ADD 2 MUL"
 * @throws {ParseError} `syntax` or `too-deep`.
 */
export function parseExpression(text: string): ExpressionNode | EmptyNode {
  const tokens = new Tokens(text, "expression");
  if (tokens.done) return { type: "Empty", start: 0, end: 0 };
  const expression = parseSeries(tokens);
  tokens.expectEnd();
  return expression;
}
