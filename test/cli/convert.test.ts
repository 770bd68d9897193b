import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { tableFromIPC } from "apache-arrow";
import { describe, expect, test } from "vitest";
import { jsonLines, workshop } from "./support.js";

const { runecut, write, shell, folder } = workshop();
const PEOPLE = 'id,name\n1,"Ann, Jr"\n2,Bø\n';
const PEOPLE_JSONL = '{"id":"1","name":"Ann, Jr"}\n{"id":"2","name":"Bø"}\n';

describe("writes", () => {
  test.each<[string, string | Uint8Array, string]>([
    ["", PEOPLE, PEOPLE_JSONL],
    ["", "", ""],
    ["", gzipSync(PEOPLE), PEOPLE_JSONL],
    ["", Buffer.from(`\ufeff${PEOPLE}`, "utf16le"), PEOPLE_JSONL],
    ["--encoding latin1", Buffer.from(PEOPLE, "latin1"), PEOPLE_JSONL],
    ["--no-header", "a,b\n1,2\n", '["a","b"]\n["1","2"]\n'],
    ["--names x,y", "1,2\n", '{"x":"1","y":"2"}\n'],
    [
      "--dialect csv --quiet",
      "a,a,\n1\n1,2,3,4\n",
      '{"a":"1","a_2":null,"column3":null}\n{"a":"1","a_2":"2","column3":"3","column4":"4"}\n',
    ],
    ["--select NAME,1 --max-rows 1", PEOPLE, '{"name":"Ann, Jr","id":"1"}\n'],
    ["--to json", "a,b\nx,1\ny,2\n", '[\n{"a":"x","b":"1"},\n{"a":"y","b":"2"}\n]\n'],
    ["--to json", "a,b\n", "[]\n"],
    ["--to csv", "a;b\nx,y;2\n", 'a,b\n"x,y",2\n'],
    ["--to csv", "a,b\n", "a,b\n"],
    ["--to tsv", PEOPLE, "id\tname\n1\tAnn, Jr\n2\tBø\n"],
    ["--to table", PEOPLE, "id  name\n──  ───────\n 1  Ann, Jr\n 2  Bø\n"],
    ["-d \\t --no-quote --no-header", '"a\tb\n', '["\\"a","b"]\n'],
    ["-d | --quote ' --escape \\ --trim --no-header", " 'a|b' | c\\|d\n", '["a|b","c|d"]\n'],
    ["--comment # --skip-lines 1 --dialect csv", 'ti"tle\n#x\na\n1\n', '{"a":"1"}\n'],
    ["--keep-empty-lines --dialect csv --no-header", "a\n\nb\n", '["a"]\n[""]\n["b"]\n'],
    ["--dialect words --limit 2 --no-header", "a  b c\n", '["a","b c"]\n'],
    ["--dialect shell --no-header", "cp 'a b' c\\ d\nls\n", '["cp","a b","c d"]\n["ls"]\n'],
    ["--dialect chunks --no-header", 'say "a b" it\'s\n', '["say","a b","it\'s"]\n'],
    ["--dialect arguments --no-header", "ban «a b»\n", '["ban","a b"]\n'],
    ["--dialect logfmt", 'a=1 b="x y" a=2\n', '{"a":["1","2"],"b":"x y"}\n'],
    ["--dialect logfmt --to csv", "a=1\nb=2\n", "a,b\n1,\n,2\n"],
    ["--to csv", "#Fields: a b\n1 2\n#Fields: b c\n3 4\n", "a,b,c\n1,2,\n,3,4\n"],
    [
      "--types infer",
      "z,n,ok,big\n00501,1.50,TRUE,9007199254740993\n,,,\n",
      '{"z":"00501","n":1.5,"ok":true,"big":9007199254740993}\n{"z":null,"n":null,"ok":null,"big":null}\n',
    ],
    ["--types b:number", "a,b\n1,2\n", '{"a":"1","b":2}\n'],
    ["--types infer,1:string", "a,b\n1,2\n", '{"a":"1","b":2}\n'],
    [
      "--types infer --decimal , --date-order dmy",
      "a;b\n1,5;03/04/2025\n",
      '{"a":1.5,"b":"2025-04-03T00:00:00.000Z"}\n',
    ],
    ["--types infer --to csv", "a,b\n-1.50,x\n", "a,b\n-1.5,x\n"],
    ["--types infer --dialect logfmt", "a=1 b=x\na=2 a=3\n", '{"a":1,"b":"x"}\n{"a":[2,3]}\n'],
    ["--types infer --to table", "day,n\n2025-03-04,1\n", "day         n\n──────────  ─\n2025-03-04  1\n"],
    ["--keep-formulas --to csv", "a,b\n=1+1,x\n", "a,b\n=1+1,x\n"],
  ])("runecut %s (case %#)", (args, input, out) => {
    expect(runecut(args, input)).toEqual({ status: 0, out, err: "" });
  });

  test("several files under one header", () => {
    write("first.csv", "a,b\nx,2\n");
    write("second.csv.gz", gzipSync("b;c\n3;y\n"));
    expect(runecut("first.csv second.csv.gz --to csv").out).toBe("a,b,c\nx,2,\n,3,y\n");
    expect(runecut("count first.csv second.csv.gz").out).toBe("2\n");
  });

  test("a mark before formulas, and counts them", () => {
    const { out, err } = runecut("--to csv", "a,b\n=1+1,-5\n@SUM(A1),@ann\n");
    expect(out).toBe("a,b\n'=1+1,-5\n'@SUM(A1),@ann\n");
    expect(err).toMatch(/2 cells.*--keep-formulas/);
  });

  test("Arrow that reads back", () => {
    const rows = Array.from({ length: 9000 }, (_, i) => `${i},name ${i},${i % 2 ? "" : "true"}\n`);
    write("typed.csv", `n,text,ok\n${rows.join("")}`);
    expect(runecut("typed.csv typed.csv -o typed.arrows")).toEqual({ status: 0, out: "", err: "" });
    const table = tableFromIPC(readFileSync(join(folder, "typed.arrows")));
    expect(table.numRows).toBe(18000);
    expect(table.get(0)?.toJSON()).toEqual({ n: 0, text: "name 0", ok: true });
    expect(table.get(17999)?.toJSON()).toEqual({ n: 8999, text: "name 8999", ok: null });
  });
});

