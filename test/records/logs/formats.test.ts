import { expect, test } from "vitest";
import { parseObjects, parseRows } from "../../../src/index.js";
import { withWarnings } from "../sniff/warnings.js";

const TAIL = '[03/Mar/2025:10:00:05 +0000] "GET / HTTP/1.1" 200 5';
const accessLog = (...heads: string[]) => heads.map((head) => `${head} ${TAIL}\n`).join("");

test.each([{}, { dialect: "clf" }, { where: { status: "200" } }])(
  "an access log is anchored on its time: %j",
  (options) => {
    const text = accessLog("a - -", "a, b - build bot", '"a, b" c - -', "a - -");
    expect(parseObjects(text, options).map(({ host, user, size }) => [host, user, size])).toEqual([
      ["a", "-", "5"],
      ["a, b", "build bot", "5"],
      ['"a, b" c', "-", "5"],
      ["a", "-", "5"],
    ]);
    const virtual = accessLog("v:80 a - -", "v:80 a, b - -", "a - build bot", "v:80 a - -", "a - -");
    expect(parseRows(virtual, options).map((row) => [row[0], row[1], row[3], row.length])).toEqual([
      ["v:80", "a", "-", 8],
      ["v:80", "a, b", "-", 8],
      [null, "a", "build bot", 8],
      ["v:80", "a", "-", 8],
      [null, "a", "-", 8],
    ]);
  },
);

test.each([
  [`Log opened today\n${accessLog("a - -", "b - -", "c - -")}`, "host", 1],
  ["host=a n=1\npanic: index out of range\nhost=b ok\nhost=c n=3\n", "host", 2],
])("a stray line is reported, and gives no fields", (text, name, line) => {
  const { records, warnings } = withWarnings(parseObjects, text);
  expect(records.map((record) => record[name])).toEqual(["a", "b", "c"]);
  expect(warnings).toMatchObject([{ code: "unmatched-line", line }]);
  expect(() => parseObjects(text, { strict: true })).toThrow(`at line ${line}`);
});

test("S3's, a network balancer's and an application balancer's newer fields have names", () => {
  const s3 = `${"7f".repeat(32)} shop ${TAIL.split(' "')[0]} 192.0.2.1 - 3E5 REST.GET.OBJECT a.png "GET /a.png HTTP/1.1" 200 - 7`;
  expect(parseObjects(s3)).toMatchObject([{ bucket: "shop", key: "a.png", status: "200", bytesSent: "7" }]);
  expect(parseObjects(s3, { select: ["column2"] })).toEqual([{ column2: "shop" }]);
  const network = "tls 2.0 2025-03-03T10:00:05 net/lb/c6 g3d 192.0.2.1:51341 10.0.0.2:443 5 2 98 246";
  expect(parseObjects(network)).toMatchObject([{ listener: "g3d", sentBytes: "246" }]);
  const application = `h2 2025-03-03T10:00:05.1Z lb 192.0.2.1:1 10.0.0.2:80 0 ${"- ".repeat(24)}"h" "/u" "ok"`;
  expect(parseObjects(application)).toMatchObject([{ transformedHost: "h", requestTransformStatus: "ok" }]);
});

test("colour codes are no part of logfmt, unless they are in quotes", () => {
  const line = '\x1b[36mlevel=\x1b[0minfo \x1b[1;36mmsg=\x1b[0m"a \x1b[0m"';
  expect(parseObjects(line)).toEqual([{ level: "info", msg: "a \x1b[0m" }]);
});

test("a log in sound CSV has no header, and keeps its quoted lines", () => {
  const text = '2025-03-03 10:00:05,ERROR,"it broke\n10:00:05 INFO b"\n2025-03-03 10:00:06,INFO,x\n';
  expect(parseObjects(text).map(({ column3 }) => column3)).toEqual(["it broke\n10:00:05 INFO b", "x"]);
});

test("a bar in a message after the sample stays in it", () => {
  const text = `${"10:00:05|web|all is well\n".repeat(120)}10:00:06|web|got a|b\n`;
  expect(parseObjects(text).at(-1)).toEqual({ column1: "10:00:06", column2: "web", column3: "got a|b" });
});

test("LTSV is cut at the first colon", () => {
  expect(parseObjects("time:10:00:05\tua:a b\ntime:10:00:06\tua:\n")).toEqual([
    { time: "10:00:05", ua: "a b" },
    { time: "10:00:06", ua: "" },
  ]);
});

test("aligned columns are found under their header, and no word is cut", () => {
  const text = [
    "         used  free Mounted on",
    "tmpfs      12     7 /dev/shm x",
    "é/sda1    345       /boot/efi",
  ].join("\n");
  const first = { column1: "tmpfs", used: "12", free: "7", "Mounted on": "/dev/shm x" };
  expect(parseObjects(Buffer.from(text))).toEqual([
    first,
    { column1: "é/sda1", used: "345", free: "", "Mounted on": "/boot/efi" },
  ]);
  const outgrown = `NAME  N\n${"a     1\n".repeat(120)}abcdefg 2\n`;
  expect(parseRows(outgrown, { dialect: "aligned" }).at(-1)).toEqual(["abcdefg", "2"]);
});

test("widths count characters, and the last column takes the rest", () => {
  for (const input of ["\u{1f600}bc d ef", Buffer.from("\u{1f600}bc d ef")]) {
    expect(parseRows(input, { dialect: "aligned", widths: [2, 2, 1] })).toEqual([["\u{1f600}b", "c", "d ef"]]);
  }
});

const TRACE =
  "2025-03-03 10:00:05,120 ERROR it broke\r\n\r\n  at here\r\n\r\n2025-03-03 10:00:06,120 Error opening a, b\r\n";

test("an entry keeps its inner empty lines, with a LF for each line break", () => {
  expect(parseRows(TRACE)).toEqual([
    ["2025-03-03 10:00:05,120", "ERROR", "it broke\n\n  at here"],
    ["2025-03-03 10:00:06,120", null, "Error opening a, b"],
  ]);
  expect(() => parseRows(TRACE, { multiline: false })).toThrow("starts no applog entry at line 3");
});

test("a call that reads by position keeps its fields, unless they were cut inside a time", () => {
  const words = "2025-03-03 10:00:05 INFO up 1\n2025-03-03 10:00:06 WARN down 2\n";
  const rows = words.split("\n", 2).map((line) => line.split(" "));
  expect(parseRows(words)).toEqual(rows);
  expect(parseObjects(words, { header: false }).map(Object.values)).toEqual(rows);
  expect(parseObjects(words, { select: ["column3"] })).toEqual([{ column3: "INFO" }, { column3: "WARN" }]);
  expect(parseRows(words, { select: ["level"] })).toEqual([["INFO"], ["WARN"]]);
  const cut = ["Mar 3 10:00:05 web1 cron: ran a job", "Mar 3 10:00:06 web1 cron: ran"];
  expect(parseRows(cut.join("\n"), { header: false })).toEqual(cut.map((line) => [line]));
});

test("a quote joins no entries, even where the delimiter is given", () => {
  const text = '10:00:05|web|"it broke\n10:00:06|web|said "x" twice\n10:00:07|db|all is well now\n';
  expect(parseObjects(text, { delimiter: "|" }).map(({ column3 }) => column3)).toEqual([
    '"it broke',
    'said "x" twice',
    "all is well now",
  ]);
});
