import fc from "fast-check";
import { expect, test } from "vitest";
import {
  parseColumns,
  parseObjects,
  parseRows,
  RecordStream,
  streamColumns,
  streamObjects,
  streamRows,
} from "../../../src/index.js";
import { Pipeline } from "../../../src/records/pipeline/pipeline.js";
import { asData, PartJoiner } from "../../../src/records/values/typed/parts.js";
import { collect, cutAt, inPieces } from "../../support/chunks.js";
import { cellsOf, contentOf, fileOf, listOf } from "./tables.js";

const counting = (length) => Array.from({ length }, (_, i) => i);
const cellsIn = (tables, name) => tables.flatMap((table) => cellsOf(table.column(name)));

/** Fills one buffer again for each chunk, as a file reader may. */
function* reusing(bytes, size) {
  const buffer = new Uint8Array(size);
  for (const piece of inPieces(bytes, size)) {
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

test("a stream gives what the whole input does, wherever it is cut", async () => {
  const text = 'n;day;note\n1;2024-01-01;"é\n;"\n2,5;;x\n;2024-01-02T03:04Z\n';
  const bytes = Buffer.from(text);
  const options = { types: "infer" };
  for (let cut = 0; cut <= bytes.length; cut++) {
    const chunks = cutAt(bytes, [cut]);
    expect((await listOf(streamColumns(chunks))).map(contentOf)).toEqual([contentOf(parseColumns(text))]);
    expect(await collect(streamRows(chunks, options))).toEqual(parseRows(text, options));
    expect(await collect(streamObjects(chunks, options))).toEqual(parseObjects(text, options));
  }
});

test.each([7, 4096, 100000])("tables outlive their chunks of %i bytes", async (size) => {
  const text = `n,t\n${counting(9000)
    .map((i) => `${i},t${i}\n`)
    .join("")}`;
  const tables = await listOf(streamColumns(reusing(Buffer.from(text), size)));
  expect(cellsIn(tables, "n")).toEqual(counting(9000));
  expect(cellsIn(tables, "t")).toEqual(counting(9000).map((i) => `t${i}`));
});

test.each([13, 1e6])("the first 1,000 records decide, in chunks of %i", async (size) => {
  const read = (length) => streamColumns(inPieces(fileOf([...counting(length), "n/a", 5]), size));
  expect(cellsIn(await listOf(read(999)), "x").slice(-3)).toEqual(["998", "n/a", "5"]);

  const tables = [];
  const failure = await (async () => {
    for await (const table of read(1000)) tables.push(table);
  })().catch((error) => error);
  expect(cellsIn(tables, "x")).toEqual(counting(1000));
  expect(failure).toMatchObject({ code: "type-mismatch", line: 1002, column: 1 });
  expect(failure.message).toMatch(/"n\/a" in row 1001 of column "x".*set the type of "x" to "string"/);
});

test("late values that fit are read, and the others go to onError", async () => {
  const remedies = [];
  const text = fileOf([...counting(1000), "007", "9007199254740993", "0.5", "", "8"]);
  const tables = await listOf(streamColumns(text, { onError: ({ remedy }) => remedies.push(remedy) }));
  expect(cellsIn(tables, "x").slice(1000)).toEqual([0.5, null, 8]);
  expect(remedies).toEqual([expect.stringContaining('"string"'), expect.stringContaining('"bigint"')]);
});

test("a column that is empty in the sample takes the type of its first value", async () => {
  const tables = await listOf(streamColumns(fileOf([...Array(1500).fill(""), "7"])));
  expect(cellsIn(tables, "x")).toEqual([...Array(1500).fill(null), 7]);
});

test("the records before a broken one are given first", async () => {
  const batches = streamObjects('a\n1\n"2\n', { dialect: "csv", types: "infer" });
  expect((await batches.next()).value).toEqual([{ a: 1 }]);
  await expect(batches.next()).rejects.toMatchObject({ code: "unclosed-quote" });
});

test("fixed types need no sample", async () => {
  async function* stalling() {
    yield "a\n1\n2";
    await new Promise(() => {});
  }
  expect((await streamObjects(stalling(), { dialect: "csv", types: { a: "number" } }).next()).value).toEqual([
    { a: 1 },
  ]);
});

test("a header alone gives one table, and no input none", async () => {
  expect((await listOf(streamColumns("a,b\n"))).map(({ length, names }) => [length, names])).toEqual([[0, ["a", "b"]]]);
  expect(await listOf(streamColumns(""))).toEqual([]);
});

test("RecordStream gives tables and typed records", async () => {
  const through = (...args) => listOf(new Blob(["a,b\n1,x\n"]).stream().pipeThrough(new RecordStream(...args)));
  expect((await through("columns")).map(contentOf)).toEqual([{ a: ["number", 1], b: ["string", "x"] }]);
  expect(await through("objects", { types: "infer" })).toEqual([[{ a: 1, b: "x" }]]);
  expect((await through("rows", { types: ["bigint"] })).flat()).toEqual([
    ["a", "b"],
    [1n, "x"],
  ]);
});

test("parts, once cloned and joined, make the table of the whole", () => {
  const cell = fc.constantFrom("", "1", "2,5", "1,234", "3.5", "9007199254740993", "é", "true");
  const lines = fc.array(
    fc.array(cell, { minLength: 2, maxLength: 3 }).map((cells) => `${cells.join(";")}\n`),
    { maxLength: 4 },
  );
  const options = { dialect: "csv", delimiter: ";", header: ["a", "b"] };
  function join(texts, keepsText) {
    const joiner = new PartJoiner(0, keepsText);
    function takeTyped({ grids, columnTypes }) {
      joiner.add(structuredClone({ grids: grids.map((grid) => asData(grid, columnTypes, keepsText)), columnTypes }));
    }
    for (const text of texts) {
      const pipeline = new Pipeline(options, { shape: "columns", takesHeader: true, takeTyped }, "part");
      pipeline.reader.input.push(Buffer.from(text));
      pipeline.reader.input.finish();
      for (const _ of pipeline.drain());
    }
    return joiner.table(options);
  }
  fc.assert(
    fc.property(fc.array(lines, { minLength: 1, maxLength: 3 }), (parts) => {
      const texts = parts.map((part) => part.join(""));
      expect(contentOf(join(texts, false) ?? join(texts, true))).toEqual(
        contentOf(parseColumns(texts.join(""), options)),
      );
    }),
    { seed: 4, numRuns: 300 },
  );
});
