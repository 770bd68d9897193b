import { expect, test } from "vitest";
import { parseObjects, parseRows, sniff, streamRows } from "../../../src/index.js";
import { withWarnings } from "./warnings.js";

const COMMON = '192.0.2.1 - bo [03/Feb/2024:09:15:00 +0100] "GET /a,b HTTP/1.1" 200 5';
const BALANCED = 'lb 192.0.2.1:4586 10.0.0.2:80 0.1 0.2 0.3 200 201 0 42 "GET http://h/ HTTP/1.1" "a \\"b\\"" - -';

test.each([
  ["common", COMMON, { host: "192.0.2.1", user: "bo", request: "GET /a,b HTTP/1.1", size: "5" }],
  ["combined", `${COMMON} "-" "A (b; c)"`, { time: "03/Feb/2024:09:15:00 +0100", userAgent: "A (b; c)" }],
  ["virtual host", `example.com:80 ${COMMON}`, { vhost: "example.com:80", status: "200" }],
  ["classic balancer", `2024-02-03T09:15:00.1Z ${BALANCED}`, { backendStatus: "201", userAgent: 'a "b"' }],
  ["application balancer", `h2 2024-02-03T09:15:00.1Z ${BALANCED}`, { type: "h2", targetStatus: "201" }],
])("names the fields of a %s log", (_, line, fields) => {
  expect(parseObjects(`${line}\n${line}\n`)).toMatchObject([fields, fields]);
});

test("a cut-off first line neither hides the log nor runs on", () => {
  expect(sniff(`TP/1.1 200 5\n${COMMON}\n${COMMON}\n${COMMON}\n`).dialect).toBe("clf");
  const { records, warnings } = withWarnings(parseRows, `${COMMON} "-" "Moz\n${COMMON}\n`);
  expect(records.map((row) => row.at(-1))).toEqual(["Moz", "5"]);
  expect(warnings).toMatchObject([{ code: "unclosed-quote", line: 1 }]);
});

test("logfmt rows are flat, and objects keep a repeated key", () => {
  const input = 'at=1 msg="a=\\"b\\", c" at=2\n';
  expect(parseRows(input)).toEqual([["at", "1", "msg", 'a="b", c', "at", "2"]]);
  expect(parseObjects(input)).toEqual([{ at: ["1", "2"], msg: 'a="b", c' }]);
});

test("W3C names change with each #Fields line", () => {
  const input = "#Version: 1.0\n#Fields: date c-ip\n2024-02-03 ::1\n#Fields: time\n09:15:00";
  expect(parseObjects(input)).toEqual([{ date: "2024-02-03", "c-ip": "::1" }, { time: "09:15:00" }]);
});

test("W3C records at tabs keep their spaces", () => {
  expect(parseObjects("#Fields: date agent\n2024-02-03\tA (b)\n")).toEqual([{ date: "2024-02-03", agent: "A (b)" }]);
});

test.each([
  ["bars", "0203-09:15:00|Step|a|b, c", 3, ["0203-09:15:00", "Step", "a|b, c"]],
  ["brackets", '09:15:00.1 INFO [r 1] said "hi, you', 4, ["09:15:00.1", "INFO", "r 1", 'said "hi, you']],
  ["milliseconds", "2024-02-03 09:15:00,123 INFO up now", 4, ["2024-02-03", "09:15:00,123", "INFO", "up now"]],
])("limit keeps the message whole in a log with %s, which has no header", (_, line, limit, fields) => {
  expect(parseObjects(`${line}\n${line}\n`, { limit }).map(Object.values)).toEqual([fields, fields]);
});

test.each([
  [["Feb 3 09:15:00 host cron: ran", "Feb 3 09:15:01 host app: got a,b,c", "Feb 3 09:15:02 host app: got d,e"]],
  [["2024-02-03 09:15:00,123 INFO started up", "2024-02-03 09:15:01,456 WARN the disk is nearly full"]],
])("read by position, a log's messages are not split at their commas", (lines) => {
  expect(parseObjects(lines.join("\n"), { header: false })).toEqual(lines.map((column1) => ({ column1 })));
});

test("a followed log is read from its first line on", async () => {
  async function* follow() {
    yield `${COMMON}\n`;
    throw new Error("asked for more");
  }
  for await (const rows of streamRows(follow())) return expect(rows[0]).toHaveLength(7);
  expect.unreachable();
});
