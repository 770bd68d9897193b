// Which cells of the rows given to `formatRows` are written, and under which names.
import { isObject, optionError } from "../../errors/options.js";
import { quoted } from "../../errors/printable.js";
import { Header } from "../header/header.js";
import { type Cell, cellText } from "./cells.js";

type Select = readonly (string | number)[];

function wrongRow(row: unknown): TypeError {
  return optionError("a row", "an array, or an object under a header", row);
}

export class OutputColumns {
  /** The names of the columns written. Unset for arrays that have none. */
  readonly names: readonly string[] | undefined;
  /** The first row is an array that holds the names. */
  readonly isNamedByFirstRow: boolean;
  /** The selected names that no object has had yet. */
  readonly unmet = new Set<string>();
  private readonly known: ReadonlySet<string>;
  /** Where the selected cells are in an array. */
  private readonly positions: readonly number[] | undefined;

  /** `rows` are the first ones. @throws {TypeError} if `select` asks for what the names lack. */
  constructor(rows: readonly unknown[], header: readonly string[] | undefined, select: Select | undefined) {
    const [first] = rows;
    const hasKeys = !header && !Array.isArray(first);
    if (hasKeys && !isObject(first)) throw wrongRow(first);
    this.isNamedByFirstRow = !header && !hasKeys && select?.some((wanted) => typeof wanted === "string") === true;
    let all = this.isNamedByFirstRow ? (first as Cell[]).map(cellText) : header;
    if (hasKeys) {
      const keys = new Set(rows.flatMap((row) => (isObject(row) ? Object.keys(row) : [])));
      // An optional key may be missing from every one of the first objects.
      for (const wanted of select ?? []) if (typeof wanted === "string" && !keys.has(wanted)) this.unmet.add(wanted);
      all = [...keys, ...this.unmet];
    }
    const table = all && select && new Header(all);
    table?.requirePositions(select ?? []);
    this.positions = select?.map((wanted) =>
      typeof wanted === "number" ? wanted : (table as Header).require(wanted, "select"),
    );
    this.names = all && (this.positions?.map((position) => all[position]) ?? all);
    this.known = new Set(all);
  }

  cellsOf(row: unknown): readonly Cell[] {
    const { names, positions } = this;
    if (Array.isArray(row)) return positions?.map((position) => row[position]) ?? row;
    if (!names || !isObject(row)) throw wrongRow(row);
    const unknown = positions ? undefined : Object.keys(row).find((name) => !this.known.has(name));
    if (unknown !== undefined) throw new TypeError(`header lacks ${quoted(unknown)}, which a row has; list every name`);
    for (const name of this.unmet) if (Object.hasOwn(row, name)) this.unmet.delete(name);
    return names.map((name) => (Object.hasOwn(row, name) ? (row[name] as Cell) : null));
  }
}
