import {
  BOOLEAN,
  checkOptions,
  FUNCTION,
  isListOf,
  isObject,
  type OptionRule,
  optionError,
} from "../../errors/options.js";
import { quoted } from "../../errors/printable.js";
import type { Refuse } from "../dfa/nodes.js";
import {
  ANY_CHAR,
  type Atom,
  alternativesOf,
  type Expression,
  literalExpression,
  parseExpression,
  shortestMatch,
} from "../dfa/pattern.js";
import { type Ranges, rangesOf, splitsSurrogates } from "../dfa/ranges.js";
import type { Scanner } from "../scanner/scanner.js";
import type { DefaultRule, FunctionRule, Match, PatternRule, RuleActions, Rules } from "./types.js";

export const MAIN_MODE = "main";

/** A rule in one form. A keyword is a rule of its own, just before the rule that lists it. */
export interface CheckedRule {
  /** How messages name it. */
  label(): string;
  readonly kind: string;
  readonly actions: RuleActions;
  readonly refuse: Refuse;
  /** Whether it applies only where no other does. With neither expressions nor `scan`, it is a fallback. */
  readonly isDefault: boolean;
  readonly expressions: readonly Expression[];
  /** The text of every match, if there is only one. */
  readonly literal: string | undefined;
  readonly scan: ((scanner: Scanner) => boolean) | undefined;
  /** The characters at which `scan` is tried. */
  readonly first: readonly Ranges[];
  /** For a keyword: the word, and the rule that has to match it too. */
  readonly keyword: { readonly word: string; readonly owner: CheckedRule } | undefined;
}

/** What the rules of all modes share. */
export interface RuleContext {
  readonly modeNames: readonly string[];
  /** Whether `^` and `$` match at every line even without the m flag. */
  readonly isMultiline: boolean;
}

const isText = (value: unknown): value is string => typeof value === "string";
const isSingleMatch = (value: unknown): value is string | RegExp => isText(value) || value instanceof RegExp;
const isMatch = (value: unknown): value is Match => isSingleMatch(value) || isListOf(value, isSingleMatch);
const isWords = (value: unknown): boolean => isText(value) || isListOf(value, isText);
const isKeywords = (value: unknown): boolean =>
  isListOf(value, isText) || (isObject(value) && Object.values(value).every(isWords));
const listOf = <Item>(items: Item | readonly Item[]): readonly Item[] =>
  Array.isArray(items) ? items : [items as Item];

const MODE: OptionRule = ["the name of a mode", isText];
const TRUE: OptionRule = ["true", (value) => value === true];
const MATCH: OptionRule = ["a string, a RegExp or a list of them", isMatch];
const ACTIONS: Record<keyof RuleActions, OptionRule> = {
  kind: ["a string", isText],
  value: FUNCTION,
  type: FUNCTION,
  skip: BOOLEAN,
  push: MODE,
  pop: ["true or false", (value) => typeof value === "boolean" || value === 1],
  next: MODE,
  lineBreaks: BOOLEAN,
};

function fieldsOf(rule: Record<string, unknown>): Record<string, OptionRule> {
  if (rule.default !== undefined) return { default: TRUE, scan: FUNCTION, ...ACTIONS };
  if (rule.fallback !== undefined) return { fallback: TRUE, ...ACTIONS };
  if (rule.error !== undefined) return { error: TRUE, match: MATCH, ...ACTIONS };
  if (rule.scan !== undefined) return { first: ["a string or RegExp", isSingleMatch], scan: FUNCTION, ...ACTIONS };
  return { match: MATCH, keywords: ["a list of words, or words by kind", isKeywords], ...ACTIONS };
}

/** Only a class or an escape can match nothing. */
const lengthOfAtom = (atom: Atom): number => (atom.source.length === 1 || rangesOf(atom).length > 0 ? 1 : Infinity);

function checkLength(expression: Expression, refuse: Refuse): Expression {
  const length = shortestMatch(expression.root, lengthOfAtom);
  if (length === 0) refuse("matches the empty text", "make it take at least one character, as with + for *");
  if (length === Infinity) refuse("matches no text at all", "correct or remove it");
  return expression;
}

function withMatch(base: CheckedRule, match: Match, { isMultiline }: RuleContext): CheckedRule {
  const { refuse } = base;
  const expressions = listOf(match).map((each) =>
    checkLength(isText(each) ? literalExpression(each) : parseExpression(each, refuse, isMultiline), refuse),
  );
  if (expressions.length === 0) refuse("matches no text at all", "correct or remove it");
  return { ...base, expressions, literal: isText(match) ? match : undefined };
}

function keywordRules(owner: CheckedRule, { match, keywords = [] }: PatternRule): CheckedRule[] {
  const listed = Array.isArray(keywords)
    ? keywords.map((word: string) => ({ kind: word, word }))
    : Object.entries(keywords).flatMap(([kind, words]) => listOf(words).map((word) => ({ kind, word })));
  const ruleOf = ({ kind, word }: { kind: string; word: string }, flags?: string): CheckedRule => ({
    ...owner,
    kind,
    expressions: [checkLength(literalExpression(word, flags), owner.refuse)],
    literal: flags === undefined ? word : undefined,
    keyword: { word, owner },
  });
  const flags = listOf(match).find((each): each is RegExp => !isText(each) && each.ignoreCase)?.flags;
  // Of keywords that differ only in case, the later ones still get their exact spelling.
  const seen = new Set<string>();
  const respelt = listed.filter(({ word }) => seen.size === seen.add(word.toLowerCase()).size);
  const exact = flags === undefined ? [] : respelt.map((each) => ruleOf(each));
  return [...exact, ...listed.map((each) => ruleOf(each, flags))];
}

