// Parts as Arrow files.
import { IpcWriter, OneSchema } from "../../arrow/ipc.js";
import { type Arrow, loadArrow } from "../../arrow/library.js";
import { Pipeline } from "../../records/pipeline/pipeline.js";
import { toTable } from "../../records/values/typed/table.js";
import type { Column, Table } from "../../records/values/typed/types.js";
import type { PartFormat, PartWriter, RowRange } from "./part-format.js";
import { textOrNull } from "./values.js";

interface TableRows extends RowRange {
  readonly table: Table;
}

function pickRows(table: Table, ranges: readonly RowRange[]): Table {
  const rows = ranges.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, i) => from + i));
  function column(name: string | number): Column {
    const { type, get, values } = table.column(name);
    const picked = values?.slice(0, rows.length);
    if (values && picked) for (const [i, row] of rows.entries()) picked[i] = values[row];
    return { type, length: rows.length, values: picked, get: (row) => get(rows[row]) } as Column;
  }
  return { length: rows.length, names: table.names, column };
}

function openPart(arrow: Arrow, write: (bytes: Uint8Array) => void): PartWriter<TableRows> {
  const ipc = new IpcWriter(arrow, "file");
  return {
    add: ({ table }, ranges) => write(ipc.write(pickRows(table, ranges))),
    // As a file of their own, which is a little more than they add to another.
    sizeOf({ table }, range) {
      const trial = new IpcWriter(arrow, "file");
      return trial.write(pickRows(table, [range])).length + trial.end().length;
    },
    end: () => write(ipc.end()),
  };
}

/** @throws {Error} that says what to install, if apache-arrow is missing. */
export async function arrowFormat(): Promise<PartFormat<TableRows>> {
  const arrow = await loadArrow();
  const schema = new OneSchema();
  return {
    extension: ".arrow",
    pipeline(options, take) {
      const takeTyped = (...typed: Parameters<typeof toTable>): true => {
        const table = toTable(...typed);
        take({ table, from: 0, to: table.length });
        return true;
      };
      return schema.share(new Pipeline(options, { shape: "columns", takesHeader: true, takeTyped }, "schema"));
    },
    valuesOf({ table }, { column }) {
      const { get } = table.column(column);
      return (row) => textOrNull(get(row));
    },
    open: (write) => openPart(arrow, write),
  };
}
