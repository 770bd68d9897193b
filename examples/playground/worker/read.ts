import { type ColumnType, ParseError, sniff, streamColumns, type Table } from "runecut";
import type { Input, Job, Preview, Problem, Reading } from "../jobs.js";
import { Feed, sampleOf } from "./feed.js";

const PREVIEW_ROWS = 200;
const PREVIEW_COLUMNS = 50;
const LONGEST_CELL = 300;
const LISTED_OF_EACH_KIND = 100;
const TYPED_ROWS = 1000;

/** A pass of its own, because the full one reads text: there, no record is lost for not fitting a guessed type. */
async function inferTypes({ file, options }: Input): Promise<Map<string, ColumnType>> {
  const types = new Map<string, ColumnType>();
  try {
    for await (const table of streamColumns(new Feed(file), { ...options, maxRows: TYPED_ROWS, onError() {} })) {
      for (const name of table.names) types.set(name, table.column(name).type);
    }
  } catch (error) {
    // The full pass reports what is wrong with the file.
    if (!(error instanceof ParseError)) throw error;
  }
  return types;
}

function cellsOf(table: Table, row: number, names: readonly string[]): string[] {
  return names.map((name) => {
    const text = table.names.includes(name) ? `${table.column(name).get(row) ?? ""}` : "";
    return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
  });
}

export const read: Job<"read"> = async (input, report) => {
  const format = sniff(await sampleOf(input.file), input.options);
  const types = await inferTypes(input);
  const feed = new Feed(input.file);
  const names = new Set<string>();
  const shownNames = (): string[] => [...names].slice(0, PREVIEW_COLUMNS);
  const rows: string[][] = [];
  const problems: Problem[] = [];
  const counts = { warning: 0, "bad record": 0 };
  let records = 0;
  let rowsSent = -1;

  function note(kind: Problem["kind"], { line, problem, remedy, excerpt }: ParseError): void {
    if (counts[kind]++ < LISTED_OF_EACH_KIND) problems.push({ kind, line, text: `${problem}; ${remedy}`, excerpt });
  }

  function newPreview(): Preview | undefined {
    if (rowsSent === rows.length) return undefined;
    rowsSent = rows.length;
    return { columns: shownNames().map((name) => ({ name, type: types.get(name) })), rows };
  }

  function state(): Reading {
    const found = { warnings: counts.warning, badRecords: counts["bad record"], problems: problems.splice(0) };
    return { ...feed.pace, ...found, format, names: [...names], records, preview: newPreview() };
  }

  const tables = streamColumns(feed, {
    ...input.options,
    types: "string",
    onWarning: (warning: ParseError) => note("warning", warning),
    onError: (error: ParseError) => note("bad record", error),
  });
  for await (const table of tables) {
    for (const name of table.names) names.add(name);
    for (let row = 0; row < table.length && rows.length < PREVIEW_ROWS; row++) {
      rows.push(cellsOf(table, row, shownNames()));
    }
    records += table.length;
    if (feed.isReportDue()) report(state());
  }
  return state();
};
