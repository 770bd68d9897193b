// The general way from a run to values, which serves every format and option.
import type { Run } from "../../records/run.js";
import { addObjects, type Named } from "../../records/shapes/objects.js";
import type { Cell } from "../../records/write/cells.js";

/** By column, or, for `arrays` of keys and values, as they stand on the line. */
export function cellsOf(run: Run, row: number, arrays: boolean): Cell[] {
  return arrays && !run.layout.selection ? run.fields(row) : run.record(row);
}

/** The entries of each record of keys and values, in the line's order, which an object would not keep for "1". */
export function keyedEntries(run: Run): [string, unknown][][] {
  const objects: Named[] = [];
  addObjects(run, objects);
  return objects.map((object, i) => {
    let keys = run.layout.selection?.names ?? Object.keys(object);
    if (!run.layout.selection && /^\d/.test(keys[0] ?? "")) {
      keys = [...new Set(run.fields(run.from + i).flatMap((field, at) => (at % 2 ? [] : [field ?? ""])))];
    }
    return keys.map((key) => [key, object[key]]);
  });
}
