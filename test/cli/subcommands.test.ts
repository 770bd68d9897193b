import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { jsonLines, workshop } from "./support.js";

const { runecut, write, folder } = workshop();
const ROOT = join(import.meta.dirname, "../..");

test("--help has examples, and --version is the package's", () => {
  expect(runecut("--help")).toMatchObject({ status: 0, out: expect.stringContaining("Examples:") });
  expect(runecut("--version").out).toBe(`${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}\n`);
});

test("the manual has every flag that --help has", () => {
  const manual = readFileSync(join(ROOT, "docs/command.md"), "utf8");
  const flags = runecut("--help").out.match(/--[a-z][a-z-]+/g) ?? [];
  expect(flags.length).toBeGreaterThan(30);
  expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
});

test("the start script splits the sample, or a file in the caller's folder", () => {
  const start = (...args: string[]) =>
    jsonLines(
      `${spawnSync(process.execPath, ["examples/start.mjs", ...args], { cwd: ROOT, env: { INIT_CWD: folder } }).stdout}`,
    );
  write("own.csv", "a,b\nx,1\n");
  expect(start()[0]).toMatchObject({ customer: "Harbour Supplies, Ltd", item: 'pipe 3" steel' });
  expect(start("own.csv")).toEqual([{ a: "x", b: "1" }]);
});

test.each([
  ["count", "2\n"],
  ["count --no-header", "3\n"],
  ["count --max-rows 1", "1\n"],
])("runecut %s", (args, out) => {
  expect(runecut(args, 'a,b\n1,"x\ny"\n\n2,z\n')).toEqual({ status: 0, out, err: "" });
});

describe("split", () => {
  test.each([
    [['a,"b,c"'], ["a", "b,c"]],
    [
      ["--dialect", "shell", "cp 'a b' c\\ d"],
      ["cp", "a b", "c d"],
    ],
    [
      ["--dialect", "chunks", 'it\'s "a b"'],
      ["it's", "a b"],
    ],
    [
      ["--dialect", "arguments", "ban „a b“"],
      ["ban", "a b"],
    ],
    [
      ["-d", ";", "-d", ":", "--allow-empty", "a;:b"],
      ["a", "", "b"],
    ],
    [
      ["-d", " ", "--limit", "2", "--", "-a b c"],
      ["-a", "b c"],
    ],
  ])("%j", (args, fields) => {
    expect(runecut(["split", ...args])).toEqual({ status: 0, out: `${JSON.stringify(fields)}\n`, err: "" });
  });

  test("places an unclosed quote", () => {
    expect(runecut(["split", 'a,"b'])).toMatchObject({ status: 1, err: expect.stringMatching(/^<text>:1:3: error/) });
  });
});

test("sniff says how a file would be read", () => {
  write("export.gz", gzipSync(Buffer.from("\ufeffname;price\nx;1,5\ny;2,5\n", "utf16le")));
  expect(JSON.parse(runecut("sniff export.gz").out)).toMatchObject({
    delimiter: ";",
    encoding: "utf-16le",
    header: true,
  });
});

describe("parse", () => {
  test.each([
    ["gotemplate", "Hi {{ .Name | upper }}", "{{ if .A }}\n{{ end ) }}", "upper"],
    ["directives", "Hi {.name}", "a\n{1 +}", "name"],
    ["elvish", "echo hello", "echo a\necho )", "hello"],
  ])("--grammar %s", (grammar, good, bad, word) => {
    write("good", good);
    write("bad", bad);
    const parsed = runecut(`parse --grammar ${grammar} good`);
    expect(parsed.status).toBe(0);
    expect(JSON.stringify(JSON.parse(parsed.out))).toContain(`"${word}"`);
    expect(runecut(`parse --grammar ${grammar} --check good`)).toEqual({ status: 0, out: "", err: "" });
    const { status, out, err } = runecut(`parse --grammar ${grammar} --check bad good bad`);
    expect([status, out]).toEqual([1, ""]);
    expect(err.match(/^bad:2:\d+: error: .*\n.*\n +\^$/gm)).toHaveLength(2);
  });

  test("prints a tree too deep for JSON.stringify", () => {
    const { status, out } = runecut("parse --grammar directives", `{1${" + 1".repeat(20_000)}}`);
    expect(status).toBe(0);
    expect(out.split("{").length).toBeGreaterThan(40_000);
  });

  test("takes a template's delimiters and functions", () => {
    const args = "parse --grammar gotemplate --check --left [[ --right ]] --funcs upper";
    expect(runecut(args, "[[ upper 1 ]] {{").status).toBe(0);
    expect(runecut(args, "[[ lower 1 ]]").err).toMatch(/"lower" not defined/);
  });
});
