// Only compiled, never run.
import { expectTypeOf } from "vitest";
import { z } from "zod";
import {
  dialects,
  formatRows,
  formatStream,
  type ObjectOf,
  parseColumns,
  parseObjects,
  parseRows,
  type ReadOptions,
  sniff,
  streamObjects,
  type Table,
  type Value,
} from "../../../src/index.js";
import { streamFileObjects } from "../../../src/node/index.js";
import * as worker from "../../../src/worker/index.js";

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

// The type of the records can be stated, or come from a schema.
expectTypeOf(parseObjects<Order>("")).toEqualTypeOf<Order[]>();
expectTypeOf(parseObjects<Order>("", { types: "infer", onError: (error) => error.raw })).toEqualTypeOf<Order[]>();
expectTypeOf(parseObjects<{ id: string; comment: string }>("")[0].id).toEqualTypeOf<string>();
expectTypeOf(parseObjects<Partial<Order>>("")).toEqualTypeOf<Partial<Order>[]>();
expectTypeOf(parseObjects<Record<string, string>>("")[0].a).toEqualTypeOf<string>();
expectTypeOf(streamObjects<Order>("")).toEqualTypeOf<AsyncIterableIterator<Order[]>>();
expectTypeOf(streamFileObjects<Order>("", { threads: 2 })).toEqualTypeOf<AsyncIterableIterator<Order[]>>();
expectTypeOf(worker.streamObjects<Order>("")).toEqualTypeOf<AsyncIterableIterator<Order[]>>();
const schema = z.object({ id: z.coerce.number() });
expectTypeOf(parseObjects("", { schema, onError: (error) => error.raw })).toEqualTypeOf<{ id: number }[]>();
// @ts-expect-error: nothing says that these are orders
export const unstated: Order[] = parseObjects("");
// @ts-expect-error: a misspelt option is no type of a record
parseObjects("", { delimeter: ";" });
// @ts-expect-error: a function cannot cross threads
worker.streamObjects("", { process: String });
// @ts-expect-error: as above
worker.streamRows("", { header: String });

// A cell is a list only where the dialect has keys.
expectTypeOf(parseObjects("")[0].a).toEqualTypeOf<string | null>();
expectTypeOf(parseObjects("", { dialect: "logfmt" })[0].a).toEqualTypeOf<string | string[] | null>();

// Listed names are keys, which `noUncheckedIndexedAccess` and editors then know of.
type Text = string | null;
expectTypeOf(parseObjects("", { header: ["a", "b"] })[0]).toExtend<{ a: Text; b: Text }>();
expectTypeOf(parseObjects("", { select: ["a", 2], onHeader: (names) => names })[0]).toExtend<{ a: Text }>();
expectTypeOf(parseObjects("", { header: ["a", "b"], select: ["a"] })[0]).not.toExtend<{ b: Text }>();
expectTypeOf(parseObjects("", { header: ["a", "b"], types: { b: "date" } })[0]).toExtend<{ a: Text; b: Date | null }>();
expectTypeOf(parseObjects("", { header: (name) => name.trim(), types: "date" })[0].a).toEqualTypeOf<Date | null>();

expectTypeOf(parseRows("", { nulls: ["NA"] })).toEqualTypeOf<Text[][]>();
expectTypeOf(parseRows("", { dialect: "dump" })).toEqualTypeOf<Text[][]>();
expectTypeOf(parseRows("", { dialect: "syslog" })).toEqualTypeOf<Text[][]>();
expectTypeOf(parseRows("", { pattern: ["%{a} %{b}", "%{a}"] })).toEqualTypeOf<Text[][]>();
expectTypeOf(parseRows("", { logFormat: "$status" })).toEqualTypeOf<Text[][]>();

// What programs have long been able to write.
interface OwnOptions extends ReadOptions {
  readonly label?: string;
}
declare const ownOptions: OwnOptions;
declare const someName: string;
export const plainRows: string[][][] = [parseRows("", sniff("")), parseRows("", { dialect: dialects.csv })];
export const cells: unknown[] = [
  parseObjects("", { header: ["a"] })[0][someName],
  parseObjects("", { select: ["a"] })[0].column2,
  parseObjects("", ownOptions)[0].a,
  parseObjects("", sniff(""))[0].a,
  parseObjects("", {})[0].a,
  parseObjects("", someName ? { delimiter: ";" } : undefined)[0].a,
  parseObjects("", someName ? { delimiter: ";" } : { trim: true })[0].a,
  parseObjects("", JSON.parse("{}"))[0].a,
];
expectTypeOf(parseObjects<{ types: "number" }>("", { types: "number" })[0].a).toEqualTypeOf<number | null>();
expectTypeOf(Promise.resolve("").then(parseObjects)).toEqualTypeOf<Promise<Record<string, Text>[]>>();
expectTypeOf(streamFileObjects("", { threads: 2 })).toEqualTypeOf<AsyncIterableIterator<Record<string, Text>[]>>();
export function wrapped<Options extends ReadOptions>(options: Options): ObjectOf<Options>[][] {
  return [parseObjects("", options), parseObjects<Options>("", options)];
}
export function firstCell<Options extends ReadOptions>(options: Options): unknown {
  return parseObjects("", { ...options, trim: true })[0];
}
