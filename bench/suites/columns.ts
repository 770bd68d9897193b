import { statSync } from "node:fs";
import type { Table } from "../../src/index.js";
import type { Case, Contender } from "../harness/suite.js";
import { FORMS, type Loaded, loadAs, ours, textOf } from "../harness/visits.js";

/** Each column as a list, with dates as milliseconds. */
function listsOf(table: Table): unknown[][] {
  return table.names.map((name) => {
    const { values, get } = table.column(name);
    return values ? [...values] : Array.from({ length: table.length }, (_, row) => get(row));
  });
}

/** Left to itself uDSV keeps a date without a time as text. That is less work than ours, and it still counts. */
function udsv(name: string, readsDates: boolean): Contender<Loaded> {
  return {
    name,
    role: "peer",
    async prepare({ data }) {
      const { inferSchema, initParser } = await import("udsv");
      function run(): unknown[][] {
        const text = textOf(data);
        const schema = inferSchema(text);
        if (readsDates) schema.cols[0].type = "t";
        return initParser(schema).typedCols(text);
      }
      const asTime = (date: unknown): unknown => (readsDates ? date : Date.parse(date as string));
      return { run, output: () => run().map((column, i) => (i === 0 ? column.map(asTime) : column)) };
    },
  };
}

const inMemory = FORMS.map(
  (form): Case<Loaded> => ({
    work: form === "string" ? "parseColumns" : "parseColumns from bytes",
    inputName: "sp500-2000",
    file: { name: "sp500-2000", megabytes: 16 },
    load: (file) => loadAs(form, file),
    size: ({ size }) => size,
    contenders: [
      ours<Loaded>(({ parseColumns }, { data }) => ({
        run: () => parseColumns(data),
        output: () => listsOf(parseColumns(data)),
      })),
      udsv("uDSV", true),
      udsv("uDSV, dates as text", false),
    ],
  }),
);

/** Every value's bits and place count, at a small part of the cost of writing millions of numbers as JSON. */
function checksum(name: string, values: Float64Array): unknown[] {
  const words = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
  return [name, values.length, words.reduce((hash, word) => Math.imul(hash, 31) ^ word, 0)];
}

const DAY_MS = 86_400_000;

const fromFile: Case<string> = {
  work: "readFileColumns beside Polars",
  inputName: "sp500-2000",
  file: { name: "sp500-2000", megabytes: 128 },
  load: ({ path }) => path,
  size: (path) => statSync(path).size,
  contenders: [
    {
      name: "runecut",
      role: "ours",
      async prepare(path) {
        const { readFileColumns } = await import("../../dist/node.js");
        const run = (): Promise<Table> => readFileColumns(path, { threads: 2 });
        async function output(): Promise<unknown[]> {
          const table = await run();
          return table.names.map((name) => checksum(name, Float64Array.from(table.column(name).values ?? [])));
        }
        return { run, output };
      },
    },
    {
      name: "Polars",
      role: "peer",
      async prepare(path) {
        process.env.POLARS_MAX_THREADS = "2";
        const { default: polars } = await import("nodejs-polars");
        const run = () => polars.readCSV(path, { tryParseDates: true });
        const output = () =>
          run()
            .getColumns()
            .map((column) => {
              const unit = column.dtype.equals(polars.Date) ? DAY_MS : 1;
              const values = Float64Array.from(column.cast(polars.Float64).toTypedArray());
              return checksum(
                column.name,
                values.map((value) => value * unit),
              );
            });
        return { run, output };
      },
    },
  ],
};

export default [...inMemory, fromFile];
