// Puts records under one list of names, though files and logs may each have their own.
import { ParseError } from "../../errors/parse-error.js";
import { quoted } from "../../errors/printable.js";
import type { RecordLayout } from "../header/span.js";
import type { WritableRecords } from "./writable.js";

const FEWER_COLUMNS = "set select to the columns wanted, or write JSON";

/** The names of what `RecordSpan.record` gives. Keys add to them as they are met. */
export function namesOf({ selection, header }: RecordLayout): readonly string[] {
  return selection?.names ?? header.names();
}

/** Each key of a log is a cell on every line, and no spreadsheet has more columns than this. */
const MOST_KEYS = 16_384;

/** Gives each key of the records its column. Stops, and gives false, once there are too many. */
export function meetKeys(records: WritableRecords): boolean {
  const { header } = records.layout;
  for (let row = records.from; row < records.to && header.width <= MOST_KEYS; row++) records.record(row);
  return header.width <= MOST_KEYS;
}

/** The names for a header line: those `known` beforehand, or else of the first records. @throws {ParseError} */
export function namesFor(records: WritableRecords, known: readonly string[] | undefined): readonly string[] {
  const { layout } = records;
  const hasKeys = layout.format.naming === "keys" && !layout.selection;
  if (hasKeys && !known?.length) meetKeys(records);
  const names = known?.length ? known : namesOf(layout);
  if (!hasKeys || names.length <= MOST_KEYS) return names;
  const problem = `the log has more keys than the ${MOST_KEYS} that CSV is written with`;
  throw new ParseError("too-large", records.place(records.from), problem, FEWER_COLUMNS);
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
        throw new ParseError("late-column", records.place(row), problem, FEWER_COLUMNS);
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
