import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseObjects } from "../../src/index.js";
import { countFileRows, partitionFile, splitFile, streamFileObjects } from "../../src/node/index.js";
import { workshop } from "../cli/support.js";
import { collect } from "../support/chunks.js";

const { write, runecut } = workshop();

test.each([{}, { newline: "\x1e" }])("ranges and threads cut at the record separator, with %j", async (options) => {
  const text = `id\x1fnote\x1e${Array.from({ length: 90_000 }, (_, i) => `${i}\x1fone line\nand another\x1e`).join("")}`;
  const path = write("separated", text);
  const ranges = await partitionFile(path, 3, options);
  const parts = await Promise.all(ranges.map((range) => collect(streamFileObjects(path, { ...options, range }))));
  expect(ranges).toHaveLength(3);
  expect(JSON.stringify(parts.flat(2)) === JSON.stringify(parseObjects(text))).toBe(true);
  expect(await countFileRows(path, { ...options, threads: 2 })).toBe(90_001);
  expect(runecut(["count", path, "--threads=2"]).out).toBe("90000\n");
});

test.each([{}, { newline: "\x1e" }])(
  "a last record without its separator keeps its value, with %j",
  async (options) => {
    const text = "x\x1fy\x1e1\x1fa\x1e2\x1fb\x1e1\x1fc\r";
    expect(parseObjects(text, { ...options, where: { x: "1" } })).toEqual([
      { x: "1", y: "a" },
      { x: "1", y: "c\r" },
    ]);
    const path = write(`unended-${"newline" in options}`, text);
    const [part] = await splitFile(path, `${path}-parts`, { ...options, rows: 5 });
    expect(readFileSync(part.path, "utf8")).toBe(`${text}\x1e`);
  },
);

test("threads count the uneven rows that are not shown", () => {
  const path = write("uneven", `a,b,c\n${"1,2,3\n4,5,6\n7,8\n".repeat(150_000)}`);
  const alone = runecut(["count", path, "--threads=1"]);
  expect(alone.err).toContain("149990 more warnings");
  expect(runecut(["count", path, "--threads=2"])).toEqual(alone);
});
