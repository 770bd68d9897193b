import { expect, test } from "vitest";
import { WINDOW } from "../../../src/engine/layout.js";
import { countRows, parseObjects, parseRows } from "../../../src/index.js";
import { collectRows, inPieces } from "../../support/chunks.js";

test.each([
  ["skipped keys", "%{} %{?b} %{c}", "1 2 3 4", { c: "3 4" }],
  ["padding", "%{a->} %{b}", "1    2", { a: "1", b: "2" }],
  ["empty values", "%{a},%{b},%{c}", ",,", { a: "", b: "", c: "" }],
  ["text after the last literal", "<%{a}>", "<1>2", { a: "1" }],
  ["a padded join", "%{t->} %{+t} %{m}", "Mar  3 up", { t: "Mar 3", m: "up" }],
  ["joins that cross", "%{a}-%{b}/%{+a}:%{+b}", "1-2/3:4", { a: "1/3", b: "2:4" }],
  ["numbered joins", "%{+a/2}-%{+a/1}", "x-y", { a: "y x" }],
  ["wide literals", "%{a}\u{1f600}%{b}ÿ%{c}", "\u{1f601}\u{1f600}Āÿz", { a: "\u{1f601}", b: "Ā", c: "z" }],
])("a pattern reads %s", (_, pattern, line, record) => {
  for (const input of [line, Buffer.from(line)]) expect(parseObjects(input, { pattern })).toEqual([record]);
});

test.each([
  [{ pattern: "%{*k} %{&k}" }, "modifier *"],
  [{ pattern: "%{k} %{&k}" }, "modifier &"],
  [{ pattern: "words" }, "names no key"],
  [{ pattern: "%{a?b}" }, "is no key"],
  [{ pattern: "%{a}%{b}" }, "two keys touch"],
  [{ pattern: "%{a} %{a}" }, "twice"],
  [{ pattern: "%{a} %{b" }, "not closed"],
  [{ pattern: "%{a}", delimiter: "," }, "delimiter cannot be used with the pattern option"],
  [{ logFormat: "combined" }, "no variable"],
  [{ logFormat: "$a$b" }, "touches"],
  [{ logFormat: "%h %Z" }, "no directive"],
  [{ widths: [2] }, "aligned"],
  [{ dialect: "csv", multiline: true }, "multiline needs"],
])("%j is refused", (options, words) => {
  expect(() => parseRows("a", options)).toThrow(words);
});

test("a line that fits nothing names the literal that was missing, and where", () => {
  const errors = [];
  const options = { pattern: ["%{a} [%{b}] %{c}", "<%{c}"], onError: (error) => errors.push(error) };
  expect(parseRows(Buffer.from("é [2 x\n<3\n4 ["), options)).toEqual([[null, null, "3"]]);
  expect(errors).toMatchObject([
    { code: "unmatched-line", line: 1, column: 4, raw: "é [2 x", problem: expect.stringContaining('"] "') },
    { line: 3, column: 4 },
  ]);
});

test("select, types, nulls, where, comment and trim work as they do for CSV", () => {
  const options = { pattern: "%{a}|%{b}|%{c}", select: ["c", "b"], types: { b: "number" }, nulls: ["-"], trim: true };
  const text = "#\nx| 1 |-\ny|2|b\nx|3|c\n";
  expect(parseRows(text, { ...options, comment: "#", where: { a: "x" } })).toEqual([
    [null, 1],
    ["c", 3],
  ]);
});

test("more cells than a window holds", async () => {
  const pattern = ["<%{a},%{b},%{c},%{d},%{e}", "%{f}"];
  expect(parseRows("x\n".repeat(50_000), { pattern })).toEqual(Array(50_000).fill([null, null, null, null, null, "x"]));
  expect(await countRows("x\n".repeat(50_000), { pattern })).toBe(50_000);
});

test.each([
  ["a line", `é${"x".repeat(3 * WINDOW)}`],
  ["an entry", `é${"\r\nx".repeat(3 * WINDOW)}`],
])("%s may be longer than a window, but not than maxRecordSize", async (_, long) => {
  const text = `[1] a\n[2] ${long}\n[3] c\n`;
  const options = { pattern: "[%{n}] %{m}", multiline: true };
  const rows = [
    ["1", "a"],
    ["2", long.replaceAll("\r", "")],
    ["3", "c"],
  ];
  expect(parseRows(text, options)).toEqual(rows);
  expect(await collectRows(inPieces(Buffer.from(text), 5000), options)).toEqual(rows);
  for (const maxRecordSize of [100, 2 * WINDOW]) {
    expect(() => parseRows(text, { ...options, maxRecordSize })).toThrow("raise maxRecordSize");
  }
});

const LINE = String.raw`192.0.2.1 - build bot [03/Mar/2025:10:00:05 +0000] "GET /\x22\xC3\xA9\\x41\" b" 200`;
const REQUEST = String.raw`GET /"é\x41" b`;

test.each([
  ['$remote_addr - $remote_user [$time_local] "$request" $status'],
  [`log_format main '$remote_addr - $remote_user [$time_local] '  # who\n    '"$request" \${status}';`],
  [String.raw`log_format main escape=default "$remote_addr - $remote_user [$time_local] \"$request\" $status";`],
  [String.raw`LogFormat "%h - %u %t \"%r\" %>s" short`],
  ['%h - %u %t "%r" %400,501s'],
])("logFormat takes %s", (logFormat) => {
  const row = ["192.0.2.1", "build bot", "03/Mar/2025:10:00:05 +0000", REQUEST, "200"];
  expect(parseRows(LINE, { logFormat })).toEqual([row]);
});

test.each([
  [
    "$upstream_addr $upstream_status $pipe",
    "a:1, b:2 : c:3 502, 502 : 200 p",
    ["a:1, b:2 : c:3", "502, 502 : 200", "p"],
  ],
  ["$time_local $status", "03/Mar/2025:10:00:05 +0000 200", ["03/Mar/2025:10:00:05 +0000", "200"]],
  ["$host$uri$is_args$args $status", "h/a?b=1 200", ["h", "/a", "?", "b=1", "200"]],
  ["%U%q %{%d %b}t 5%%", "/a 03 Mar 5%", ["/a", "", "03 Mar"]],
  [`log_format j escape=json '{"a":"$a"}';`, String.raw`{"a":"\"}\u001b"}`, ['"}\x1b']],
  [`log_format n escape=none '"$a"';`, String.raw`"\x41\"`, ["\\x41\\"]],
])("logFormat %s", (logFormat, line, row) => {
  expect(parseRows(line, { logFormat })).toEqual([row]);
});

test("logFormat drops no text after its end", () => {
  expect(() => parseRows('"a" 0.1', { logFormat: '"$request"' })).toThrow("expected its end at line 1, column 5");
});
