// Workers load dist/runecut-thread.js, so these use the built package.
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { convertFile, partitionFile } from "../../../dist/node.js";
import { jsonLines, workshop } from "../../cli/support.js";

const { write, start, runecut } = workshop();
const ENTRIES = 40_000;

function entry(i: number): string {
  const trace = "\n\tat shop.Cart.pay(Cart.java:41)".repeat(i === 30_000 ? 50_000 : i % 5);
  return `2025-03-03 10:00:05,120 INFO entrée ${i}${trace}\n`;
}

const text = Array.from({ length: ENTRIES }, (_, i) => entry(i)).join("");

async function converted(path: string, options) {
  const chunks = [];
  for await (const chunk of convertFile(path, { ...options, onWarning: () => {} })) chunks.push(Buffer.from(chunk));
  return `${Buffer.concat(chunks)}`;
}

test.each(["utf8", "latin1"])("threads and partition cut no entry in %s", async (encoding) => {
  const path = write("app.log", Buffer.from(text, encoding));
  const whole = await converted(path, { threads: 1 });
  expect(
    jsonLines(whole)
      .map(({ time, level, message }) => `${time} ${level} ${message}\n`)
      .join("") === text,
  ).toBe(true);
  expect((await converted(path, { threads: 3 })) === whole).toBe(true);
  let joined = "";
  for (const range of await partitionFile(path, 7)) joined += await converted(path, { range });
  expect(joined === whole).toBe(true);
});

test("a silent pipe gives its last entry, whole", async () => {
  const command = start("");
  command.stdin.write(entry(2));
  const [output] = await once(command.stdout, "data");
  command.stdin.end();
  expect(JSON.parse(output).message.split("\n")).toHaveLength(3);
});

test("a pause after a title settles nothing", async () => {
  const command = start("");
  let output = "";
  command.stdout.on("data", (data) => {
    output += data;
  });
  command.stdin.write("Stock list, by item\n");
  await setTimeout(2000);
  command.stdin.end("item;kg\npear;1\nfig;2\n");
  await once(command, "close");
  expect(jsonLines(output)[0]).toEqual({ item: "pear", kg: "1" });
});

test("the command reads a log by position as it splits", () => {
  const log = "2025-03-03 10:00:05 INFO up 1\n2025-03-03 10:00:06 WARN down 2\n";
  expect(runecut("--select 5 --to csv", log).out).toBe("column5\n1\n2\n");
  expect(runecut("--select level --to csv", log).out).toBe("level\nINFO\nWARN\n");
});
