// One output, from its opening to its end, for any number of readings.
import type { Layout } from "../../records/run.js";
import type { Pause } from "../feed.js";
import type { Reading } from "../reading.js";
import type { Job, Part } from "../threads/part.js";
import { recordEvents } from "../typed.js";
import type { Piece } from "./byte-buffer.js";
import { namesOf } from "./columns.js";
import { Converter } from "./converter.js";
import { type ConvertSettings, isDelimited, JSON_SEPARATOR } from "./settings.js";
import type { Records } from "./values.js";

/** About what one thread converts while another starts and warms up. */
const WORTHWHILE_SIZE = 2 ** 26;

export class Conversion {
  private settings: ConvertSettings;
  private readonly write: (piece: Piece) => void;
  private converter: Converter | undefined;
  private hasRecords = false;
  private formulasInParts = 0;

  /** Without `settings.names`, CSV has those of the first record. A piece of bytes is good until `write` returns. */
  constructor(settings: ConvertSettings, write: (piece: Piece) => void) {
    this.settings = settings;
    this.write = write;
  }

  get hasStarted(): boolean {
    return this.converter !== undefined;
  }

  get formulas(): number {
    return this.formulasInParts + (this.converter?.formulas ?? 0);
  }

  /** What to `take` of a reading. */
  events(reading: Reading): AsyncIterable<Records | Part | Pause> {
    const makesObjects = !isDelimited(this.settings) && !this.settings.arrays;
    return recordEvents(reading, makesObjects ? "objects" : "rows", this.jobFor(reading.reader));
  }

  private jobFor(reader: { readonly layout: Layout | undefined }): Job {
    return {
      worthwhileSize: WORTHWHILE_SIZE,
      work: () => {
        const { settings, converter } = this;
        const { format, selection } = reader.layout as Layout;
        // Keys get their columns in the order of the whole input.
        if (!converter || (format.naming === "keys" && (selection || settings.names))) return undefined;
        return { kind: "convert", settings };
      },
    };
  }

  take(records: Records | Part): void {
    if ("layout" in records) {
      this.converter ??= this.start(records.layout);
      this.converter.take(records);
    } else {
      this.formulasInParts += records.formulas;
      this.writeRecords(records.bytes as Uint8Array);
    }
  }

  /** Also after an error, so that what was written is whole. */
  end(): void {
    this.converter ??= this.start(undefined);
    if (this.settings.to === "json") this.write(this.hasRecords ? "\n]\n" : "[]\n");
  }

  private start(layout: Layout | undefined): Converter {
    const hasHeader = isDelimited(this.settings) && !this.settings.arrays;
    const given = this.settings.names;
    const names = hasHeader ? (given?.length ? given : layout && namesOf(layout)) : undefined;
    this.settings = { ...this.settings, names };
    const converter = new Converter(this.settings, (piece) => this.writeRecords(piece));
    if (names?.length) this.write(converter.delimitedLine(names));
    return converter;
  }

  private writeRecords(piece: Piece): void {
    if (piece.length === 0) return;
    const opensArray = this.settings.to === "json" && !this.hasRecords;
    this.hasRecords = true;
    if (opensArray) this.write("[\n");
    this.write(opensArray ? piece.slice(JSON_SEPARATOR.length) : piece);
  }
}
