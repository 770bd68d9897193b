import { expect, test, vi } from "vitest";
import { convertFile } from "../../src/node/convert-file.js";
import { convertStream } from "../../src/records/convert.js";
import { toByteStream } from "../../src/records/write/index.js";
import { workshop } from "../cli/support.js";

const { write, runecut } = workshop();

const textOf = (chunks) => new Response(toByteStream(chunks)).text();
const TABLE = 'id,note\n1,\n2,""\n3,"é,x"\n';

test.each([
  [TABLE, { maxRows: 1 }, "--max-rows=1", '{"id":"1","note":""}\n'],
  [
    TABLE,
    { to: "json", types: "infer", maxRows: 1 },
    "--to=json --types=infer --max-rows=1",
    '[\n{"id":1,"note":null}\n]\n',
  ],
  [TABLE, { to: "csv", nulls: [""], nullAs: "" }, '--to=csv --nulls="" --null-as=', TABLE],
  [TABLE, { to: "tsv", select: ["id"], omitHeader: true }, "--to=tsv --select=id --omit-header", "1\n2\n3\n"],
  [TABLE, { to: "csv", quoting: "all", maxRows: 1 }, "--to=csv --quoting=all --max-rows=1", '"id","note"\n"1",""\n'],
  ["a=1\nb=2\n", { to: "csv", dialect: "logfmt" }, "--to=csv --dialect=logfmt", "a,b\n1,\n,2\n"],
])("%j with %j is the same from a source, a file and the command", async (input, options, flags, output) => {
  for (const source of [input, new Blob([input]), new Response(input)]) {
    expect(await textOf(convertStream(source, options))).toBe(output);
  }
  expect(await textOf(convertFile(write("input", input), options))).toBe(output);
  expect(runecut(flags, input)).toEqual({ status: 0, out: output, err: "" });
});

test("a file's chunks are Buffers", async () => {
  let text = "";
  for await (const chunk of convertFile(write("input", TABLE), { to: "csv", maxRows: 1 })) text += chunk;
  expect(text).toBe("id,note\n1,\n");
});

test("a Blob is searched for late keys, which a stream refuses", async () => {
  const lines = ["a=1\n".repeat(40_000), "b=2\n"];
  const options = { to: "csv", dialect: "logfmt" };
  expect(await textOf(convertStream(new Blob(lines), options))).toBe(`a,b\n${"1,\n".repeat(40_000)},2\n`);
  await expect(textOf(convertStream(lines, options))).rejects.toMatchObject({ code: "late-column" });
});

test("a cell that needs quotes is refused at its place, after the records before it", async () => {
  const { status, out, err } = runecut("--to csv --quoting never", TABLE);
  expect([status, out]).toEqual([1, "id,note\n1,\n2,\n"]);
  expect(err).toMatch(/:4:1: error: without quotes.*set --quoting to "needed"/s);
});

test("options for CSV are refused for JSON", () => {
  expect(() => convertStream("", { quoting: "all" })).toThrow(/^quoting needs CSV/);
  expect(runecut("--omit-header", TABLE)).toMatchObject({ status: 2, err: expect.stringContaining("--to csv") });
});

test("a source that was never read is let go", async () => {
  const cancel = vi.fn();
  const source = new ReadableStream({ cancel });
  await toByteStream(convertStream(source)).cancel();
  expect(cancel).toHaveBeenCalledOnce();
});

test("a log with more keys than CSV is written with is refused", async () => {
  const log = Array.from({ length: 16_385 }, (_, i) => `at=1 k${i}=1\n`).join("");
  await expect(textOf(convertStream(log, { to: "csv" }))).rejects.toMatchObject({ code: "too-large" });
  expect(runecut(["--to", "csv", write("keys.log", log)])).toMatchObject({ status: 1, out: "" });
  expect(await textOf(convertStream(log, { to: "csv", select: ["k1"], maxRows: 2 }))).toBe('k1\n""\n1\n');
});
