// Tables -> the bytes of one Arrow IPC stream or file.
import type { RecordBatchWriter } from "apache-arrow";
import { quoted } from "../errors/printable.js";
import type { Pipeline } from "../records/pipeline/pipeline.js";
import type { ColumnTypes } from "../records/values/typed/inference.js";
import type { Table } from "../records/values/typed/types.js";
import { toRecordBatch } from "./batch.js";
import type { Arrow } from "./library.js";

/** Gives the pipelines of later inputs the types of the first that has columns. */
export class OneSchema {
  private columnTypes: ColumnTypes | undefined;

  share<Batch>(pipeline: Pipeline<Batch>): Pipeline<Batch> {
    if (pipeline.types && this.columnTypes?.columns.size) pipeline.types.columnTypes = this.columnTypes;
    this.columnTypes = pipeline.types?.columnTypes;
    return pipeline;
  }
}

/** The first table gives the schema. Later ones come from a pipeline with the same column types, and the scope `"schema"`. */
export class IpcWriter {
  private readonly arrow: Arrow;
  private readonly writer: RecordBatchWriter;
  private readonly pieces: Uint8Array[] = [];
  private width: number | undefined;
  private rows = 0;

  /** A file is a stream between magic bytes, with an index of its batches at the end. */
  constructor(arrow: Arrow, format: "stream" | "file") {
    this.arrow = arrow;
    const sink = new arrow.AsyncByteQueue();
    sink.write = (piece) => void this.pieces.push(piece as Uint8Array);
    this.writer = (format === "file" ? new arrow.RecordBatchFileWriter() : new arrow.RecordBatchStreamWriter()).reset(
      sink,
    );
  }

  /** @throws {TypeError} for a value in a column that the schema lacks. */
  write(table: Table): Uint8Array {
    this.width ??= table.names.length;
    for (let i = this.width; i < table.names.length; i++) this.requireEmpty(table, i);
    this.rows += table.length;
    this.writer.write(toRecordBatch(this.arrow, table, this.width));
    return this.take();
  }

  end(): Uint8Array {
    if (this.width === undefined) this.writer.reset(undefined, new this.arrow.Schema([]));
    this.writer.finish();
    return this.take();
  }

  private requireEmpty(table: Table, index: number): void {
    const column = table.column(index);
    for (let row = 0; row < table.length; row++) {
      if (column.get(row) === null) continue;
      const problem = `column ${quoted(table.names[index])} first has a value in row ${this.rows + row + 1}`;
      throw new TypeError(`${problem}, and an Arrow stream cannot add a column; name the columns with select`);
    }
  }

  private take(): Uint8Array {
    const bytes = new Uint8Array(this.pieces.reduce((size, piece) => size + piece.length, 0));
    let at = 0;
    for (const piece of this.pieces.splice(0)) {
      bytes.set(piece, at);
      at += piece.length;
    }
    return bytes;
  }
}
