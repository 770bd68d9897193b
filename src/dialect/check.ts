// Options -> checked dialect.
import { BOOLEAN, checkOptions, isListOf, isObject, type OptionRule, oneOf } from "../errors/options.js";
import { quoted } from "../errors/printable.js";
import { CODES } from "./codes.js";
import type { Dialect, FullDialect, Quote, QuoteRule } from "./dialect.js";
import { dialects, LINE_BREAKS, type SplitDialectName } from "./presets.js";

const LONGEST_MARK = 64;

export function isMark(value: unknown): value is string {
  // With the u flag, the class matches lone surrogates only.
  return typeof value === "string" && value !== "" && value.length <= LONGEST_MARK && !/[\ud800-\udfff]/u.test(value);
}

function isMarkList(value: unknown): value is string[] {
  return isListOf(value, isMark);
}

function isEscapable(value: unknown): boolean {
  return value === null || value === "any" || value === "marks" || isMarkList(value);
}

function isSequences(value: unknown): boolean {
  return isObject(value) && Object.entries(value).every(([mark, to]) => isMark(mark) && typeof to === "string");
}

function isCodeList(value: unknown): boolean {
  return isListOf(value, (name) => typeof name === "string" && Object.hasOwn(CODES, name));
}

export function isQuote(value: unknown): boolean {
  if (!isObject(value)) return isMark(value) || (isMarkList(value) && value.length === 2);
  const hasMarks = [value.open, value.close].every((marks) => isMarkList(marks) && marks.length > 0);
  const { escapable = null, sequences = {}, codes = [], continuation = false } = value;
  return hasMarks && isEscapable(escapable) && isSequences(sequences) && isCodeList(codes) && BOOLEAN[1](continuation);
}

export function isDialect(value: unknown): boolean {
  return typeof value === "string" ? Object.hasOwn(dialects, value) : isObject(value);
}

export const MARK: OptionRule = ["a string of 1 to 64 characters", isMark];
export const MARK_OR_NONE: OptionRule = [
  'a string of 1 to 64 characters, or null or "" for none',
  (value) => value === null || value === "" || isMark(value),
];
export const MARKS: OptionRule = ["a list of strings of 1 to 64 characters", isMarkList];
export const QUOTES: OptionRule = ["a list of marks or [open, close] pairs", (value) => isListOf(value, isQuote)];
export const DIALECT_NAMES = "default, shell, windows, chunks, arguments, csv, tsv, dump, clf, words, logfmt, w3c";

function checkDialect(dialect: Dialect): void {
  const rules: Record<keyof Dialect, OptionRule> = {
    separators: MARKS,
    allowEmpty: BOOLEAN,
    keepQuotedEmpty: BOOLEAN,
    trim: BOOLEAN,
    assignment: MARK_OR_NONE,
    quotes: QUOTES,
    doubled: BOOLEAN,
    strayQuote: oneOf("data", "error", "opens"),
    afterQuote: oneOf("continues", "new", "raw"),
    unclosedQuote: oneOf("error", "warns", "closes"),
    multiline: BOOLEAN,
    innerSpans: BOOLEAN,
    escape: MARK_OR_NONE,
    escapable: ['"any", "marks", a list of marks or null', isEscapable],
    sequences: ["an object from marks to strings", isSequences],
    codes: [`a list out of ${Object.keys(CODES).join(", ")}`, isCodeList],
    continuation: BOOLEAN,
    leadingEscape: BOOLEAN,
    danglingEscape: oneOf("error", "data"),
    comment: MARK_OR_NONE,
    commentAt: oneOf("field", "line"),
    newlines: MARKS,
    endLine: MARK_OR_NONE,
    nulls: MARKS,
    shellSafe: BOOLEAN,
  };
  checkOptions({ ...dialect, separators: dialect.separators ?? null }, rules, "dialect.");
}

function toRule(quote: Quote): QuoteRule {
  if (typeof quote === "string") return { open: [quote], close: [quote] };
  return "open" in quote ? quote : { open: [quote[0]], close: [quote[1]] };
}

function definedParts(parts: Partial<Dialect>): Partial<Dialect> {
  return Object.fromEntries(Object.entries(parts).filter(([, value]) => value !== undefined));
}

/** Takes each mark that a role of `given` has claimed away from the other roles, and refuses other clashes. */
function withoutClashes(dialect: FullDialect, given: Partial<Dialect>): FullDialect {
  const owners = new Map<string, keyof Dialect>();
  const claims: [keyof Dialect, readonly (string | null)[]][] = [
    ["separators", dialect.separators],
    ["quotes", dialect.quotes.flatMap(({ open }) => open)],
    ["escape", [dialect.escape]],
    ["comment", [dialect.comment]],
    ["assignment", [dialect.assignment]],
  ];
  for (const [role, marks] of claims) {
    for (const mark of marks) {
      if (!mark) continue;
      const owner = owners.get(mark) ?? role;
      if (owner !== role && owner in given === role in given) {
        throw new TypeError(`${owner} and ${role} both use ${quoted(mark)}; give each a mark of its own`);
      }
      owners.set(mark, role in given ? role : owner);
    }
  }
  const single = (role: "escape" | "comment" | "assignment"): string | null =>
    owners.get(dialect[role] ?? "") === role ? dialect[role] : null;
  return {
    ...dialect,
    separators: dialect.separators.filter((mark) => owners.get(mark) === "separators"),
    quotes: dialect.quotes
      .map((rule) => ({ ...rule, open: rule.open.filter((mark) => owners.get(mark) === "quotes") }))
      .filter(({ open }) => open.length > 0),
    escape: single("escape"),
    comment: single("comment"),
    assignment: single("assignment"),
  };
}

/** Lays `overrides`, which are checked already, over a preset or a user's dialect. */
export function resolveDialect(base: SplitDialectName | Dialect, overrides: Partial<Dialect>): FullDialect {
  if (typeof base !== "string") checkDialect(base);
  const given = definedParts(overrides);
  const dialect = { ...definedParts(typeof base === "string" ? dialects[base] : base), ...given } as Dialect;
  const quotes = (dialect.quotes ?? []).map(toRule);
  // CSV tools spell "quotes are doubled" by naming the quote as the escape.
  const escapesByDoubling = "escape" in given && quotes.some(({ close }) => close.includes(dialect.escape ?? ""));
  const full: FullDialect = {
    allowEmpty: false,
    keepQuotedEmpty: true,
    trim: false,
    assignment: null,
    doubled: false,
    strayQuote: "data",
    afterQuote: "continues",
    unclosedQuote: "error",
    multiline: false,
    innerSpans: false,
    escape: null,
    escapable: "any",
    sequences: {},
    codes: [],
    continuation: false,
    leadingEscape: false,
    danglingEscape: "error",
    comment: null,
    commentAt: "field",
    newlines: LINE_BREAKS,
    endLine: null,
    nulls: [],
    shellSafe: false,
    ...dialect,
    quotes,
  };
  return withoutClashes(escapesByDoubling ? { ...full, escape: null, doubled: true } : full, given);
}
