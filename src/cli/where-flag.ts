// --where -> the where option.
import { quoted } from "../errors/printable.js";
import type { InputFile } from "../node/input-file.js";
import { previewNames } from "../node/preview.js";
import { Header } from "../records/header/header.js";
import type { ReadOptions } from "../records/options/options.js";
import type { CellTest, Where } from "../records/options/where.js";
import { parseColumns } from "../records/read.js";
import { UNHEARD } from "../records/warnings.js";
import { split } from "../split/split.js";
import { type Flags, UsageError } from "./flags.js";
import { resolveColumns } from "./read-flags.js";

/** A name in quotes may hold an operator's characters. */
const TEST = /^\s*(?:"((?:[^"]|"")*)"|(.+?))\s*(!?)(=~|==?|~|[<>]=?)(.*)$/s;
const BOUNDS = { ">": "gt", ">=": "gte", "<": "lt", "<=": "lte" } as const;

function wrongTest(text: string, wanted: string): UsageError {
  return new UsageError(`--where must be ${wanted}, not ${quoted(text)}`);
}

/** Reads a bound as a cell of that type is read. */
function boundOf(text: string, { dateOrder }: ReadOptions): number | Date | undefined {
  for (const types of ["number", "date"] as const) {
    const reading = { dialect: { separators: ["\0"] }, header: false, decimal: ".", dateOrder } as const;
    const table = parseColumns(text, { ...reading, types, onError: () => {}, onWarning: UNHEARD });
    const bound = table.length === 1 ? table.column(0).get(0) : null;
    if (bound !== null) return bound as number | Date;
  }
  return undefined;
}

function testOf(text: string, operator: string, operand: string, options: ReadOptions): CellTest {
  if (operator === "~") return { contains: operand };
  try {
    if (operator === "=~") return { matches: new RegExp(operand) };
    if (operator[0] === "=") return operand === "" ? "" : split(operand, { dialect: "csv" });
  } catch (error) {
    const wanted = operator === "=~" ? "NAME=~REGEX" : 'NAME=A,B or NAME="a ""quoted"" value"';
    throw wrongTest(text, `${wanted} (${(error as Error).message})`);
  }
  const bound = boundOf(operand.trim(), options);
  if (bound === undefined) throw wrongTest(text, `a number or a date such as 2025-03-04 after ${operator}`);
  return { [BOUNDS[operator as keyof typeof BOUNDS]]: bound };
}

export async function resolveWhere(flags: Flags, file: InputFile, options: ReadOptions): Promise<Where | undefined> {
  if (!flags.has("where")) return undefined;
  const tests = new Map<string, CellTest[]>();
  for (const text of flags.all("where")) {
    const [, quotedName, bareName, negation, operator, operand] = TEST.exec(text) ?? [];
    if (!operator) throw wrongTest(text, "a test such as status=404, status!=200, size>=1000, url~/api or url=~REGEX");
    const test = testOf(text, operator, operand, options);
    const [column] = await resolveColumns([bareName ?? quotedName.replaceAll('""', '"')], "where", file, options);
    const name = typeof column === "string" ? column : new Header(await previewNames(file, options)).nameAt(column);
    tests.set(name, [...(tests.get(name) ?? []), negation ? { not: test } : test]);
  }
  return Object.fromEntries(Array.from(tests, ([name, all]) => [name, { all }]));
}
