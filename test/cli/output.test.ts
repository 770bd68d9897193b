import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { tableFromIPC } from "apache-arrow";
import { describe, expect, test, vi } from "vitest";
import { canOpenTerminal, treacherousCsv, workshop } from "./support.js";

const { runecut, write, read, shell, start, onTerminal, folder } = workshop();
const temporaryFiles = () => readdirSync(folder).filter((name) => name.endsWith(".tmp"));

describe("-o", () => {
  test("replaces its own input through a link, and keeps the mode", () => {
    chmodSync(write("own.csv", "a;b\nx;2\n"), 0o640);
    symlinkSync("own.csv", join(folder, "link.csv"));
    expect(runecut("own.csv -o link.csv")).toEqual({ status: 0, out: "", err: "" });
    expect(read("own.csv")).toBe("a,b\nx,2\n");
    expect(statSync(join(folder, "own.csv")).mode & 0o777).toBe(0o640);
    expect(lstatSync(join(folder, "link.csv")).isSymbolicLink()).toBe(true);
  });

  test("leaves the old file whole after a failure", () => {
    const content = 'a,b\n1,2\n3,"x\n';
    write("bad.csv", content);
    expect(runecut("bad.csv --dialect csv -o bad.csv").status).toBe(1);
    expect([read("bad.csv"), temporaryFiles()]).toEqual([content, []]);
  });

  test("leaves the old file whole after a signal", async () => {
    write("old.csv", "old");
    const child = start("-o old.csv");
    child.stdin.write("a,b\n1,2\n");
    await vi.waitFor(() => expect(temporaryFiles()).toHaveLength(1), 60_000);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect([read("old.csv"), temporaryFiles()]).toEqual(["old", []]);
  });

  test("compresses for .gz, in the format of the name before that", () => {
    const text = treacherousCsv(20_000);
    expect(runecut("-o packed.csv.gz", text)).toMatchObject({ status: 0 });
    expect(`${gunzipSync(readFileSync(join(folder, "packed.csv.gz")))}`).toBe(runecut("--to csv", text).out);
    expect(runecut("-o empty.gz").status + gunzipSync(readFileSync(join(folder, "empty.gz"))).length).toBe(0);
  });

  test.each([
    ["x.arrow", true],
    ["x.arrows", false],
  ])("%s is in Arrow's file format: %s", (name, isFile) => {
    for (const [input, rows] of [
      [treacherousCsv(9000), 9000],
      ["", 0],
    ]) {
      expect(runecut(`-o ${name}`, input).status).toBe(0);
      const bytes = readFileSync(join(folder, name));
      expect([/^ARROW1.*ARROW1$/s.test(bytes.toString("latin1")), tableFromIPC(bytes).numRows]).toEqual([isFile, rows]);
    }
  });

  test("names a folder that is not there", () => {
    expect(runecut("-o no/out.csv", "a\n")).toMatchObject({
      status: 1,
      err: expect.stringContaining("cannot write no/out.csv"),
    });
  });
});

describe.skipIf(process.platform === "win32")("a signal ends the command", () => {
  write("long.csv", `a,b\n${"1,2\n".repeat(200_000)}`);
  write("uneven.csv", `a,b\n${"1\n".repeat(50_000)}`);
  shell("mkfifo fifo");

  test.each([
    ["standard output is full", "long.csv --rejects rejects.txt"],
    ["standard error is full", "uneven.csv --dialect csv --strict --skip-errors -o out.csv"],
    ["an input has no writer", "fifo -o out.csv"],
    ["the rejects have no reader", "long.csv --rejects fifo -o out.csv"],
  ])("while %s", async (_, args) => {
    const child = start(args);
    await vi.waitFor(() => expect(temporaryFiles()).toHaveLength(1), 60_000);
    await setTimeout(500);
    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([null, "SIGTERM"]);
    expect(temporaryFiles()).toEqual([]);
  });
});

