// Puts records under one list of names, though files and logs may each have their own.
import { ParseError } from "../../errors/parse-error.js";
import { quoted } from "../../errors/printable.js";
import type { ReadOptions } from "../../records/options.js";
import { RecordReader } from "../../records/reader.js";
import type { Layout } from "../../records/run.js";
import { feedAll, quietly } from "../feed.js";
import type { InputFile } from "../input-file.js";
import type { Records } from "./values.js";

/** The names of what `Run.record` gives. Keys add to them as they are met. */
export function namesOf({ selection, header }: Layout): readonly string[] {
  return selection?.names ?? header.names();
}

/**
 * The names that reading `file` will meet, in order. Where they can change, that takes a pass over all of a file,
 * or over as much of a pipe as can be previewed.
 */
export async function previewNames(file: InputFile, options: ReadOptions): Promise<string[]> {
  const names = new Set<string>();
  const reader = new RecordReader({ ...quietly(options), maxRows: options.maxRows }, { takesHeader: true });
  let layout: Layout | undefined;
  const addNames = (): void => {
    for (const name of layout ? namesOf(layout) : []) names.add(name);
  };
  try {
    for await (const run of feedAll(reader, file.preview())) {
      if (run === "stalled" && reader.layout) break;
      if (typeof run === "string") continue;
      if (run.layout !== layout) addNames();
      ({ layout } = run);
      const { naming } = layout.format;
      if (layout.selection || (naming !== "keys" && naming !== "directive")) break;
      if (naming === "keys") for (let row = run.from; row < run.to; row++) run.record(row);
    }
  } catch {
    // The real reading meets the same problem, after it has given the records before.
  }
  layout ??= reader.layout;
  addNames();
  return [...names];
}

/** Moves the values of one layout's records to their names' places in the output. */
export class Arrangement {
  readonly layout: Layout;
  /** For each value, its place. */
  readonly places: number[] = [];
  readonly width: number;
  private readonly placeOf: ReadonlyMap<string, number>;

  constructor(layout: Layout, names: readonly string[]) {
    this.layout = layout;
    this.width = names.length;
    this.placeOf = new Map(names.map((name, place) => [name, place]));
  }

  /** Finds the places of the names known so far. @throws {ParseError} at `row`, for a name that has none. */
  update(records: Records, row: number): void {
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
