import { expect, test } from "vitest";
import { treacherousCsv, workshop } from "./support.js";

const { runecut, write } = workshop();
const RECORDS = 100_000;
write("good.csv", treacherousCsv(RECORDS));
write(
  "bad.csv",
  treacherousCsv(RECORDS, (line, i) => (i === 70_001 || i === 90_001 ? `x${line},extra` : line)),
);

test.each([
  ["good.csv", 0],
  ["good.csv --to json --select note", 0],
  ["good.csv --types infer --to csv", 0],
  ["count good.csv", 0],
  ["bad.csv --types id:number", 1],
  ["bad.csv --types infer --skip-errors", 0],
  ["bad.csv --strict --skip-errors --to tsv", 0],
])("runecut %s is the same on three threads", (args, status) => {
  const one = runecut(`${args} --threads 1`);
  const three = runecut(`${args} --threads 3`);
  expect([one.status, three.status, three.err]).toEqual([status, status, one.err]);
  expect(one.out.length).toBeGreaterThan(5);
  expect(three.out === one.out).toBe(true);
});

test("the ranges that partition prints add up to the whole, with the file's line numbers", () => {
  const ranges = runecut("partition bad.csv --parts 3").out.trim().split("\n");
  expect(ranges).toHaveLength(3);
  const args = "bad.csv --types id:number --skip-errors";
  const parts = ranges.map((range) => runecut(`${args} --range ${range}`));
  const whole = runecut(args);
  const places = (err: string) => err.match(/^bad\.csv:\d+:\d+(?=: skipped)/gm);
  expect(parts.map(({ out }) => out).join("") === whole.out).toBe(true);
  expect(places(whole.err)).toHaveLength(2);
  expect(places(parts.map(({ err }) => err).join(""))).toEqual(places(whole.err));
});

test("a range that cuts a line is refused", () => {
  expect(runecut("good.csv --range 0:17")).toMatchObject({
    status: 2,
    out: "",
    err: expect.stringContaining("byte 17"),
  });
});
