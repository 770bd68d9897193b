// Reads a column whose type cannot widen. Each cell is judged by those above it, so chunks make no difference.
import { getColumnsKernel } from "../../../engine/columns-kernel.js";
import { Kind, Notation } from "../../../engine/columns-layout.js";
import { readCells } from "./cells.js";
import type { CellGrid } from "./grid.js";
import { type ColumnState, type ColumnTypes, holds, inferType } from "./inference.js";
import { notationFor } from "./notation.js";

export interface CellProblem {
  readonly code: "type-mismatch" | "rounded-number" | "rounded-date" | "doubtful-decimal";
  readonly row: number;
  readonly slot: number;
  readonly kind: number;
  /** What was known of the column once this cell was judged. */
  readonly column: ColumnState;
}

/** The decimal mark of a named number is that of its first cell with a mark. A guess keeps its doubtful kind too. */
function markOf(kind: number, presumed: number): number {
  const doubt = kind & Kind.Doubtful;
  if (!doubt) return kind & (Kind.Point | Kind.Comma);
  return (doubt & presumed || presumed) === Kind.DoubtfulPoint ? Kind.Points : Kind.Commas;
}

function warningFor(kind: number, { wanted, seen }: ColumnState, types: ColumnTypes): CellProblem["code"] | undefined {
  const news = kind & ~seen;
  if (wanted === "infer") return news & Kind.Comma && !types.isCommaUsual ? "doubtful-decimal" : undefined;
  return news & Kind.Rounded && (wanted === "number" || wanted === "date") ? `rounded-${wanted}` : undefined;
}

/** Fills in the values of `slot`, and adds to `problems` each cell that does not fit or deserves a warning. */
export function checkColumn(
  grid: CellGrid,
  slot: number,
  column: ColumnState,
  types: ColumnTypes,
  problems: CellProblem[],
): void {
  if (column.type === "string" || column.type === "untyped") return;
  let notation = notationFor(column, types.notation);
  if ((readCells(grid, slot, 0, grid.height, notation) & ~(column.seen | Kind.Empty)) === 0) return;
  const { kinds } = getColumnsKernel();
  const report = (code: CellProblem["code"] | undefined, row: number): void => {
    if (code) problems.push({ code, row, slot, kind: kinds[row], column: { ...column } });
  };
  for (let row = 0; row < grid.height && (column.type as string) !== "string"; row++) {
    if (column.wanted === "number" && !(notation & Notation.Groups) && kinds[row] & Kind.Marks) {
      column.seen |= markOf(kinds[row], types.presumed);
      if (column.seen & Kind.Doubtful) report("doubtful-decimal", row);
      notation = notationFor(column, types.notation);
      readCells(grid, slot, 0, grid.height, notation);
    }
    const kind = kinds[row];
    column.type ??= inferType(kind, types.trusted);
    if (column.type && !holds(column, column.seen | kind, types.trusted)) {
      report("type-mismatch", row);
    } else {
      report(warningFor(kind, column, types), row);
      column.seen |= kind;
    }
  }
}
