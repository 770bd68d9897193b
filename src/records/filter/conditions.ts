// A test of the `where` option -> a function from a span to the judge of its records.
import { type ColumnAddress, Query } from "../../engine/filter-kernel.js";
import { Comparison, Verdict } from "../../engine/filter-layout.js";
import { optionError } from "../../errors/options.js";
import type { RecordSpan } from "../header/span.js";
import type { CellConditions, CellTest } from "../options/where.js";
import { type ComparableCells, compareAs } from "../values/typed/comparable.js";
import { isWide, stageFor, writtenValue } from "./column.js";

export interface Judge {
  passes(row: number): boolean;
  /** For each record from the span's first, 0 if it is known to fail without being asked about. */
  readonly chances?: Uint8Array;
}

export interface Condition {
  /** Makes a string of each cell that it is asked about, so it is asked last. */
  readonly callsJavaScript: boolean;
  /** Lets the kernel do its part on the whole span. */
  judgeOf(span: RecordSpan): Judge;
}

/** The column that a test is about, in one layout. */
export interface TestedColumn {
  readonly address: ColumnAddress;
  /** Is told of a cell that a bound met, and that is not of the bound's type. */
  onMisfit(span: RecordSpan, row: number, type: "number" | "date"): void;
}

const TEXT_COMPARISONS = {
  contains: [Comparison.Contains, "includes"],
  startsWith: [Comparison.StartsWith, "startsWith"],
  endsWith: [Comparison.EndsWith, "endsWith"],
} as const;

const BOUNDS = {
  gt: (value: number, bound: number): boolean => value > bound,
  gte: (value: number, bound: number): boolean => value >= bound,
  lt: (value: number, bound: number): boolean => value < bound,
  lte: (value: number, bound: number): boolean => value <= bound,
};

function passesAsString(
  span: RecordSpan,
  row: number,
  address: ColumnAddress,
  test: (text: string) => boolean,
): boolean {
  const text = writtenValue(span, row, address);
  return text !== null && test(text);
}

/** `twin` is the same test on a string, for the few values that the kernel does not hold. */
function textCondition(
  { address }: TestedColumn,
  comparison: Comparison,
  needles: readonly string[],
  twin: (text: string) => boolean,
): Condition {
  const query = new Query([address], needles);
  return {
    callsJavaScript: false,
    judgeOf(span) {
      const { from, to, block } = span;
      const verdicts = stageFor(span) ? query.test(comparison, from, to, isWide(block)) : undefined;
      const passes = (row: number): boolean => {
        const verdict = verdicts ? verdicts[row - from] : Verdict.Unknown;
        return verdict === Verdict.Unknown ? passesAsString(span, row, address, twin) : verdict === Verdict.Passes;
      };
      return { passes, chances: verdicts };
    },
  };
}

function matchCondition({ address }: TestedColumn, matches: RegExp | string): Condition {
  let pattern: RegExp;
  try {
    pattern = new RegExp(matches);
  } catch (error) {
    throw optionError("matches", `a regular expression (${(error as Error).message})`, matches);
  }
  // Unlike `test`, `search` keeps no state under the g and y flags.
  const isMatch = (text: string): boolean => text.search(pattern) >= 0;
  return {
    callsJavaScript: true,
    judgeOf: (span) => ({ passes: (row) => passesAsString(span, row, address, isMatch) }),
  };
}

/** The bounds of one test share the reading of its cells. */
function boundConditions(column: TestedColumn, conditions: CellConditions): Condition[] {
  let latest: { span: RecordSpan; type: string; cells: ComparableCells } | undefined;
  return Object.entries(BOUNDS).flatMap(([name, compare]): Condition[] => {
    const given = conditions[name as keyof typeof BOUNDS];
    if (given === undefined) return [];
    const bound = Number(given);
    const type = typeof given === "number" ? "number" : "date";
    const judgeOf: Condition["judgeOf"] = (span) => {
      if (latest?.span !== span || latest.type !== type)
        latest = { span, type, cells: compareAs(span, column.address, type) };
      const { values, misfits } = latest.cells;
      const passes = (row: number): boolean => {
        if (misfits[row - span.from]) column.onMisfit(span, row, type);
        return compare(values[row - span.from], bound);
      };
      return { passes };
    };
    return [{ callsJavaScript: false, judgeOf }];
  });
}

export function allOf(conditions: readonly Condition[]): Condition {
  if (conditions.length === 1) return conditions[0];
  const ordered = [...conditions].sort((a, b) => Number(a.callsJavaScript) - Number(b.callsJavaScript));
  return {
    callsJavaScript: ordered.some(({ callsJavaScript }) => callsJavaScript),
    judgeOf(span) {
      const judges = ordered.map((condition) => condition.judgeOf(span));
      return { passes: (row) => judges.every(({ passes }) => passes(row)), chances: judges[0]?.chances };
    },
  };
}

function negated({ callsJavaScript, judgeOf }: Condition): Condition {
  return {
    callsJavaScript,
    judgeOf(span) {
      const { passes } = judgeOf(span);
      return { passes: (row) => !passes(row) };
    },
  };
}

/** The conditions that must all hold for `test` to. A missing cell fails each, and so passes `not`. */
export function conditionsOf(test: CellTest, column: TestedColumn): Condition[] {
  if (typeof test === "string" || Array.isArray(test)) {
    const wanted = new Set<string>([test].flat());
    return [textCondition(column, Comparison.Equals, [...wanted], (text) => wanted.has(text))];
  }
  const given = test as CellConditions;
  const conditions = (given.all ?? []).flatMap((part) => conditionsOf(part, column));
  for (const [name, [comparison, method]] of Object.entries(TEXT_COMPARISONS)) {
    const needle = given[name as keyof typeof TEXT_COMPARISONS];
    if (needle !== undefined)
      conditions.push(textCondition(column, comparison, [needle], (text) => text[method](needle)));
  }
  if (given.not !== undefined) conditions.push(negated(allOf(conditionsOf(given.not, column))));
  if (given.matches !== undefined) conditions.push(matchCondition(column, given.matches));
  return [...conditions, ...boundConditions(column, given)];
}
