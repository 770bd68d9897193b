// Only compiled, never run.
import { expectTypeOf } from "vitest";
import {
  formatRows,
  formatStream,
  parseColumns,
  parseObjects,
  parseRows,
  type ReadOptions,
  type Table,
  type Value,
} from "../../../src/index.js";

declare const unknownOptions: ReadOptions;

expectTypeOf(parseRows("", { delimiter: ";" })).toEqualTypeOf<string[][]>();
expectTypeOf(parseRows("", { select: ["a"] })).toEqualTypeOf<(string | null)[][]>();
expectTypeOf(parseRows("", { types: ["number"] })).toEqualTypeOf<(string | number | null)[][]>();
expectTypeOf(parseRows("", unknownOptions)).toEqualTypeOf<Value[][]>();

expectTypeOf(parseObjects("", { dialect: "csv" })[0].a).toEqualTypeOf<string | null>();
expectTypeOf(parseObjects("", { types: { a: "number" } })[0].a).toEqualTypeOf<number | null>();
expectTypeOf(parseObjects("", { dialect: "csv", types: "infer" })[0].a).toEqualTypeOf<Value>();

expectTypeOf(parseColumns("", { types: { a: "number" } }).column("a").values).toEqualTypeOf<Float64Array>();
expectTypeOf(parseColumns("", { types: "date" }).column("a").get(0)).toEqualTypeOf<Date | null>();
expectTypeOf(
  parseColumns("", { types: ["bigint"] })
    .column(0)
    .get(0),
).toEqualTypeOf<bigint | null>();

parseRows("", { onError: (error) => expectTypeOf(error.raw).toEqualTypeOf<string>() });

expectTypeOf(
  parseColumns("", { types: "date", onError: (error) => error.line }).column(0).type,
).toEqualTypeOf<"date">();

const column = parseColumns("").column("a");
if (column.type === "bigint") expectTypeOf(column.values).toEqualTypeOf<BigInt64Array>();

export const tables: Table[] = [
  parseColumns(""),
  parseColumns("", { types: "date" }),
  parseColumns("", unknownOptions),
];

interface Order {
  id: number;
  note?: string;
  placed: Date | null;
}
declare const orders: Order[];
formatRows(orders);
formatRows([{ a: 1 }, [2]]);
formatRows(parseObjects("", { dialect: "csv", types: "infer" }));
formatStream([orders]);
// @ts-expect-error: a cell is no object
formatRows([{ order: orders[0] }]);
// @ts-expect-error: a row is no string
formatRows(["a,b"]);
