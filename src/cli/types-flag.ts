// --types -> the types option.
import { quoted } from "../errors/printable.js";
import type { InputFile } from "../node/input-file.js";
import { previewNames } from "../node/preview.js";
import { Header } from "../records/header/header.js";
import { isType, type ReadOptions, TYPE_NAMES, type WantedType } from "../records/options/options.js";
import { type Flags, UsageError } from "./flags.js";
import { listOf, resolveColumns } from "./read-flags.js";

export interface TypesFlag {
  /** For the columns that are not named. */
  readonly others: WantedType | undefined;
  readonly named: ReadonlyMap<string, WantedType>;
}

export function typesFlagOf(flags: Flags): TypesFlag | undefined {
  const items = listOf(flags, "types");
  if (!items) return undefined;
  const named = new Map<string, WantedType>();
  let others: WantedType | undefined;
  for (const item of items) {
    const colon = Math.max(item.lastIndexOf(":"), item.lastIndexOf("="));
    const type = item.slice(colon + 1).trim() as WantedType;
    if (!isType(type)) {
      throw new UsageError(`--types takes TYPE or COLUMN:TYPE, not ${quoted(item)}; the types are ${TYPE_NAMES}`);
    }
    if (colon >= 0) named.set(item.slice(0, colon), type);
    else if (others) throw new UsageError("--types takes one TYPE for all columns; write the others as COLUMN:TYPE");
    else others = type;
  }
  return { others, named };
}

export async function resolveTypes(
  { others, named }: TypesFlag,
  file: InputFile,
  options: ReadOptions,
): Promise<ReadOptions["types"]> {
  if (named.size === 0) return others;
  const columns = await resolveColumns([...named.keys()], "types", file, options);
  const needsNames = others !== undefined || columns.some((column) => typeof column === "number");
  const header = new Header(needsNames ? await previewNames(file, options) : []);
  const types = new Map<string, WantedType>(others && header.names().map((name) => [name, others]));
  for (const [i, type] of [...named.values()].entries()) {
    const column = columns[i];
    const position = typeof column === "number" ? column : header.find(column);
    types.set(position < 0 ? `${column}` : header.nameAt(position), type);
  }
  return Object.fromEntries(types);
}
