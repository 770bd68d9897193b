// Anchors an access log on its bracketed time. Apache and nginx do not quote the fields before that, so a user's
// name or a list of hosts may be split into several words, and a virtual host may be on some lines only.
import type { Units } from "../../engine/kernel.js";
import { NO_VALUE } from "../../engine/layout.js";
import type { Offsets } from "../../engine/offsets.js";
import { unitAt } from "../input/input.js";
import { firstCell, type LogRules } from "./block.js";

/** After `host ident user`. */
export const PLAIN_TIME_FIELD = 3;

const [QUOTE, COMMA, DASH, SLASH, BRACKET] = [34, 44, 45, 47, 91];

function endOf(cells: Int32Array, cell: number): number {
  const end = cells[2 * cell + 1];
  return end < 0 ? ~end & ~NO_VALUE : end;
}

function isTime(units: Units, cells: Int32Array, cell: number): boolean {
  const start = cells[2 * cell];
  if (start === 0 || unitAt(units, start - 1) !== BRACKET) return false;
  return unitAt(units, start + 2) === SLASH || unitAt(units, start + 1) === SLASH;
}

function isDash(units: Units, cells: Int32Array, cell: number): boolean {
  return cells[2 * cell + 1] === cells[2 * cell] + 1 && unitAt(units, cells[2 * cell]) === DASH;
}

function continuesList(units: Units, cells: Int32Array, cell: number): boolean {
  return unitAt(units, endOf(cells, cell) - 1) === COMMA;
}

/** One cell for all from `from` up to `to`, with the quotes of those at its ends. */
function merged(units: Units, cells: Int32Array, from: number, to: number): number[] {
  if (to === from + 1) return [cells[2 * from], cells[2 * from + 1]];
  const start = cells[2 * from] - Number(unitAt(units, cells[2 * from] - 1) === QUOTE);
  const end = endOf(cells, to - 1) + Number(unitAt(units, endOf(cells, to - 1)) === QUOTE);
  return [start, cells.subarray(2 * from, 2 * to).some((word) => word < 0) ? ~end : end];
}

export class AccessLogRules implements LogRules {
  readonly entry = "access log entry";
  /** One more than `PLAIN_TIME_FIELD` where the first column is the virtual host. */
  private readonly timeField: number;

  constructor(timeField: number) {
    this.timeField = timeField;
  }

  mend(units: Units, offsets: Offsets, length: number): Int32Array | undefined {
    const { cells, rows } = offsets;
    let mended: Int32Array | undefined;
    /** Cells up to this one are in `mended`, where they lie `shift` further on. */
    let copied = 0;
    let shift = 0;
    let first = 0;
    for (let row = 0; row < length; row++) {
      const next = rows[3 * row];
      const time = this.isRegular(units, cells, first, next) ? -1 : this.findTime(units, cells, first, next);
      if (time >= 0) {
        mended ??= new Int32Array(2 * (rows[3 * length - 3] + length));
        mended.set(cells.subarray(2 * copied, 2 * first), 2 * (copied + shift));
        mended.set(this.headOf(units, cells, first, time), 2 * (first + shift));
        shift += first + this.timeField - time;
        copied = time;
      }
      rows[3 * row] += shift;
      first = next;
    }
    mended?.set(cells.subarray(2 * copied, 2 * first), 2 * (copied + shift));
    return mended?.subarray(0, 2 * (first + shift));
  }

  isStray(units: Units, offsets: Offsets, row: number): boolean {
    const time = firstCell(offsets, row) + this.timeField;
    return time >= offsets.rows[3 * row] || !isTime(units, offsets.cells, time);
  }

  private isRegular(units: Units, cells: Int32Array, first: number, next: number): boolean {
    const time = first + this.timeField;
    if (time >= next || !isTime(units, cells, time)) return false;
    return (
      this.timeField === PLAIN_TIME_FIELD || (isDash(units, cells, time - 2) && !continuesList(units, cells, first))
    );
  }

  private findTime(units: Units, cells: Int32Array, first: number, next: number): number {
    for (let cell = first + PLAIN_TIME_FIELD; cell < next; cell++) if (isTime(units, cells, cell)) return cell;
    return -1;
  }

  /** The cells that belong before the time. The ident, which is nearly always a dash, parts the hosts from the user. */
  private headOf(units: Units, cells: Int32Array, first: number, time: number): number[] {
    let ident = first + 1;
    while (ident < time - 2 && !isDash(units, cells, ident)) ident++;
    const hasColumn = this.timeField > PLAIN_TIME_FIELD;
    const host = first + Number(hasColumn && ident > first + 1 && !continuesList(units, cells, first));
    const start = cells[2 * first];
    const vhost = host > first ? merged(units, cells, first, host) : [start, ~(start | NO_VALUE)];
    return [
      ...(hasColumn ? vhost : []),
      ...merged(units, cells, host, ident),
      ...merged(units, cells, ident, ident + 1),
      ...merged(units, cells, ident + 1, time),
    ];
  }
}
