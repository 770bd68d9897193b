import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { parseObjects, parseRows, streamObjects } from "../../src/index.js";
import { collect, inPieces } from "../support/chunks.js";

const text = "id,qty\na,1\nb,-2\n\nc,3\nd,4\n";
const good = [
  { id: "a", qty: 1 },
  { id: "c", qty: 3 },
  { id: "d", qty: 4 },
];

describe.each([
  ["zod, converting", { schema: z.object({ id: z.string(), qty: z.coerce.number().min(0) }) }, 3],
  [
    "valibot, converting",
    { schema: v.object({ id: v.string(), qty: v.pipe(v.string(), v.transform(Number), v.minValue(0)) }) },
    3,
  ],
  ["zod, on inferred types", { schema: z.object({ id: z.string(), qty: z.number().min(0) }), types: "infer" }, 1],
  [
    "valibot, on named types",
    { schema: v.object({ id: v.string(), qty: v.pipe(v.number(), v.minValue(0)) }), types: { qty: "number" } },
    1,
  ],
])("%s", (_, options, column) => {
  test("gives the schema's output, and reports a record that fails it", async () => {
    const errors = [];
    const onError = (error) => errors.push(error);
    expect(parseObjects(text, { ...options, onError })).toEqual(good);
    const chunks = inPieces(Buffer.from(text), 4);
    expect(await collect(streamObjects(chunks, { ...options, dialect: "csv", onError }))).toEqual(good);
    expect(errors).toHaveLength(2);
    expect(errors[0]).toMatchObject({ code: "schema", line: 3, column, raw: "b,-2", issues: [expect.anything()] });
    expect(errors[1]).toMatchObject({ line: 3, raw: "b,-2", problem: errors[0].problem });
    expect(errors[0].problem).toMatch(/^"-2" in column "qty" fails the schema \(.+\)$/);
  });

  test("throws without onError, after a stream has given the records before", async () => {
    expect(() => parseObjects(text, options)).toThrow(/fails the schema.* at line 3/);
    const batches = streamObjects(text, options);
    expect((await batches.next()).value).toEqual([good[0]]);
    await expect(batches.next()).rejects.toThrow(/at line 3/);
  });
});

test("maxRows counts the records that pass, and where comes first", () => {
  const schema = z.object({ qty: z.coerce.number().min(0) });
  expect(parseObjects(text, { schema, maxRows: 2, onError() {} })).toEqual([{ qty: 1 }, { qty: 3 }]);
  expect(parseObjects(text, { schema, where: { id: ["a", "d"] } })).toEqual([{ qty: 1 }, { qty: 4 }]);
});

test("refuses what it cannot check", () => {
  expect(() => parseRows(text, { schema: z.any() })).toThrow(
    /schema can only be used where records are read as objects/,
  );
  expect(() => parseObjects(text, { schema: z.any().refine(async () => true) })).toThrow(/must not be asynchronous/);
  expect(() => parseObjects(text, { schema: {} })).toThrow(/schema must be a Standard Schema/);
});
