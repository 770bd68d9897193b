import { checkOptions, isObject, type OptionRule } from "../../errors/options.js";
import type { Kind, Token } from "../token.js";
import type { TokenStream } from "./token-stream.js";

/** Starts an expression: a function that reads the rest itself, or an operator before one operand. */
export type PrefixRule<K extends Kind, R, S> =
  | ((token: Token<K>, tokens: S) => R)
  | { readonly precedence: number; build(operand: R, token: Token<K>, tokens: S): R };

/** An operator between two operands. A higher precedence binds tighter. */
export interface InfixRule<K extends Kind, R, S> {
  readonly precedence: number;
  /** `"left"` by default. After a `"none"` operator, another of its precedence ends the expression, unread. */
  readonly associativity?: "left" | "right" | "none";
  build(left: R, right: R, token: Token<K>, tokens: S): R;
}

/** An operator after its operand. It may read on, as a call, an index or a conditional does. */
export interface PostfixRule<K extends Kind, R, S> {
  readonly precedence: number;
  build(operand: R, token: Token<K>, tokens: S): R;
}

/** Rules by token kind. Each is called with its token already consumed. */
export interface PrattRules<K extends Kind, R, S = TokenStream<K>> {
  readonly prefix: { readonly [P in K]?: PrefixRule<K, R, S> };
  readonly infix?: { readonly [P in K]?: InfixRule<K, R, S> };
  readonly postfix?: { readonly [P in K]?: PostfixRule<K, R, S> };
}

/** Reads one expression, taking only operators whose precedence is above `least`. Later tokens stay unread. */
export type PrattParser<R, S> = (tokens: S, least?: number) => R;

type Operator<K extends Kind, R, S> = { readonly precedence: number } & (
  | { readonly form: "postfix"; readonly rule: PostfixRule<K, R, S> }
  | { readonly form: "left" | "right" | "none"; readonly rule: InfixRule<K, R, S> }
);

const GROUP: OptionRule = ["an object of rules by kind", (value) => isObject(value) || Array.isArray(value)];

/** Object keys are strings, so a rule for a numeric kind is listed under both spellings. */
function byKind<Rule>(rules: { readonly [kind: Kind]: Rule | undefined } = {}): Map<Kind, Rule> {
  const table = new Map<Kind, Rule>();
  for (const [kind, rule] of Object.entries(rules)) {
    if (rule === undefined) continue;
    table.set(kind, rule);
    if (String(Number(kind)) === kind) table.set(Number(kind), rule);
  }
  return table;
}

function checkOperator(group: string, kind: Kind, rule: { precedence: number; build: unknown }): void {
  if (!Number.isFinite(rule.precedence) || typeof rule.build !== "function") {
    throw new TypeError(`${group} rule "${kind}" needs a finite precedence and a build function`);
  }
}

/** A rule may hold data of its own, so only a key that is plainly meant as its associativity is refused. */
function checkNotMisspelt(kind: Kind, rule: object): void {
  for (const [key, value] of Object.entries(rule)) {
    if (!/as+o[cs]/i.test(key) || !value || value === "left") continue;
    throw new TypeError(`infix rule "${kind}" has the unknown key "${key}"; the key for that is associativity`);
  }
}

function operatorsOf<K extends Kind, R, S>(rules: PrattRules<K, R, S>): Map<Kind, Operator<K, R, S>> {
  const operators = new Map<Kind, Operator<K, R, S>>();
  for (const [kind, rule] of byKind<InfixRule<K, R, S>>(rules.infix)) {
    checkOperator("infix", kind, rule);
    if (rule.associativity === undefined) checkNotMisspelt(kind, rule);
    const form = rule.associativity ?? "left";
    if (!["left", "right", "none"].includes(form)) {
      throw new TypeError(`associativity of "${kind}" must be "left", "right" or "none", not ${form}`);
    }
    operators.set(kind, { precedence: rule.precedence, form, rule });
  }
  for (const [kind, rule] of byKind<PostfixRule<K, R, S>>(rules.postfix)) {
    checkOperator("postfix", kind, rule);
    if (operators.has(kind)) throw new TypeError(`"${kind}" cannot be both infix and postfix`);
    operators.set(kind, { precedence: rule.precedence, form: "postfix", rule });
  }
  return operators;
}

/**
 * Makes an operator-precedence parser whose result is an `R`. It throws `unexpected-token` or
 * `unexpected-end` where an operand is missing, and `too-deep` past the stream's `maxDepth`. Bad or misspelt rules
 * are a `TypeError`.
 *
 * @example
 * const sum = createPrattParser({
 *   prefix: { number: (token) => Number(token.text) },
 *   infix: { "+": { precedence: 1, build: (left, right) => left + right } },
 * });
 */
export function createPrattParser<R>(
  rules: PrattRules<Kind, R>,
): <K extends Kind>(tokens: TokenStream<K>, least?: number) => R;
/** Naming the kinds, the result and perhaps a subclass of `TokenStream` has the rules checked against them. */
export function createPrattParser<K extends Kind, R, S extends TokenStream<K> = TokenStream<K>>(
  rules: PrattRules<K, R, S>,
): PrattParser<R, S>;
export function createPrattParser<K extends Kind, R, S extends TokenStream<K>>(
  rules: PrattRules<K, R, S>,
): PrattParser<R, S> {
  checkOptions(rules, { prefix: GROUP, infix: GROUP, postfix: GROUP });
  const prefixes = byKind<PrefixRule<K, R, S>>(rules.prefix);
  for (const [kind, rule] of prefixes) if (typeof rule !== "function") checkOperator("prefix", kind, rule);
  const operators = operatorsOf(rules);
  // The operator that a non-associative one refused. The enclosing levels must not take it either.
  let refused: Token<Kind> | undefined;

  function parseOperand(tokens: S): R {
    const rule = tokens.done ? undefined : prefixes.get(tokens.peek().kind);
    if (rule === undefined) throw tokens.unexpected("an expression");
    const token = tokens.next() as Token<K>;
    if (typeof rule === "function") return rule(token, tokens);
    return rule.build(parse(tokens, rule.precedence, false), token, tokens);
  }

  function parseOperators(tokens: S, least: number, takesEqual: boolean): R {
    let left = parseOperand(tokens);
    while (!tokens.done) {
      const token = tokens.peek() as Token<K>;
      const operator = operators.get(token.kind);
      if (operator === undefined || token === refused) break;
      const { precedence } = operator;
      if (precedence < least || (precedence === least && !takesEqual)) break;
      tokens.next();
      if (operator.form === "postfix") {
        left = operator.rule.build(left, token, tokens);
        continue;
      }
      left = operator.rule.build(left, parse(tokens, precedence, operator.form === "right"), token, tokens);
      if (operator.form === "none" && operators.get(tokens.peek().kind)?.precedence === precedence) {
        refused = tokens.peek();
      }
    }
    return left;
  }

  function parse(tokens: S, least: number, takesEqual: boolean): R {
    refused = undefined;
    tokens.enter();
    try {
      return parseOperators(tokens, least, takesEqual);
    } finally {
      tokens.leave();
    }
  }

  return (tokens, least = -Infinity) => parse(tokens, least, false);
}
