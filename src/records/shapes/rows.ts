// Runs -> arrays of strings.
import { cutText } from "../../engine/offsets.js";
import { firstCell, type TextBlock } from "../block.js";
import type { Run } from "../run.js";

export type Row = (string | null)[];

function addWholeRows({ text, offsets, replacements }: TextBlock, from: number, to: number, out: Row[]): void {
  const { cells, rows, cuts } = offsets;
  let word = 2 * firstCell(offsets, from);
  for (let row = from; row < to; row++) {
    const count = rows[3 * row] - (word >> 1);
    const fields = new Array<string>(count);
    for (let i = 0; i < count; i++, word += 2) {
      const end = cells[word + 1];
      fields[i] =
        end >= 0 ? text.slice(cells[word], end) : cutText(text, cells[word], ~end, cuts, cuts.length, replacements);
    }
    out.push(fields);
  }
}

function addSelectedRows(block: TextBlock, from: number, to: number, positions: readonly number[], out: Row[]): void {
  const { rows } = block.offsets;
  for (let row = from, first = firstCell(block.offsets, from); row < to; row++) {
    const next = rows[3 * row];
    const fields: Row = new Array(positions.length);
    for (let i = 0; i < positions.length; i++) {
      const cell = first + positions[i];
      fields[i] = cell >= first && cell < next ? block.value(cell) : null;
    }
    out.push(fields);
    first = next;
  }
}

/** Whether the run's values are the kernel's cells as they lie, with nothing to call or to look up. */
export function isPositional({ layout }: Run): boolean {
  return !layout.options.process && layout.format.naming !== "keys";
}

export function addRows(run: Run, out: Row[]): void {
  const { block, from, to } = run;
  const { selection, options } = run.layout;
  if (selection && isPositional(run)) {
    addSelectedRows(block.asText(), from, to, selection.positions, out);
  } else if (selection || options.process) {
    for (let row = from; row < to; row++) {
      out.push(selection ? run.record(row) : run.fields(row).filter((field) => field !== null));
    }
  } else {
    addWholeRows(block.asText(), from, to, out);
  }
}
