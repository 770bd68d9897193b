// Split options -> all that is needed to run them.
import { RecentCache } from "../dialect/cache.js";
import { DIALECT_NAMES, isDialect, MARK_OR_NONE, MARKS, QUOTES, resolveDialect } from "../dialect/check.js";
import { compile, type Purpose, restOf } from "../dialect/compile.js";
import type { Dialect, FullDialect, Quote } from "../dialect/dialect.js";
import type { SplitDialectName } from "../dialect/presets.js";
import type { Program } from "../engine/kernel.js";
import { BOOLEAN, checkOptions, FUNCTION, isListOf, type OptionRule, POSITIVE } from "../errors/options.js";
import { Charset, findNotInWindowsPath } from "./charset.js";
import { foldProcessors, type RuneProcessor, requireCharset } from "./processors.js";

export interface SplitOptions {
  /** Default `"default"`. */
  readonly dialect?: SplitDialectName | Dialect;
  readonly separators?: readonly string[];
  readonly quotes?: readonly Quote[];
  readonly escape?: string | null;
  /** Every separator is a boundary, so empty elements are kept. */
  readonly allowEmpty?: boolean;
  readonly comment?: string | null;
  /** The element with this number, from 1, is the raw rest of the input. */
  readonly limit?: number;
  /** Refuses content outside this set. */
  readonly charset?: Charset;
  /** Checks each element as a Windows path. A backslash is then no escape, and `'` no quote. */
  readonly windowsPath?: boolean;
  /** Gives the text to output for an element, or `null` to drop it. */
  readonly process?: (element: string) => string | null;
  /** Run on each character of an element's content, in place of the dialect's own escape `sequences`. */
  readonly runeProcessors?: readonly RuneProcessor[];
}

export interface Plan {
  readonly dialect: FullDialect;
  readonly program: Program;
  /** -1 without a limit. */
  readonly fieldsBeforeRest: number;
  readonly process: SplitOptions["process"];
  readonly processors: readonly RuneProcessor[];
  readonly windowsPath: boolean;
  /** Whether `program` does all the processors' work but for `accepts`. */
  readonly isFolded: boolean;
  /** The checks of the folded processors, on a whole element. */
  readonly accepts: ((element: string) => boolean) | undefined;
  /** Whether the kernel's fields are the result. */
  readonly isPlain: boolean;
  /** The program for going character by character. */
  runeProgram(): Program;
  /** The plan for `splitOnce`. */
  once(): Plan;
}

const RULES: Record<keyof SplitOptions, OptionRule> = {
  dialect: [`a Dialect or one of ${DIALECT_NAMES}`, isDialect],
  separators: MARKS,
  quotes: QUOTES,
  escape: MARK_OR_NONE,
  allowEmpty: BOOLEAN,
  comment: MARK_OR_NONE,
  limit: POSITIVE,
  charset: ["a Charset", (value) => value instanceof Charset],
  windowsPath: BOOLEAN,
  process: FUNCTION,
  runeProcessors: ["a list of functions", (value) => isListOf(value, FUNCTION[1])],
};

interface Compiled {
  readonly dialect: FullDialect;
  readonly program: Program;
  runeProgram?: Program;
}

const compiledOptions = /* @__PURE__ */ new RecentCache<Compiled>();
const presetPlans = /* @__PURE__ */ new Map<unknown, Plan>();

function forWindowsPaths(dialect: FullDialect, { escape: mark, quotes }: SplitOptions): FullDialect {
  return {
    ...dialect,
    escape: mark ? dialect.escape : null,
    quotes: quotes ? dialect.quotes : dialect.quotes.filter(({ open }) => !open.includes("'")),
  };
}

export function createPlan(options: SplitOptions): Plan {
  checkOptions(options, RULES);
  const { dialect: base = "default", separators, quotes, escape: mark, allowEmpty, comment } = options;
  const { limit = Infinity, charset, windowsPath = false, process, runeProcessors } = options;
  const processors = [...(runeProcessors ?? []), ...(charset ? [requireCharset(charset)] : [])];
  const folded = foldProcessors(processors);
  const overrides = { separators, quotes, escape: mark, allowEmpty, comment, sequences: runeProcessors && {} };
  const purpose: Purpose = { records: false, rest: restOf(limit) };

  const key = JSON.stringify([base, overrides, windowsPath, purpose.rest, folded?.substitutions]);
  const compiled = compiledOptions.get(key, () => {
    const resolved = resolveDialect(base, overrides);
    const dialect = windowsPath ? forWindowsPaths(resolved, options) : resolved;
    return { dialect, program: compile(dialect, { ...purpose, substitutions: folded?.substitutions }) };
  });

  const charsets = folded?.charsets ?? [];
  const accepts = (element: string): boolean =>
    element === "" ||
    (charsets.every((set) => set.contains(element)) && !(windowsPath && findNotInWindowsPath(element) >= 0));
  const hasChecks = windowsPath || charsets.length > 0;
  let once: Plan | undefined;
  return {
    dialect: compiled.dialect,
    program: compiled.program,
    fieldsBeforeRest: purpose.rest ? limit - 1 : -1,
    process,
    processors,
    windowsPath,
    isFolded: folded !== undefined,
    accepts: hasChecks ? accepts : undefined,
    isPlain: folded !== undefined && !hasChecks && !process,
    runeProgram() {
      compiled.runeProgram ??= compile(compiled.dialect, { ...purpose, marksEscapes: true });
      return compiled.runeProgram;
    },
    once() {
      once ??= createPlan({ ...options, limit: 2, process: undefined });
      return once;
    },
  };
}

function namesPresetAtMost(options: SplitOptions): boolean {
  if (typeof options !== "object" || options === null) return false;
  for (const name in options) if (name !== "dialect") return false;
  return typeof options.dialect !== "object";
}

/** As `createPlan`, but next to free where the options name a preset and nothing else. */
export function planFor(options: SplitOptions | undefined): Plan {
  if (options !== undefined && !namesPresetAtMost(options)) return createPlan(options);
  let plan = presetPlans.get(options?.dialect);
  if (plan === undefined) {
    plan = createPlan({ dialect: options?.dialect });
    presetPlans.set(options?.dialect, plan);
  }
  return plan;
}
