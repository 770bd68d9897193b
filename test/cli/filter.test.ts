import fc from "fast-check";
import { expect, test } from "vitest";
import { convertFile, countFileBy, streamFileObjects } from "../../src/node/index.js";
import { seeded } from "../support/arbitraries.js";
import { collect } from "../support/chunks.js";
import { canOpenTerminal, jsonLines, treacherousCsv, workshop } from "./support.js";

const { runecut, write, onTerminal } = workshop();
write(
  "hits.csv",
  "id,method,size,day,url,count\n1,GET,10,2025-03-01,/api/a,x\n2,HEAD,2000,2025-03-05,/b?c=d,x\n3,PUT,,2025-03-09,/api/é,y\n4,GET,7,2025-03-02,\x1b[2J,x\n",
);

test.each([
  [["method=GET,HEAD"], [1, 2, 4]],
  [["method!=GET"], [2, 3]],
  [["size>=10", "size<2000"], [1]],
  [["size="], [3]],
  [["day<2025-03-04"], [1, 4]],
  [["url~/api", "url~é"], [3]],
  [["url!~/api"], [2, 4]],
  [["url=~^/.\\?"], [2]],
  [["url=/b?c=d"], [2]],
  [['"method"=PUT'], [3]],
  [["2=PUT"], [3]],
])("--where %j", (tests, ids) => {
  const { out, err } = runecut(["hits.csv", "--select", "id", ...tests.flatMap((item) => ["--where", item])]);
  expect([jsonLines(out).map(({ id }) => +id), err]).toEqual([ids, ""]);
});

test.each([
  ["--where method", /--where must be a test such as/],
  ["--where size>big", /a number or a date/],
  ["--where url=~(", /NAME=~REGEX/],
  ["--where sise=1", /--where names "sise"/],
  ["count --by sise", /--by names "sise"/],
  ["count --top 2", /--top needs --by/],
])("%s is wrong usage", (args, message) => {
  expect(runecut(`${args} hits.csv`)).toMatchObject({ status: 2, err: expect.stringMatching(message) });
});

test("count --by gives a line for each value, over all files", () => {
  expect(runecut("count --by 2,count --top 2 --where id!=2 hits.csv hits.csv").out).toBe(
    '{"method":"GET","count_2":"x","count":4}\n{"method":"PUT","count_2":"y","count":2}\n',
  );
  expect(runecut("count --by method --max-rows 1 hits.csv").out).toBe('{"method":"GET","count":1}\n');
});

test.runIf(canOpenTerminal)("a terminal gets shares and bars, and no control character", () => {
  expect(onTerminal("count --by method hits.csv", 34).screen.split("\n")).toEqual([
    "method  count   share",
    "──────  ─────  ──────",
    "GET         2   50.0%  ██████████",
    "HEAD        1   25.0%  █████",
    "PUT         1   25.0%  █████",
    "",
  ]);
  expect(onTerminal("count --by url hits.csv").screen).toContain("\\u001b[2J");
});

test("threads filter and count as JavaScript does, and warn alike", async () => {
  const content = treacherousCsv(70_000, (line, i) => line.replace(/^\d+/, i % 9001 === 9000 ? "n/a" : `${i % 50}`));
  const path = write("big.csv", content);
  const all = await collect(streamFileObjects(path));
  const property = fc.asyncProperty(fc.nat(49), fc.constantFrom('"é"', "pipe", "1"), async (least, needle) => {
    const expected = all.filter(({ id, note }) => Number(id) >= least && note.includes(needle));
    const warnings = [];
    const where = { id: { gte: least }, note: { contains: needle } };
    const options = { where, threads: 3, onWarning: ({ message }) => warnings.push(message) };
    const chunks = [];
    for await (const chunk of convertFile(path, options)) chunks.push(chunk);
    expect(`${Buffer.concat(chunks)}` === expected.map((record) => `${JSON.stringify(record)}\n`).join("")).toBe(true);

    const counts = new Map();
    for (const { id } of expected) counts.set(id, (counts.get(id) ?? 0) + 1);
    const sorted = [...counts].sort((a, b) => b[1] - a[1]).map(([id, count]) => ({ values: [id], count }));
    expect(await countFileBy(path, "id", options)).toEqual(sorted);
    expect(warnings).toEqual(Array(2).fill(expect.stringMatching(/^7 cells of "id" are no number/)));
  });
  await fc.assert(property, { ...seeded(3), endOnFailure: true });
});