test("records and reports keep their order in one pipe while there is a temporary file", () => {
  write("mixed.csv", `a,b\n${"1,2\n3\n".repeat(3000)}`);
  const run = (flag: string) =>
    shell(`runecut mixed.csv --dialect csv --strict ${flag} 2>&1 | cat`).out.split("runecut: skipped")[0];
  expect(run("--rejects mixed.txt")).toBe(run("--skip-errors"));
  expect(shell("set -o pipefail; runecut long.csv --rejects r.txt | head -1")).toMatchObject({ status: 0, err: "" });
});

test("--max-rows does not wait for the rest of a pipe", async () => {
  const child = start("--max-rows 1");
  child.stdin.write("a,b\n1,2\n3,4\n");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.each([
  ["👨‍👩‍👧", 2],
  ["🇸🇪", 2],
  ["👍🏽", 2],
  ["❤️", 2],
  ["✅", 2],
  ["1️⃣", 2],
  ["e\u0301", 1],
  ["น้ำ", 2],
  ["שָׁלוֹם", 4],
  ["\u1112\u1161\u11ab", 2],
  ["ｱ森", 3],
])("a table gives %s %i cells", (text, width) => {
  expect(runecut("--to table --dialect csv", `name,x\n${text},y\n`).out.split("\n")[2]).toBe(
    `${text}${" ".repeat(6 - width)}y`,
  );
});

test("no input is appended to, or overwritten by its rejects", () => {
  write("input.csv", "a,b\nx,2\n");
  expect(shell("runecut input.csv >> input.csv").status).toBe(2);
  expect(runecut("input.csv --rejects input.csv").status).toBe(2);
  expect(read("input.csv")).toBe("a,b\nx,2\n");
});

test.each([
  ["", '{"a":"x","b":"2"}\n'],
  ["--types infer", '{"a":"x","b":2}\n'],
  ["--to tsv", "a\tb\nx\t2\n"],
])("runecut %s gives the records of a pipe that stays open", async (args, expected) => {
  const child = start(args);
  let out = "";
  child.stdout.on("data", (chunk) => {
    out += chunk;
  });
  child.stdin.write("a,b\nx,2\n");
  await vi.waitFor(() => expect(out).toBe(expected), 30_000).finally(() => child.stdin.end());
  expect(await once(child, "exit")).toEqual([0, null]);
});

describe.skipIf(!canOpenTerminal)("a terminal", () => {
  test("gets a table that fits", () => {
    write("wide.csv", `id,text\n1,${"x".repeat(99)}\n22,森林\n`);
    const lines = onTerminal("wide.csv", 20).screen.split("\n");
    expect(lines.slice(0, 4)).toEqual(["id  text", `──  ${"─".repeat(16)}`, ` 1  ${"x".repeat(15)}…`, "22  森林"]);
    expect(lines[4]).toContain("--to table");
  });

  test.each(["", "--to jsonl", "--to csv", "--strict", "--strict --skip-errors", "--select nope"])(
    "gets no control character under runecut %s",
    (args) => {
      write("hostile.csv", "a\x1b[2J,b\n\x1b]0;x\x07,\u009b1m\n\x1b[31m\n");
      const { screen } = onTerminal(`hostile.csv --dialect csv ${args}`);
      expect(screen).toContain("\\u001b");
      expect([...screen].filter((char) => /\p{Cc}/u.test(char) && char !== "\n")).toEqual([]);
    },
  );

  test("gets no Arrow", () => {
    expect(onTerminal("wide.csv --to arrow").status).toBe(2);
  });

  test("gets a progress line in a long run", () => {
    const feed = "for i in $(seq 25); do yes a,b | head -40000; sleep 0.1; done";
    write("slow.sh", `(${feed}) | "$NODE" "$COMMAND" count --no-header`);
    const { screen } = onTerminal("--version; sh slow.sh");
    expect(screen).toMatch(/\r[\d.]+ MB {2}[\d,]+ records.*\r +\r1000000\n$/s);
  });
});
