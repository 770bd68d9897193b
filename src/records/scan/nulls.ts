// The `nulls` option: cells that are written as one of its markers have no value.
import type { FullDialect } from "../../dialect/dialect.js";
import type { Units } from "../../engine/kernel.js";
import { NO_VALUE } from "../../engine/layout.js";
import { unitAt } from "../input/input.js";

/** The markers and the dialect's marks, as code units of a string or as bytes. */
interface Spellings {
  /** By their length. */
  readonly markers: readonly (readonly ArrayLike<number>[] | undefined)[];
  /** The last unit of each opening quote and of the escape. A value that follows one is not written bare. */
  readonly openers: readonly number[];
}

export class NullMarker {
  private readonly inText: Spellings;
  private readonly inBytes: Spellings;
  /** In a dialect of keys and values, only every second cell is a value. */
  private readonly step: number;

  constructor(nulls: readonly string[], { quotes, escape: mark, assignment }: FullDialect) {
    const opening = [...quotes.flatMap(({ open }) => open), ...(mark ? [mark] : [])];
    const spell = (unitsOf: (text: string) => ArrayLike<number>): Spellings => {
      const markers: ArrayLike<number>[][] = [];
      for (const units of nulls.map(unitsOf)) markers[units.length] = [...(markers[units.length] ?? []), units];
      return { markers, openers: opening.map(unitsOf).map((units) => units[units.length - 1]) };
    };
    this.inText = spell((text) => text.split("").map((unit) => unit.charCodeAt(0)));
    this.inBytes = spell((text) => new TextEncoder().encode(text));
    this.step = assignment ? 2 : 1;
  }

  /** Flags those of the first `count` cells, found in `units`, that are markers. */
  mark(units: Units, cells: Int32Array, count: number): void {
    const { markers, openers } = typeof units === "string" ? this.inText : this.inBytes;
    for (let word = 2 * this.step - 2; word < 2 * count; word += 2 * this.step) {
      const start = cells[word];
      const end = cells[word + 1];
      if (end < 0 || end - start >= markers.length) continue;
      for (const marker of markers[end - start] ?? []) {
        let same = 0;
        while (same < marker.length && marker[same] === unitAt(units, start + same)) same++;
        if (same === marker.length && !openers.includes(unitAt(units, start - 1))) cells[word + 1] = ~(end | NO_VALUE);
      }
    }
  }
}
