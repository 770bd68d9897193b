import { expect, test } from "vitest";
import { parseObjects, parseRows, split, streamRows } from "../../src/index.js";

// Values that differ only where the dictionary pads, narrows or stops comparing.
const LOOKALIKES = [
  "",
  "a",
  "aÿ",
  "aĀ",
  "a北",
  "é",
  "\0",
  "a\0",
  'q"q',
  "x".repeat(32),
  "x".repeat(33),
  `${"x".repeat(31)}y`,
];

function table(length: number, tag = ""): string[][] {
  return Array.from({ length }, (_, i) => [
    `${i}`,
    LOOKALIKES[(i * 7) % LOOKALIKES.length],
    // More values than the dictionary holds, which drift as the rows go on.
    `${tag}${(i >> 2) % 9000}`,
    ...(i % 50 === 49 ? [] : [`${tag}state ${i % 5}`]),
  ]);
}

function csvOf(rows: string[][]): string {
  return rows
    .map((row) => `${row.map((value) => (/"/.test(value) ? `"${value.replaceAll('"', '""')}"` : value))}\n`)
    .join("");
}

const rows = table(40_000);
const csv = csvOf(rows);

test.each([
  ["a string", csv],
  ["bytes", new TextEncoder().encode(csv)],
])("repeated values of %s come out as they went in", (_, input) => {
  const options = { dialect: "csv", encoding: "utf-8" } as const;
  expect(csvOf(parseRows(input, options))).toBe(csv);
  const selected = parseRows(input, { ...options, select: [3, 1, 1] });
  expect(JSON.stringify(selected)).toBe(JSON.stringify(rows.map((row) => [row[3] ?? null, row[1], row[1]])));
  const objects = parseObjects(input, { ...options, header: ["a", "b", "c", "d"] });
  expect(JSON.stringify(objects)).toBe(JSON.stringify(rows.map(([a, b, c, d = null]) => ({ a, b, c, d }))));
});

test("the dictionary can start afresh in mid-input", async () => {
  let read = "";
  // Each chunk is a window of its own, so there are several hundred.
  for await (const batch of streamRows(csv.match(/.{1,3000}/gs) ?? [], { dialect: "csv" })) read += csvOf(batch);
  expect(read === csv).toBe(true);
});

test("interleaved readings do not get each other's values", async () => {
  const inputs = [csv, csvOf(table(40_000, "other "))];
  const streams = inputs.map((input) => streamRows(input, { dialect: "csv" }));
  const read = ["", ""];
  for (let open = 2; open > 0; ) {
    open = 0;
    for (const [i, stream] of streams.entries()) {
      const { done, value } = await stream.next();
      if (!done) open++;
      read[i] += csvOf((value ?? []) as string[][]);
      split("a b c");
    }
  }
  expect(read.map((text, i) => text === inputs[i])).toEqual([true, true]);
});

test("a warning in mid-window, whose handler uses the kernel, harms no row", () => {
  const lines = Array.from({ length: 40_000 }, (_, i) => (i % 300 === 7 ? `"x"y,${i % 3}` : `xy,${i % 3}`));
  const read = parseRows(lines.join("\n"), { dialect: "csv", onWarning: () => split("other text") });
  expect(read.join("\n") === lines.join("\n").replaceAll('"', "")).toBe(true);
});
