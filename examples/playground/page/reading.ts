// One pass over the file through runecut/worker, and what it has found so far.
import { type ColumnType, type ParseError, type Sniffed, sniff, type Table } from "runecut";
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

/** A pass of its own, because the full one reads text: there, no record is lost for not fitting a guessed type. */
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
    ]);
    const stopwatch = new Stopwatch(input.file, report);
    const tables = streamColumns(input.file, {
      ...input.options,
      types: "string",
      signal,
      onProgress: stopwatch.onProgress,
      onWarning: (warning) => this.note("warning", warning),
      onError: (error) => this.note("bad record", error),
    });
    for await (const table of tables) this.take(table);
    return stopwatch.pace;
  }

  private take(table: Table): void {
    for (const name of table.names) this.names.add(name);
    this.records += table.length;
    const wanted = Math.min(table.length, PREVIEW_ROWS - this.rows.length);
    if (wanted === 0) return;
    const columns = this.columns.map(({ name }) => (table.names.includes(name) ? table.column(name) : undefined));
    for (let row = 0; row < wanted; row++)
      this.rows.push(columns.map((column) => shortened(`${column?.get(row) ?? ""}`)));
  }

  private note(kind: Problem["kind"], { line, problem, remedy, excerpt }: ParseError): void {
    if (this.counts[kind]++ >= LISTED_OF_EACH_KIND) return;
    this.problems.push({ kind, line, text: `${problem}; ${remedy}`, excerpt });
  }
}
