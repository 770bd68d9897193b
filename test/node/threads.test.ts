// Workers load dist/runecut-thread.js, so these use the built package.
import { createHash } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { useEngine } from "../../dist/index.js";
import { convertFile, countFileRows, readFileColumns } from "../../dist/node.js";
import { currentEngine } from "../../src/index.js";
import { treacherousCsv, workshop } from "../cli/support.js";

useEngine(currentEngine());
const { write } = workshop();
const RECORDS = 100_000;
const good = write("good.csv", treacherousCsv(RECORDS));

const workers: Worker[] = [];
const remember = (worker: Worker) => workers.push(worker);
beforeEach(() => {
  workers.length = 0;
  process.on("worker", remember);
});
afterEach(() => void process.off("worker", remember));

async function outcome(path: string, options) {
  const hash = createHash("sha256");
  const reports: string[] = [];
  const report = ({ message, index }) => reports.push(`${index} ${message}`);
  for await (const chunk of convertFile(path, { ...options, onWarning: report, onError: report })) hash.update(chunk);
  return { digest: hash.digest("hex"), reports };
}

const late = (text: string) => (line: string, i: number) => (i === 80_002 ? text : line);

test.each([
  ["quoted line breaks", treacherousCsv(RECORDS), {}],
  [
    "a field of lines that is longer than a part",
    treacherousCsv(RECORDS, late(`1,"${"2,x,3\n".repeat(300_000)}",4`)),
    {},
  ],
  ["CRLF", treacherousCsv(RECORDS).replaceAll("\n", "\r\n"), { to: "csv" }],
  ["a late code page", Buffer.from(treacherousCsv(RECORDS, late("1,Süd,2")).replaceAll("é", "e"), "latin1"), {}],
  ["a late unclosed quote", `${treacherousCsv(RECORDS)}1,"x\n${"2,y,3\n".repeat(200_000)}`, {}],
  [
    "two decimal marks",
    `a;b\n${"x;1\n".repeat(300_000)}${"x;1,5\n".repeat(200_000)}${"x;1.5\n".repeat(3)}`,
    { types: { b: "number" } },
  ],
  [
    "names that change",
    `#Fields: a b\n${"1 2\n".repeat(400_000)}#Fields: b c\n${"3 4\n".repeat(400_000)}`,
    { to: "csv" },
  ],
])("conversion with %s is that of one thread", async (_, content, options) => {
  const path = write("input", content);
  expect(await outcome(path, { ...options, threads: 3 })).toEqual(await outcome(path, { ...options, threads: 1 }));
  expect(workers).toHaveLength(2);
});

test("counts", async () => {
  expect(await countFileRows(good, { threads: 3 })).toBe(RECORDS + 1);
  expect(workers).toHaveLength(2);
});

test("a late value widens a column that threads have read", async () => {
  const path = write("widening.csv", treacherousCsv(RECORDS, late("n/a,x,1,extra")));
  const [one, three] = [await readFileColumns(path, { threads: 1 }), await readFileColumns(path, { threads: 3 })];
  expect(three.names.map((name) => three.column(name).type)).toEqual(["string", "string", "number", "string"]);
  expect([three.length, workers.length]).toEqual([RECORDS, 2]);
  const cells = (table) =>
    JSON.stringify(table.names.map((name) => Array.from({ length: RECORDS }, (_, i) => table.column(name).get(i))));
  expect(cells(three) === cells(one)).toBe(true);
  await expect(readFileColumns(path, { threads: 3, types: { id: "number" } })).rejects.toThrow(
    /row 80003 of column "id"/,
  );
});

test("a worker that dies is an error", async () => {
  const chunks = convertFile(good, { threads: 2 });
  await chunks.next();
  await workers[0].terminate();
  const rest = async () => {
    for await (const _ of chunks);
  };
  await expect(rest()).rejects.toThrow(/worker thread died/);
});

test("a slow reader holds the workers up, and an early exit ends them", async () => {
  const chunks = convertFile(write("large.csv", `a,b\n${"some text,12345\n".repeat(2_500_000)}`), { threads: 2 });
  await chunks.next();
  await vi.waitFor(() => expect(workers).toHaveLength(1));
  const sent = vi.spyOn(MessagePort.prototype, "postMessage");
  for (let given = 0; sent.mock.calls.length === 0 && given < 1000; given++) await chunks.next();
  await setTimeout(500);
  // The file has over 40 parts.
  expect(sent.mock.calls.length).toBeGreaterThan(0);
  expect(sent.mock.calls.length).toBeLessThanOrEqual(8);
  sent.mockRestore();
  await chunks.return();
  expect(workers[0].threadId).toBe(-1);
});
