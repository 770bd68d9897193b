// Puts records under one list of names, though files and logs may each have their own.
import { ParseError } from "../../errors/parse-error.js";
import { quoted } from "../../errors/printable.js";
import type { RecordLayout } from "../header/span.js";
import type { WritableRecords } from "./writable.js";

/** The names of what `RecordSpan.record` gives. Keys add to them as they are met. */
export function namesOf({ selection, header }: RecordLayout): readonly string[] {
  return selection?.names ?? header.names();
}

/** Moves the values of one layout's records to their names' places in the output. */
export class Arrangement {
  readonly layout: RecordLayout;
  /** For each value, its place. */
  readonly places: number[] = [];
  readonly width: number;
  private readonly placeOf: ReadonlyMap<string, number>;

  constructor(layout: RecordLayout, names: readonly string[]) {
    this.layout = layout;
    this.width = names.length;
    this.placeOf = new Map(names.map((name, place) => [name, place]));
  }

  /** Finds the places of the names known so far. @throws {ParseError} at `row`, for a name that has none. */
  update(records: WritableRecords, row: number): void {
    const { selection, header } = this.layout;
    for (let i = this.places.length; i < (selection?.names.length ?? header.width); i++) {
      const name = selection?.names[i] ?? header.nameAt(i);
      const place = this.placeOf.get(name);
      if (place === undefined) {
        const problem = `the column ${quoted(name)} first appears after the header was written`;
        throw new ParseError(
          "late-column",
          records.place(row),
          problem,
          "set select to the columns wanted, or write JSON",
        );
      }
      this.places.push(place);
    }
  }

  /** Values past the layout's names go after the last column, as nameless as they were. */
  arrange<Value>(values: readonly Value[]): (Value | null)[] {
    const { places, width } = this;
    const cells: (Value | null)[] = Array(width).fill(null);
    for (const [i, value] of values.entries()) cells[places[i] ?? width + i - places.length] = value;
    return cells;
  }
}
