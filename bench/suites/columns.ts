import { readFileSync } from "node:fs";
import type { Table } from "../../src/index.js";
import type { Case, Contender } from "../harness/suite.js";
import { FORMS, type Loaded, loadAs, ours } from "../harness/visits.js";
import { csvInput } from "../inputs/csv.js";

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
        const text = data.toString();
        const schema = inferSchema(text, { col: ",", row: "\n", encl: "" });
        if (readsDates) schema.cols[0].type = "t";
        return initParser(schema).typedCols(text);
      }
      const asTime = (date: unknown): unknown => (readsDates ? date : Date.parse(date as string));
      return { run, output: () => run().map((column, i) => (i === 0 ? column.map(asTime) : column)) };
    },
  };
}

export default FORMS.map(
  (form): Case<Loaded> => ({
    work: `parseColumns, from ${form}`,
    inputName: "sp500-2000",
    load: () => loadAs(form, readFileSync(csvInput("sp500-2000").path)),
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
