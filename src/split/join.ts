import { marksOf } from "../dialect/compile.js";
import type { FullDialect, QuoteRule } from "../dialect/dialect.js";
import { isListOf, optionError } from "../errors/options.js";
import { ParseError } from "../errors/parse-error.js";
import { quoted } from "../errors/printable.js";
import { createPlan, type Plan, planFor, type SplitOptions } from "./plan.js";
import { splitBy } from "./split.js";

const SHELL_SPECIAL = /[^\w@%+=:,./\-\xa0-\uffff]|^=/;
/** What `sh` or its kin take for an assignment or a keyword, as the first word only. */
const SHELL_SPECIAL_FIRST =
  /^(?:[a-zA-Z_]\w*\+?=|%|(?:case|coproc|do|done|elif|else|esac|fi|for|function|if|in|select|then|time|until|while)$)/;

function anyOf(marks: readonly (string | null)[]): RegExp {
  const patterns = marks.flatMap((mark) => (mark ? [mark.replace(/[^\w\x80-\uffff]/g, "\\$&")] : []));
  return new RegExp(patterns.sort((a, b) => b.length - a.length).join("|") || "(?!)", "g");
}

/** Doubles the backslashes before a quote, the closing one too. Unlike `""`, every runtime reads `\"` alike. */
function forWindows(field: string): string {
  return field.replace(/\\+|"/g, (found, at: number) => {
    if (found === '"') return '\\"';
    return (field[at + found.length] ?? '"') === '"' ? found + found : found;
  });
}

/** Where a record may have several lines, other readers need a line break or tab spelt as its sequence. */
function withEscapes(field: string, dialect: FullDialect, mark: string): string {
  const sequences = dialect.multiline ? Object.entries(dialect.sequences) : [];
  const letters = new Map(sequences.filter(([, text]) => /^[\n\r\t]$/.test(text)).map(([next, text]) => [text, next]));
  return field.replace(anyOf([...marksOf(dialect), mark, dialect.comment, ...letters.keys()]), (found) =>
    [...found].map((char) => mark + (letters.get(char) ?? char)).join(""),
  );
}

function inQuotes(field: string, dialect: FullDialect, rule: QuoteRule): string {
  const { open, close, escapable = dialect.escapable, codes = dialect.codes } = rule;
  const mark = escapable === null ? null : dialect.escape;
  if (mark === "\\" && close[0] === '"' && codes.includes("backslashes")) return open[0] + forWindows(field) + close[0];
  const content = field.replace(anyOf([...close, mark]), (found) => {
    if (dialect.doubled && found !== mark) return found + found;
    // Where escapes are off inside the quotes, the mark is written between two stretches.
    return mark ? mark + found : close[0] + (dialect.escape ?? "") + found + open[0];
  });
  return open[0] + content + close[0];
}

/** The ways to write `field`, best first. Any of them may be wrong for the dialect: the caller tries them. */
function* spellings(field: string, dialect: FullDialect, isFirst: boolean): Generator<string> {
  const { quotes, escape: mark } = dialect;
  if (dialect.shellSafe) {
    // No program can be given a NUL, and only quotes without escapes keep `sh` from expanding.
    if (field.includes("\0")) return;
    if (!(SHELL_SPECIAL.test(field) || (isFirst && SHELL_SPECIAL_FIRST.test(field)))) yield field;
    for (const rule of quotes) if (rule.escapable === null) yield inQuotes(field, dialect, rule);
    return;
  }
  // Other readers of CSV need quotes around these, though `split` would not.
  const wantsQuotes = dialect.multiline && anyOf(["\r", "\n", ...quotes.flatMap(({ close }) => close)]).test(field);
  if (!wantsQuotes && !dialect.nulls.includes(field)) yield field;
  yield* quotes.map((rule) => inQuotes(field, dialect, rule)).sort((a, b) => a.length - b.length);
  if (mark) yield withEscapes(field, dialect, mark);
}

function link(spelt: readonly string[], { separators, assignment }: FullDialect): string {
  const between = (i: number): string => (assignment && i % 2 === 1 ? assignment : (separators[0] ?? ""));
  return spelt.map((text, i) => (i === 0 ? text : between(i) + text)).join("");
}

function readsBack(plan: Plan, spelt: readonly string[], fields: readonly string[]): boolean {
  try {
    const read = splitBy(plan, link(spelt, plan.dialect));
    return read.length === fields.length && read.every((value, i) => value === fields[i]);
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
}

/**
 * The inverse of `split`: quotes only the fields that need it. In the `shell` dialect, `sh` reads each field as
 * one literal word. `process` does not apply.
 *
 * @example
 * join(["echo", "it's $5"], { dialect: "shell" }); // "echo 'it'\\''s $5'"
 * @throws {RangeError} where the dialect has no way to write a field, or the list.
 */
export function join(fields: readonly string[], options?: SplitOptions): string {
  if (!isListOf(fields, (field) => typeof field === "string")) throw optionError("fields", "a list of strings", fields);
  const given = planFor(options);
  const plan = given.process ? createPlan({ ...options, process: undefined }) : given;
  const unlimited = plan.fieldsBeforeRest < 0 ? plan : createPlan({ ...options, process: undefined, limit: undefined });
  // The kernel is the judge of each spelling, so no dialect's rules are written down a second time here.
  const copies = plan.dialect.separators.length > 0 ? 2 : 1;
  const spelt = fields.map((field, i) => {
    if (i === plan.fieldsBeforeRest) return field;
    for (const text of spellings(field, plan.dialect, i === 0)) {
      if (readsBack(unlimited, Array(copies).fill(text), Array(copies).fill(field))) return text;
    }
    throw new RangeError(
      `this dialect cannot express fields[${i}], ${quoted(field)}; use other quotes, an escape or allowEmpty`,
    );
  });
  if (readsBack(plan, spelt, fields)) return link(spelt, plan.dialect);
  throw new RangeError("this dialect cannot express this list: it would be read back as another");
}
