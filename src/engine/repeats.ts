// The façade's half of the dictionary of repeated values: the kernel keeps the keys, and this the strings.
import type { Kernel } from "./kernel.js";
import { Address, Size } from "./layout.js";

/** Fewer rows than this in a window do not pay for the calls. */
export const LEAST_ROWS = 32;
/** A column's first window only fills the dictionary, and after this many the column is judged. */
const TRIAL_WINDOWS = 2;
/** Data drifts, so every column gets a new trial after this many windows. */
const WINDOWS_IN_A_TERM = 128;

const owners = /* @__PURE__ */ new WeakMap<Kernel, object>();

/** One reading's use of the dictionary. It looks up only those columns in which look-ups mostly succeed. */
export class Repeats {
  /** The string of each entry. */
  values: string[] = [];
  /** For each column, the number of windows in a row in which most look-ups failed. */
  private readonly failures: number[] = [];
  private windows = 0;
  /** Stands for this object, which would keep its strings alive after the reading. */
  private readonly token: object = {};
  private readonly columns: readonly number[];

  constructor(columns: readonly number[]) {
    this.columns = [...new Set(columns)].filter((column) => column >= 0);
  }

  /**
   * In the rows from `from` up to `to` of the kernel's window, which is `text`, changes the start of each cell in
   * its columns that has an entry to `~entry`. The kernel then no longer holds that scan's result.
   */
  mark(kernel: Kernel, text: string, isAscii: boolean, from: number, to: number): void {
    if (kernel.engine === "js") return;
    // A small input would be over before the dictionary paid.
    if (this.windows++ === 0) return;
    const isNewTerm = this.windows % WINDOWS_IN_A_TERM === 2;
    if (isNewTerm) this.failures.length = 0;
    if (isNewTerm || this.values.length === Size.Repeats) this.clear(kernel);
    // Another reading has taken over. Taking it back at once would have the two clear it for ever.
    if (owners.get(kernel) !== this.token) return;

    const { failures, values } = this;
    const { repeats } = kernel;
    for (const column of this.columns) {
      if (failures[column] >= TRIAL_WINDOWS) continue;
      kernel.holder = undefined;
      const hits = kernel.exports.findRepeats(column, from, to, isAscii);
      failures[column] = 2 * hits < to - from ? (failures[column] ?? 0) + 1 : 0;
    }
    for (let entry = values.length; entry < repeats[0]; entry++) {
      values.push(text.slice(repeats[2 * entry], repeats[2 * entry + 1]));
    }
  }

  private clear(kernel: Kernel): void {
    owners.set(kernel, this.token);
    kernel.bytes.fill(0, Address.RepeatSlots, Address.RepeatKeys);
    kernel.bytes.fill(0xff, Address.RepeatKeys, Address.RepeatKeys + 32);
    kernel.repeats[0] = 1;
    this.values = [""];
  }
}
