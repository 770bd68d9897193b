// Decides which part each record goes to.
import { join } from "node:path";
import type { ReadOptions } from "../../records/options/options.js";
import type { Pipeline } from "../../records/pipeline/pipeline.js";
import type { PartFolder } from "./folder.js";
import { numberedName, ValueNames } from "./names.js";
import type { ColumnChoice, PartFormat, PartWriter, RowRange } from "./part-format.js";

/** A file that `splitFile` has written. */
export interface FilePart {
  readonly path: string;
  /** Its records, without the header. */
  readonly rows: number;
  /** Under `by`, the value that they share. */
  readonly value?: string | null;
}

export type SplitRule = { readonly rows: number } | { readonly size: number } | { readonly by: ColumnChoice };

const MOST_VALUES = 100_000;

interface Part {
  /** Unset for a numbered part, whose name depends on how many there are. */
  readonly name: string | undefined;
  readonly value: string | null | undefined;
  /** Unset once the part is complete. */
  writer: PartWriter<RowRange> | undefined;
  rows: number;
  size: number;
}

/** The last number from `low` to `high` that passes, or else `low`. */
function lastPassing(low: number, high: number, passes: (count: number) => boolean): number {
  // Steps that double keep the cost in proportion to the answer.
  let step = 1;
  for (; low + step <= high && passes(low + step); step *= 2) low += step;
  for (step >>= 1; step > 0; step >>= 1) if (low + step <= high && passes(low + step)) low += step;
  return low;
}

export class Splitter {
  private readonly folder: PartFolder;
  private readonly format: PartFormat;
  private readonly parts: Part[] = [];
  private readonly partOfValue = new Map<string | null, Part>();
  private readonly names = new ValueNames();

  constructor(folder: PartFolder, format: PartFormat) {
    this.folder = folder;
    this.format = format;
  }

  /** The pipeline for one input. A part may hold records of several. */
  pipeline(options: ReadOptions, rule: SplitRule): Pipeline<true> {
    return this.format.pipeline(options, (records) => {
      if ("rows" in rule) this.cutByRows(records, rule.rows);
      else if ("size" in rule) this.cutBySize(records, rule.size);
      else this.cutByValue(records, rule.by);
    });
  }

  /** Reads the batches of all pipelines. The parts appear only if that succeeds. */
  async run(batches: AsyncIterable<unknown>): Promise<FilePart[]> {
    const { folder, parts } = this;
    folder.create();
    try {
      for await (const _ of batches) if (folder.drafts.isFull) await folder.flush();
      for (const part of parts) this.complete(part);
      const names = parts.map(({ name }, i) => this.fileName(name, i));
      await folder.commit(names);
      return parts.map(({ rows, value }, i) => ({
        path: join(folder.path, names[i]),
        rows,
        ...(value !== undefined && { value }),
      }));
    } finally {
      await folder.removeDrafts();
    }
  }

  private cutByRows(records: RowRange, most: number): void {
    for (let { from } = records; from < records.to; ) {
      const part = this.currentPart();
      const to = Math.min(records.to, from + most - part.rows);
      this.add(part, records, [{ from, to }]);
      if (part.rows === most) this.complete(part);
      from = to;
    }
  }

  private cutBySize(records: RowRange, most: number): void {
    for (let { from } = records; from < records.to; ) {
      const part = this.currentPart();
      const sizeTo = (to: number): number => part.size + (part.writer?.sizeOf(records, { from, to }) ?? 0);
      const sizeWithAll = from === records.from ? sizeTo(records.to) : Infinity;
      // A record that is too large for any part gets one of its own.
      const least = part.rows === 0 ? from + 1 : from;
      const to = sizeWithAll <= most ? records.to : lastPassing(least, records.to, (end) => sizeTo(end) <= most);
      if (to > from) {
        part.size = sizeWithAll <= most ? sizeWithAll : sizeTo(to);
        this.add(part, records, [{ from, to }]);
      }
      if (to < records.to) this.complete(part);
      from = to;
    }
  }

  private cutByValue(records: RowRange, choice: ColumnChoice): void {
    if (records.from === records.to) return;
    const valueAt = this.format.valuesOf(records, choice);
    const groups = new Map<Part, { from: number; to: number }[]>();
    for (let row = records.from; row < records.to; row++) {
      const value = valueAt(row);
      const part = this.partOfValue.get(value) ?? this.startValue(value, choice);
      const ranges = groups.get(part) ?? [];
      const last = ranges.at(-1);
      if (!last) groups.set(part, ranges);
      if (last?.to === row) last.to++;
      else ranges.push({ from: row, to: row + 1 });
    }
    for (const [part, ranges] of groups) this.add(part, records, ranges);
  }

  private startValue(found: string | null, { option }: ColumnChoice): Part {
    if (this.parts.length === MOST_VALUES) {
      throw new RangeError(`${option} names a column with over ${MOST_VALUES} values; choose one with fewer`);
    }
    // A slice would keep all the text of its block alive.
    const value = structuredClone(found);
    const part = this.start(this.names.nameOf(value), value);
    this.partOfValue.set(value, part);
    return part;
  }

  private currentPart(): Part {
    const last = this.parts.at(-1);
    return last?.writer ? last : this.start(undefined, undefined);
  }

  private start(name: string | undefined, value: string | null | undefined): Part {
    const draft = this.parts.length;
    const writer = this.format.open((piece) => this.folder.drafts.append(draft, piece));
    this.parts.push({ name, value, writer, rows: 0, size: 0 });
    // At once, so that a refusal need not wait for the end of the input.
    this.folder.check(this.fileName(name, draft));
    return this.parts[draft];
  }

  private fileName(name: string | undefined, index: number): string {
    return (name ?? numberedName(index, this.parts.length)) + this.format.extension;
  }

  private add(part: Part, records: RowRange, ranges: readonly RowRange[]): void {
    part.writer?.add(records, ranges);
    for (const { from, to } of ranges) part.rows += to - from;
  }

  private complete(part: Part): void {
    part.writer?.end?.();
    part.writer = undefined;
  }
}
