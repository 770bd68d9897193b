import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { workshop } from "./support.js";

const { runecut, write, read, shell, start, folder } = workshop();
const namesIn = (name: string) => readdirSync(join(folder, name)).sort();
const contentOf = (name: string) => Object.fromEntries(namesIn(name).map((part) => [part, read(join(name, part))]));

write("in.csv", "k;n\na;1\nb;2\na;3\n");

test.each([
  ["--split-rows 2", { "part-00001.csv": "k;n\na;1\nb;2\n", "part-00002.csv": "k;n\na;3\n" }],
  ["--split-size 12 --where k=a", { "part-00001.csv": "k;n\na;1\na;3\n" }],
  ["--split-by 1 --select n", { "part-a.csv": "n\n1\n3\n", "part-b.csv": "n\n2\n" }],
  ["--split-by k --to table --max-rows 1", { "part-a.txt": "k  n\n─  ─\na  1\n" }],
  ["--split-rows 4 in.csv", { "part-00001.csv": "k;n\na;1\nb;2\na;3\na;1\n", "part-00002.csv": "k;n\nb;2\na;3\n" }],
])("runecut in.csv %s", (args, parts) => {
  const name = args.replace(/\W/g, "");
  expect(runecut(`in.csv ${args} -o ${name}`)).toEqual({ status: 0, out: "", err: "" });
  expect(contentOf(name)).toEqual(parts);
});

test.each([
  ["--split-rows 2", "needs -o FOLDER"],
  ["--split-rows 2 --split-by k -o x", "cannot both"],
  ["--split-rows 0 -o x", "--split-rows must be"],
  ["--split-by nope -o x", '--split-by names "nope"'],
  ["--overwrite", "--overwrite needs"],
  [`${write("other.csv", "p,q\nx,1\n")} --split-rows 9 -o x`, "different headers"],
])("wrong usage: case %#", (args, message) => {
  expect(runecut(`in.csv ${args}`)).toMatchObject({ status: 2, err: expect.stringContaining(message) });
});

test("--overwrite is needed to replace a part", () => {
  const args = "in.csv --split-rows 9 -o twice";
  const outcomes = [runecut(args), runecut(args), runecut(`${args} --overwrite`)];
  expect(outcomes.map(({ status }) => status)).toEqual([0, 1, 0]);
  expect(outcomes[1].err).toMatch(/part-00001.csv exists already.*--overwrite/);
});

test("thousands of values need few descriptors", () => {
  write("many.csv", `k,n\n${Array.from({ length: 9000 }, (_, i) => `v${i % 3000},${i}\n`).join("")}`);
  expect(shell("ulimit -n 64; runecut many.csv --split-by k -o many")).toMatchObject({ status: 0, err: "" });
  expect([namesIn("many").length, read("many/part-v7.csv")]).toEqual([3000, "k,n\nv7,7\nv7,3007\nv7,6007\n"]);
});

test("a signal leaves no part", async () => {
  const child = start("--split-rows 1 --dialect csv -o stopped");
  child.stdin.write("a,b\n1,2\n3,4\n");
  await vi.waitFor(() => expect(namesIn("stopped")).toHaveLength(1), 60_000);
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([null, "SIGTERM"]);
  expect(namesIn("stopped")).toEqual([]);
});
