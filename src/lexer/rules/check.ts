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
import { literalPattern, type Pattern, parsePattern, type Refuse, shortestMatch } from "../dfa/pattern.js";
import { CODE_POINTS, type Ranges } from "../dfa/ranges.js";
import type { Scanner } from "../scanner/scanner.js";
import type { DefaultRule, FunctionRule, Match, PatternRule, Rule, RuleActions, Rules } from "./types.js";

export const MAIN_MODE = "main";

/** A rule in one form. A keyword is a rule of its own, just before the rule that lists it. */
export interface CheckedRule {
  readonly kind: string;
  readonly actions: RuleActions;
  readonly refuse: Refuse;
  readonly pattern?: Pattern;
  /** The text of every match, if there is only one. */
  readonly literal?: string;
  readonly scan?: (scanner: Scanner) => boolean;
  /** Absent from a default function. */
  readonly first?: readonly Ranges[];
  /** For a keyword: the rule that has to match it too. */
  readonly keywordOf?: CheckedRule;
}

const isText = (value: unknown): value is string => typeof value === "string";
const isSingleMatch = (value: unknown): value is string | RegExp => isText(value) || value instanceof RegExp;
const isMatch = (value: unknown): value is Match => isSingleMatch(value) || isListOf(value, isSingleMatch);
const isWords = (value: unknown): boolean => isText(value) || isListOf(value, isText);
const MODE: OptionRule = ["the name of a mode", isText];
const ACTIONS = { skip: BOOLEAN, push: MODE, pop: BOOLEAN, next: MODE };

function fieldsOf(rule: Record<string, unknown>): Record<string, OptionRule> {
  if (rule.default !== undefined) return { default: ["true", (value) => value === true], scan: FUNCTION, ...ACTIONS };
  if (rule.scan !== undefined) return { first: ["a string or RegExp", isSingleMatch], scan: FUNCTION, ...ACTIONS };
  const isKeywords = (value: unknown): boolean =>
    isListOf(value, isText) || (isObject(value) && Object.values(value).every(isWords));
  return {
    match: ["a string, a RegExp or a list of them", isMatch],
    keywords: ["a list of words, or words by kind", isKeywords],
    ...ACTIONS,
  };
}

function patternOf(match: Match, refuse: Refuse): Pattern {
  const parts = [match].flat().map((each) => (isText(each) ? literalPattern(each) : parsePattern(each, refuse)));
  const lengths = parts.map(shortestMatch);
  if (lengths.includes(0)) refuse("matches the empty text", "make it take at least one character, as with + for *");
  if (lengths.length === 0 || lengths.includes(Infinity)) refuse("matches no text at all", "correct or remove it");
  return { type: "choice", parts };
}

function checkPatternRule(base: CheckedRule, { match, keywords = [] }: PatternRule): CheckedRule[] {
  const rule = { ...base, pattern: patternOf(match, base.refuse), literal: isText(match) ? match : undefined };
  const byKind = Array.isArray(keywords) ? keywords.map((word) => [word, word]) : Object.entries(keywords);
  const words = byKind.flatMap(([kind, listed]) =>
    [listed]
      .flat()
      .map((word) => ({ ...base, kind, pattern: patternOf(word, base.refuse), literal: word, keywordOf: rule })),
  );
  return [...words, rule];
}

function firstChars(first: string | RegExp, refuse: Refuse): Ranges[] {
  const pattern = isText(first) ? literalPattern(first) : parsePattern(first, refuse);
  const parts =
    pattern.type === (isText(first) ? "sequence" : "choice") && "parts" in pattern ? pattern.parts : [pattern];
  const sets = parts.map((part) =>
    part.type === "char" ? part.ranges : refuse("has a first that is not one character", "use a class such as /[a-z]/"),
  );
  return sets.some((set) => set.length > 0) ? sets : refuse("has no first character", "list at least one");
}

function checkRule(kind: string, mode: string, rule: Rule, modeNames: readonly string[]): CheckedRule[] {
  const name = `rule ${quoted(kind)}${mode === MAIN_MODE ? "" : ` of mode ${quoted(mode)}`}`;
  const refuse: Refuse = (problem, remedy) => {
    throw new TypeError(`${name} ${problem}; ${remedy}`);
  };
  if (/^(?:0|[1-9]\d*)$/.test(kind)) refuse("is named by a number, which objects do not keep in order", "rename it");
  const full: unknown = isMatch(rule) ? { match: rule } : rule;
  if (!isObject(full)) throw optionError(name, "a string, a RegExp, a list of them, or an object", rule);
  checkOptions(full, fieldsOf(full), `${name}: `);
  const actions: RuleActions = full;
  const { push, pop, next } = actions;
  if ([push, pop || undefined, next].filter((action) => action !== undefined).length > 1) {
    refuse("changes the mode twice", "keep one of push, pop and next");
  }
  const target = push ?? next ?? MAIN_MODE;
  if (!modeNames.includes(target)) refuse(`names the unknown mode ${quoted(target)}`, "add it to the option modes");
  const base = { kind, actions, refuse };
  const scan = (full as Partial<DefaultRule>).scan?.bind(full);
  if (full.default)
    return [scan ? { ...base, scan } : { ...base, pattern: { type: "char", ranges: [0, CODE_POINTS] } }];
  if (scan) return [{ ...base, scan, first: firstChars((rule as FunctionRule).first ?? "", refuse) }];
  if (full.match === undefined) refuse("has nothing to match", "give it match, scan or default");
  return checkPatternRule(base, full as unknown as PatternRule);
}

/** The rules of one mode, in order of priority. */
export function checkRules(mode: string, rules: Rules, modeNames: readonly string[]): CheckedRule[] {
  if (!isObject(rules) || Object.keys(rules).length === 0) {
    throw optionError(mode === MAIN_MODE ? "rules" : `mode ${quoted(mode)}`, "an object with at least one rule", rules);
  }
  const ordinary: CheckedRule[][] = [];
  const defaults: CheckedRule[] = [];
  for (const [kind, rule] of Object.entries(rules)) {
    const checked = checkRule(kind, mode, rule, modeNames);
    if ((rule as Partial<DefaultRule>).default) defaults.push(checked[0]);
    else ordinary.push(checked);
  }
  defaults[1]?.refuse("is a second default rule", "keep one in each mode");
  const all = [...ordinary.flat(), ...defaults];
  all.find(({ kind }) => kind === "eof")?.refuse('makes the kind "eof", which marks the end', "rename it");
  return all;
}