function firstChars(first: string | RegExp, refuse: Refuse): Ranges[] {
  const parts = isText(first)
    ? Array.from(first, (char) => ({ type: "char", code: char.codePointAt(0) as number }) as const)
    : alternativesOf(parseExpression(first, refuse).root);
  const sets = parts.map((part) =>
    part.type === "char" || part.type === "atom"
      ? rangesOf(part)
      : refuse("has a first that is not one character", "use a class such as /[a-z]/"),
  );
  if (!isText(first) && !/[uv]/.test(first.flags) && sets.some(splitsSurrogates)) {
    refuse("has half of a surrogate pair as its first", "name whole characters, as in /[\\u{10000}-\\u{10ffff}]/u");
  }
  return sets.some((set) => set.length > 0) ? sets : refuse("has no first character", "list at least one");
}

function checkModeChange({ push, pop, next }: RuleActions, modeNames: readonly string[], refuse: Refuse): void {
  if ([push, pop || undefined, next].filter((action) => action !== undefined).length > 1) {
    refuse("changes the mode twice", "keep one of push, pop and next");
  }
  const target = push ?? next ?? MAIN_MODE;
  if (!modeNames.includes(target)) refuse(`names the unknown mode ${quoted(target)}`, "add it to the option modes");
}

function scanRest(scanner: Scanner): boolean {
  return scanner.exceptRun("") > 0;
}

function checkRule(name: string, mode: string, rule: unknown, context: RuleContext): CheckedRule[] {
  const label = (): string => `rule ${quoted(name)}${mode === MAIN_MODE ? "" : ` of mode ${quoted(mode)}`}`;
  const refuse: Refuse = (problem, remedy) => {
    throw new TypeError(`${label()} ${problem}; ${remedy}`);
  };
  if (/^(?:0|[1-9]\d*)$/.test(name)) refuse("is named by a number, which objects do not keep in order", "rename it");
  const base: CheckedRule = {
    label,
    kind: name,
    actions: {},
    refuse,
    isDefault: false,
    expressions: [],
    literal: undefined,
    scan: undefined,
    first: [],
    keyword: undefined,
  };
  if (isMatch(rule)) return [withMatch(base, rule, context)];
  if (Array.isArray(rule)) return rule.flatMap((each) => checkRule(name, mode, each, context));
  if (!isObject(rule)) throw optionError(label(), "a string, a RegExp, an object, or a list of them", rule);
  checkOptions(rule, fieldsOf(rule), `${label()}: `);
  const actions: RuleActions = rule;
  checkModeChange(actions, context.modeNames, refuse);
  return checkRuleObject({ ...base, kind: actions.kind ?? name, actions }, rule, context);
}

function checkRuleObject(base: CheckedRule, rule: Record<string, unknown>, context: RuleContext): CheckedRule[] {
  const scan = (rule as Partial<DefaultRule>).scan?.bind(rule);
  const { match, first = "" } = rule as Partial<PatternRule & FunctionRule>;
  if (rule.default) return [{ ...base, isDefault: true, scan, expressions: scan ? [] : [ANY_CHAR] }];
  if (rule.fallback) return [{ ...base, isDefault: true }];
  if (rule.error)
    return [...(match ? [withMatch(base, match, context)] : []), { ...base, isDefault: true, scan: scanRest }];
  if (scan) return [{ ...base, scan, first: firstChars(first, base.refuse) }];
  if (match === undefined) return base.refuse("has nothing to match", "give it match, scan, default or fallback");
  const owner = withMatch(base, match, context);
  return [...keywordRules(owner, { ...rule, match }), owner];
}

/** Only rules written for moo have `lineBreaks`, and moo implies the m flag. */
export function areWrittenForMoo(rules: Rules): boolean {
  const hasLineBreaks = (rule: unknown): boolean =>
    Array.isArray(rule) ? rule.some(hasLineBreaks) : isObject(rule) && rule.lineBreaks !== undefined;
  return isObject(rules) && Object.values(rules).some(hasLineBreaks);
}

/** The rules of one mode, in order of priority. */
export function checkRules(mode: string, rules: Rules, context: RuleContext): CheckedRule[] {
  if (!isObject(rules) || Object.keys(rules).length === 0) {
    throw optionError(mode === MAIN_MODE ? "rules" : `mode ${quoted(mode)}`, "an object with at least one rule", rules);
  }
  const all: CheckedRule[] = [];
  for (const name of Object.keys(rules)) for (const rule of checkRule(name, mode, rules[name], context)) all.push(rule);
  const defaults = all.filter(({ isDefault }) => isDefault);
  defaults[1]?.refuse("is a second default rule", "keep one default, fallback or error rule in each mode");
  all.find(({ kind }) => kind === "eof")?.refuse('makes the kind "eof", which marks the end', "rename it");
  return [...all.filter(({ isDefault }) => !isDefault), ...defaults];
}
