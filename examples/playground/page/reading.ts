// The reading of a file through runecut/worker: a look at its start, and then one pass over all of it.
import { type ColumnType, type ParseError, type Sniffed, sniff } from "runecut";
import { streamColumns, streamRows } from "runecut/worker";
import { isGzip, sampleOf } from "../file-start.js";
import type { Input, Pace } from "../jobs.js";
import { Stopwatch } from "../pace.js";
import { shortened } from "./figures.js";

const PREVIEW_ROWS = 200;
const PREVIEW_COLUMNS = 50;
const LISTED_OF_EACH_KIND = 100;
/** As many as decide the types of a download. */
const SAMPLE_ROWS = 1000;

/** For a look ahead. The full pass reports what is wrong with the file. */
const QUIET = { onError() {}, onWarning() {} };

export interface Problem {
  readonly kind: "warning" | "bad record";
  readonly line: number;
  readonly text: string;
  readonly excerpt: string;
}

/** `sniff` takes no gzip, so that comes to it as its first lines. */
async function formatOf({ file, options }: Input, signal: AbortSignal): Promise<Sniffed> {
  if (!(await isGzip(file))) return sniff(await sampleOf(file), options);
  const { encoding } = options;
  const asLines = { ...QUIET, signal, encoding, pattern: "%{line}", skipEmptyLines: false, maxRows: SAMPLE_ROWS };
  let text = "";
  for await (const rows of streamRows(file, asLines)) text += rows.map(([line]) => `${line ?? ""}\n`).join("");
  return sniff(text, options);
}

/** A pass of its own, because the others read text: there, no record is lost for not fitting a guessed type. */
async function typesOf({ file, options }: Input, signal: AbortSignal): Promise<Map<string, ColumnType>> {
  const types = new Map<string, ColumnType>();
  if (!options.types) return types;
  for await (const table of streamColumns(file, { ...options, ...QUIET, signal, maxRows: SAMPLE_ROWS })) {
    for (const name of table.names) types.set(name, table.column(name).type);
  }
  return types;
}

export class Reading {
  readonly input: Input;
  format: Sniffed | undefined;
  records = 0;
  readonly names = new Set<string>();
  /** The first records, as text. */
  readonly rows: string[][] = [];
  /** The first of each kind. */
  readonly problems: Problem[] = [];
  readonly counts = { warning: 0, "bad record": 0 };
  private types: Map<string, ColumnType> | undefined;

  constructor(input: Input) {
    this.input = input;
  }

  get isTable(): boolean {
    return this.format?.dialect === "csv" || this.format?.dialect === "tsv";
  }

  /** Those that are shown. */
  get columns(): { readonly name: string; readonly type: ColumnType | undefined }[] {
    return [...this.names].slice(0, PREVIEW_COLUMNS).map((name) => ({ name, type: this.types?.get(name) }));
  }

  async run(signal: AbortSignal, report: (pace: Pace) => void): Promise<Pace> {
    const { input } = this;
    const unknown = (): undefined => undefined;
    [this.format, this.types] = await Promise.all([
      formatOf(input, signal).catch(unknown),
      typesOf(input, signal).catch(unknown),
      this.readPreview(signal).catch(unknown),
    ]);
    const stopwatch = new Stopwatch(input.file, report);
    const tables = streamColumns(input.file, {
      ...input.options,
      types: "string",
      // The preview has shown a table's columns, and one of them is enough to count its records.
      select: this.isTable && this.names.size > 0 ? [this.columns[0].name] : undefined,
      signal,
      onProgress: stopwatch.onProgress,
      onWarning: (warning) => this.note("warning", warning),
      onError: (error) => this.note("bad record", error),
    });
    for await (const { names, length } of tables) {
      for (const name of names) this.names.add(name);
      this.records += length;
    }
    return stopwatch.pace;
  }

  private async readPreview(signal: AbortSignal): Promise<void> {
    const { file, options } = this.input;
    const tables = streamColumns(file, { ...options, ...QUIET, signal, types: "string", maxRows: PREVIEW_ROWS });
    for await (const { names, length, column } of tables) {
      for (const name of names) this.names.add(name);
      const shown = this.columns.map(({ name }) => (names.includes(name) ? column(name) : undefined));
      for (let row = 0; row < length; row++) this.rows.push(shown.map((cells) => shortened(cells?.get(row) ?? "")));
    }
  }

  private note(kind: Problem["kind"], { line, problem, remedy, excerpt }: ParseError): void {
    if (this.counts[kind]++ >= LISTED_OF_EACH_KIND) return;
    this.problems.push({ kind, line, text: `${problem}; ${remedy}`, excerpt });
  }
}