describe("bad input", () => {
  const UNCLOSED = 'a,b\n1,2\n3,"x\n5,6\n';

  test("gives the records before it, then place, cause, excerpt and remedy", () => {
    write("bad.csv", UNCLOSED);
    const { status, out, err } = runecut("bad.csv --dialect csv");
    expect([status, out]).toEqual([1, '{"a":"1","b":"2"}\n']);
    expect(err).toMatch(/^bad\.csv:3:3: error: .*quote.*\n {2}3,"x\n {4}\^\n {2}.*--no-quote.*\n$/);
  });

  test("leaves a JSON array whole", () => {
    expect(JSON.parse(runecut("--dialect csv --to json", UNCLOSED).out)).toEqual([{ a: "1", b: "2" }]);
  });

  test("is skipped on request, and kept byte for byte", () => {
    const input = Buffer.concat([Buffer.from("a,b\né,2\n"), Buffer.of(0xff), Buffer.from(',3\n4,"x\n5,6\n')]);
    const { status, out, err } = runecut("--dialect csv --rejects rejects.txt --to csv", input);
    expect([status, out]).toEqual([0, "a,b\né,2\n5,6\n"]);
    expect(err).toMatch(/<stdin>:3:1: skipped.*<stdin>:4:3: skipped.*skipped 2 bad records/s);
    expect(readFileSync(join(folder, "rejects.txt"), "latin1")).toBe('\xff,3\n4,"x\n');
  });

  test("names a late value that does not fit its type", () => {
    const input = `n,m\n${"1,2\n".repeat(1500)}n/a,2\n3,4\n`;
    const { status, out, err } = runecut("--types infer", input);
    expect([status, jsonLines(out).length]).toEqual([1, 1500]);
    expect(err).toMatch(/:1502:1: error: "n\/a" in row 1501 of column "n".*"n:string" to --types/s);
    expect(runecut("count --types infer --skip-errors", input).out).toBe("1501\n");
  });

  test.each<[string, string | Uint8Array, RegExp]>([
    ["--strict", "a,b\n1,2\n1\n", /:3:1: error: a record has 1 field/],
    ["--max-record-size 1k", `a,b\n${"x".repeat(2000)},1\n`, /:2:1: error: .*--max-record-size/s],
    ["", gzipSync(PEOPLE).subarray(0, -6), /truncated/],
    ["", "PK\x03\x04\x14\0\0\0\x08\0", /zip/i],
    ["missing.csv", "", /cannot read missing\.csv: no such file/],
    [".", "", /cannot read \.: /],
  ])("exits 1 under runecut %s (case %#)", (args, input, message) => {
    const { status, err } = runecut(args, input);
    expect(status).toBe(1);
    expect(err).toMatch(message);
    expect(err).not.toMatch(/^\s+at /m);
  });
});

test.each([
  ["--delimeter ;", /did you mean --delimiter/],
  ["--to xml", /--to must be one of/],
  ["--select", /--select needs a value/],
  ["--select nope", /"nope".*"id", "name"/],
  ["--select 3", /positions go from 1 to 2/],
  ["--types id:float", /the types are/],
  ["--types nope:number", /--types names "nope"/],
  ["--decimal ,", /--decimal needs --types/],
  ["--encoding klingon", /--encoding must be/],
  ["--header --no-header", /cannot both/],
  ["--threads 0", /--threads must be/],
  ["--range 0:5", /exactly one file/],
  ["split", /one TEXT/],
  ["parse", /--grammar/],
])("runecut %s is wrong usage", (args, message) => {
  const { status, out, err } = runecut(args, PEOPLE);
  expect([status, out]).toEqual([2, ""]);
  expect(err).toMatch(message);
});

test("shows ten warnings of a kind, and counts the rest", () => {
  const lines = runecut("--dialect clf", 'a "cut off\n'.repeat(1000)).err.trimEnd().split("\n");
  expect(lines).toHaveLength(11);
  expect(lines[10]).toContain("990 more warnings");
});

test("a closed pipe ends it quietly", () => {
  write("long.csv", `a,b\n${"x,2\n".repeat(300_000)}`);
  expect(shell("set -o pipefail; runecut long.csv | head -1")).toEqual({
    status: 0,
    out: '{"a":"x","b":"2"}\n',
    err: "",
  });
});

const APACHE_LOG = join(import.meta.dirname, "../../../shared/corpus/logs/apache-combined.log");

test.skipIf(!existsSync(APACHE_LOG))("a real access log has one cut-off line", () => {
  const { status, out, err } = runecut([APACHE_LOG, "--dialect", "clf", "--no-header"]);
  expect(status).toBe(0);
  expect(jsonLines(out).map((fields) => fields.length)).toEqual(Array(10_000).fill(9));
  expect(err).toMatch(/^.*:8899:\d+: warning: .*\n$/);
});
