import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { canOpenTerminal, workshop } from "./support.js";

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

  test("names a folder that is not there", () => {
    expect(runecut("-o no/out.csv", "a\n")).toMatchObject({
      status: 1,
      err: expect.stringContaining("cannot write no/out.csv"),
    });
  });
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
