// The stage that `where` adds: it says which of a span's records go on.
import { ParseError } from "../../errors/parse-error.js";
import { type Place, START } from "../../errors/position.js";
import { quoted } from "../../errors/printable.js";
import { type RecordLayout, RecordSpan } from "../header/span.js";
import type { ReadOptions } from "../options/options.js";
import type { CellTest, Where } from "../options/where.js";
import { warn } from "../warnings.js";
import { addressOf, fieldOf, writtenValue } from "./column.js";
import { allOf, type Condition, conditionsOf, type TestedColumn } from "./conditions.js";

/** For each column, how many of its cells a bound could not be compared with. It is plain data. */
export type MisfitCounts = ReadonlyMap<string, number>;

interface FirstMisfit {
  readonly place: Place;
  readonly text: string;
  readonly type: "number" | "date";
}

function uncomparedCells(name: string, count: number, { place, text, type }: FirstMisfit): ParseError {
  const cells = count === 1 ? `1 cell of ${quoted(name)} is` : `${count} cells of ${quoted(name)} are`;
  const problem = `${cells} no ${type} and so failed the comparison, starting with ${quoted(text)}`;
  const remedy = `set ${type === "date" ? "dateOrder" : "decimal"} if that is one, or set nulls if it means no value`;
  return new ParseError("uncompared-cells", place, problem, remedy);
}

function unknownName(name: string): ParseError {
  const problem = `where names ${quoted(name)}, which no record had`;
  return new ParseError("unknown-key", { ...START, excerpt: "" }, problem, "check its spelling");
}

export class RecordFilter {
  private readonly options: ReadOptions;
  private readonly tests: readonly [name: string, test: CellTest][];
  /** The names that no record has had so far. Only a log can bring them later. */
  private readonly unmet: Set<string>;
  private misfitCounts = new Map<string, number>();
  private readonly firstMisfits = new Map<string, FirstMisfit>();
  private compiled: { layout: RecordLayout; unprocessed: RecordLayout; condition: Condition } | undefined;

  constructor(options: ReadOptions, where: Where) {
    this.options = options;
    this.tests = Object.entries(where).filter((entry): entry is [string, CellTest] => entry[1] !== undefined);
    this.unmet = new Set(this.tests.map(([name]) => name));
  }

  /** The first `most` records that pass. Those after the last of them are not judged. A header line always passes. */
  passing(given: RecordSpan, most: number): number[] {
    const { unprocessed, condition } = this.compile(given.layout);
    const span = new RecordSpan(given.block, given.from, given.to, unprocessed, given.locator);
    if (this.unmet.size > 0 && unprocessed.format.naming === "keys") this.meetKeys(span);
    const { passes, chances } = condition.judgeOf(span);
    const { from, to } = span;
    const rows = given.startsWithHeader ? [from] : [];
    for (let row = from + rows.length; row < to; row++) {
      if (chances !== undefined && chances[row - from] === 0) continue;
      if (rows.length >= most) break;
      if (passes(row)) rows.push(row);
    }
    return rows;
  }

  /** Gives the counts so far, and starts anew. */
  takeMisfits(): MisfitCounts {
    const counts = this.misfitCounts;
    this.misfitCounts = new Map();
    return counts;
  }

  /** Whether a thread's part can be taken in without reading it: a warning needs the place of the first misfit. */
  canAdopt(counts: MisfitCounts): boolean {
    return this.unmet.size === 0 && [...counts.keys()].every((name) => this.firstMisfits.has(name));
  }

  addMisfits(counts: MisfitCounts): void {
    for (const [name, count] of counts) this.misfitCounts.set(name, (this.misfitCounts.get(name) ?? 0) + count);
  }

  /** @throws {TypeError} for a name that the header lacks, even if no record followed it. */
  end(layout: RecordLayout | undefined): void {
    if (!layout) return;
    this.compile(layout);
    for (const name of this.unmet) warn(this.options, "unknown-key", () => unknownName(name));
    for (const [name, first] of this.firstMisfits) {
      warn(this.options, "uncompared-cells", () => uncomparedCells(name, this.misfitCounts.get(name) ?? 0, first));
    }
  }

  private compile(layout: RecordLayout): NonNullable<RecordFilter["compiled"]> {
    if (this.compiled?.layout !== layout) {
      const conditions = this.tests.flatMap(([name, test]) => conditionsOf(test, this.testedColumn(layout, name)));
      // A test sees a cell before `process` does, which is then spared the records that fail.
      const unprocessed = { ...layout, options: { ...layout.options, process: undefined } };
      this.compiled = { layout, unprocessed, condition: allOf(conditions) };
    }
    return this.compiled;
  }

  private testedColumn(layout: RecordLayout, name: string): TestedColumn {
    const address = addressOf(layout, name, "where");
    if (typeof address === "number" && address >= 0) this.unmet.delete(name);
    let counted: { span: RecordSpan; row: number } | undefined;
    const onMisfit: TestedColumn["onMisfit"] = (span, row, type) => {
      // Several bounds may meet one cell.
      if (counted?.span === span && counted.row === row) return;
      counted = { span, row };
      this.misfitCounts.set(name, (this.misfitCounts.get(name) ?? 0) + 1);
      if (this.firstMisfits.has(name)) return;
      const text = writtenValue(span, row, address) ?? "";
      this.firstMisfits.set(name, { place: span.place(row, fieldOf(span, row, address)), text, type });
    };
    return { address, onMisfit };
  }

  private meetKeys(span: RecordSpan): void {
    for (const name of this.unmet) {
      const [hasKey] = conditionsOf({ startsWith: "" }, this.testedColumn(span.layout, name));
      const { passes } = hasKey.judgeOf(span);
      for (let row = span.from; row < span.to && this.unmet.has(name); row++) if (passes(row)) this.unmet.delete(name);
    }
  }
}
