// Detection on lines in the manner of many systems. `@` stands for a number of seconds.
import { expect, test } from "vitest";
import { parseObjects, parseRows, sniff } from "../../../src/index.js";
import { withWarnings } from "../sniff/warnings.js";

const MESSAGES = ["ready", 'said "hello, you', "a;b|c: 1,2", "disk 3 is full, retrying in 5 s", 'done"'];

/** An entry for each message. */
function logOf(head: string, messages = MESSAGES) {
  return messages.map((message, i) => head.replaceAll("@", `0${i}`) + message);
}

test.each([
  ["Logback", "10:00:@.120", " ", null, "[main] INFO shop.Cart - "],
  ["Spring Boot", "2025-03-03T10:00:@.120+01:00", "  INFO ", "INFO", "71 --- [main] shop.Cart : "],
  ["Python", "2025-03-03 10:00:@,120", " - WARNING - ", "WARNING", ""],
  ["loguru", "2025-03-03 10:00:@.120", " | DEBUG    | ", "DEBUG", "shop:pay:41 - "],
  ["NLog", "2025-03-03 10:00:@.1200", "|INFO|", "INFO", "Shop|"],
  ["Serilog", "2025-03-03 10:00:@.120 +01:00", " [INF] ", "INF", ""],
  ["Go", "2025/03/03 10:00:@", " ", null, ""],
  ["zap", "2025-03-03T10:00:@.120Z", "\tinfo\t", "info", "shop/cart.go:41\t"],
  ["Rust", "2025-03-03T10:00:@.120001Z", "  WARN ", "WARN", "shop::cart: "],
  ["winston", "2025-03-03T10:00:@.120Z", " info: ", "info", ""],
  ["Tomcat", "03-Mar-2025 10:00:@.120", " SEVERE ", "SEVERE", "[main] "],
  ["java.util.logging", "Mar 03, 2025 10:00:@ AM", " ", null, "shop.Cart pay "],
  ["Spark", "25/03/03 10:00:@", " INFO ", "INFO", "Executor: "],
  ["HDFS", "250303 1000@", " ", null, "148 INFO dfs.DataNode: "],
  ["ZooKeeper", "2025-03-03 10:00:@,120", " - INFO  ", "INFO", "[main:Quorum#101] - "],
  ["Android", "03-03 10:00:@.120", "  ", null, "1702  2395 D Window: "],
  ["PostgreSQL", "2025-03-03 10:00:@.120 UTC", " ", null, "[71] LOG:  "],
  ["MariaDB", "2025-03-03  9:00:@", " ", null, "0 [Note] "],
  ["SQL Server", "2025-03-03 10:00:@.12", " ", null, "spid7s      "],
  ["MongoDB", "2025-03-03T10:00:@.120+0000", " ", null, "I NETWORK  [listener] "],
  ["ClickHouse", "2025.03.03 10:00:@.120001", " ", null, "[ 71 ] {} <Debug> "],
  ["RabbitMQ", "2025-03-03 10:00:@.120001+00:00", " [notice] ", "notice", "<0.44.0> "],
  ["dpkg", "2025-03-03 10:00:@", " ", null, "status "],
  ["OpenVPN", "Mon Mar  3 10:00:@ 2025", " ", null, ""],
  ["Tor", "Mar 03 10:00:@.000", " [notice] ", "notice", ""],
  ["BIND", "03-Mar-2025 10:00:@.120", " ", null, "client 192.0.2.1#53: "],
  ["Squid", "17409960@.120", "    ", null, "180 192.0.2.1 TCP_MISS/200 "],
  ["Gin", "2025/03/03 - 10:00:@", " ", null, "listening "],
  [".NET", "3/3/2025 10:00:@ PM", " ", null, "Worker "],
  ["a German program", "03.03.2025 10:00:@", " ", null, "Dienst "],
  ["a script without seconds", "2025-03-03 10:@", " ", null, "backup "],
  ["CRI", "2025-03-03T10:00:@.120000001Z", " ", null, "stdout F "],
])("%s is an applog", (_, time, gap, level, lead) => {
  const lines = logOf(time + gap + lead);
  const { records, codes } = withWarnings(parseObjects, lines.join("\n"));
  expect(records).toEqual(
    MESSAGES.map((text, i) => ({ time: time.replace("@", `0${i}`), level, message: lead + text })),
  );
  expect(codes).toEqual([]);
});

test.each([
  ["Apache's errors", "[Mon Mar 03 10:00:@.120001 2025] [error] ", "Mon Mar 03 10:00:00.120001 2025", "error"],
  ["Elasticsearch", "[2025-03-03T10:00:@,120][INFO ] ", "2025-03-03T10:00:00,120", "INFO"],
  ["Celery", "[2025-03-03 10:00:@,120] ERROR ", "2025-03-03 10:00:00,120", "ERROR"],
  ["PHP-FPM", "[03-Mar-2025 10:00:@] NOTICE: ", "03-Mar-2025 10:00:00", "NOTICE"],
  ["Serilog's console", "[10:00:@ WRN] ", "10:00:00", "WRN"],
  ["dmesg", "[    1.0000@] ", "1.000000", null],
  ["Nagios", "[17409960@] ", "1740996000", null],
  ["klog", "W0303 10:00:@.120001 ", "0303 10:00:00.120001", "W"],
  ["Django", "INFO 2025-03-03 10:00:@,120 ", "2025-03-03 10:00:00,120", "INFO"],
  ["colours", "\x1b[2m2025-03-03T10:00:@Z\x1b[0m \x1b[1;32m INFO\x1b[0m ", "2025-03-03T10:00:00Z", "INFO"],
])("the time and the level are found in %s", (_, head, time, level) => {
  const records = parseObjects(logOf(head).join("\n"));
  expect(records[0]).toMatchObject({ time, level });
  expect(records.map(({ message }) => message)).toEqual(MESSAGES);
});

test.each([
  ["BSD", "Mar  3 10:00:@ web1 sshd[71]: ", { host: "web1", app: "sshd", pid: "71" }],
  ["rsyslog", "2025-03-03T10:00:@.120001+01:00 web1 postfix/smtpd[71]: ", { app: "postfix/smtpd" }],
  ["journalctl", "2025-03-03T10:00:@+0100 web1 kernel: ", { app: "kernel", pid: null }],
  ["no host", "Mar  3 10:00:@ dnsmasq[71]: ", { host: null, app: "dnsmasq" }],
  ["Heroku", "2025-03-03T10:00:@.120001+00:00 app[web.1]: ", { app: "app", pid: "web.1" }],
  ["macOS", "Mar  3 10:00:@ mac Mail Helper[71]: ", { app: "Mail Helper", pid: "71" }],
  ["Cisco ASA", "<166>Mar 03 2025 10:00:@ 2001:db8::1 %ASA-6-302013: ", { priority: "166", host: "2001:db8::1" }],
  ["RFC 5424", '<14>1 2025-03-03T10:00:@Z - shop - ID7 [a b="\\"]"] ', { host: null, data: '[a b="\\"]"]' }],
])("%s is syslog", (_, head, fields) => {
  expect(parseObjects(logOf(head).join("\n"))).toMatchObject(MESSAGES.map((message) => ({ ...fields, message })));
});

test.each([
  ["Redis", "71:M 03 Mar 2025 10:00:@.120 * "],
  ["Ruby", "I, [2025-03-03T10:00:@.120001 #71]  INFO -- : "],
  ["Cassandra", "INFO  [main] 2025-03-03 10:00:@,120 Gossiper.java:41 - "],
  ["Python's default", "WARNING:root:"],
  ["Maven", "[INFO] "],
  ["Compose", "web-1  | 2025-03-03 10:00:@ "],
  ["Windows servicing", "2025-03-03 10:00:@, Info                  CBS    "],
  ["Proxifier", "<03.03 10:00:@> chrome.exe - "],
  ["a supercomputer", "- 17409960@ 2025.03.03 node7 RAS KERNEL "],
  ["Android's brief form", "I/Window(  5@): "],
  ["a chat", "[10:@] <ann> "],
  ["CEF", "CEF:0 Mar 03 10:00:@ host "],
  ["colours", "\x1b[1;32mshop\x1b[0m "],
])("%s is left in whole lines, with a pattern that fits", (_, head) => {
  const lines = logOf(head);
  const { records, warnings } = withWarnings(parseObjects, lines.join("\n"));
  expect(records).toEqual(lines.map((column1) => ({ column1 })));
  expect(warnings).toMatchObject([{ code: "unknown-log" }]);
  const [, pattern] = /"(.*)"/.exec(warnings[0].remedy);
  expect(parseObjects(lines[0], { pattern })).toHaveLength(1);
  expect(parseObjects(lines.join("\n"), sniff(lines.join("\n")))).toEqual(records);
});

test.each([
  ["times that start the rows", "2025-03-03 10:00:@,", ["21.5,ok", "22,warm and dry", "23,ok"], 3],
  ["zones", "2025-03-03 10:00:@ UTC,", ["a,ok", "b,warm"], 3],
  ["PM", "3/3/2025 10:00:@ PM;", ["a;ok", "b;warm"], 3],
  ["levels", "2025-03-03 10:00:@,", ["INFO,all is well", "ERROR,it broke"], 3],
  ["tabs", "2025-03-03 10:00:@\t", ["21.5\tok", "22\twarm"], 3],
  ["spaces", "2025-03-03T10:00:@ ", ["21.5 40 7", "22 41 8"], 4],
  ["milliseconds", "2025-03-03 10:00:@,120;", ["a;ok", "b;warm"], 3],
  ["quoted logs", '"2025-03-03 10:00:@ INFO up",', ["a", "b"], 2],
])("a table with %s stays a table", (_, head, rests, width) => {
  const lines = logOf(head, rests);
  const { delimiter } = sniff(lines.join("\n"));
  expect(delimiter).toBe(head.at(-1));
  expect(parseRows(lines.join("\n")).map(({ length }) => length)).toEqual(lines.map(() => width));
  const names = [..."abcd".slice(0, width)];
  expect(Object.keys(parseObjects([names.join(delimiter), ...lines].join("\n"))[0])).toEqual(names);
});

test.each([
  ["times", "Start time\n2025-03-03 10:00:05\n2025-03-03 10:00:06\n"],
  ["messages", "message\n10:00:05 all is well\n10:00:06 it broke\n"],
  ["JSON", 'payload\n{"a":1}\n{"a":2}\n'],
])("a column of %s keeps its name", (_, text) => {
  expect(parseObjects(text).map(Object.keys)).toEqual(Array(2).fill([text.split("\n")[0]]));
});

test.each([
  ['{"a":1,"b":2}\n{"a":3,"b":4}\n', "JSON Lines"],
  ['starting up\n{"a":1,"b":2}\n{"a":3,"b":4}\n', "JSON Lines"],
  ["[1,2]\n[3,4]\n", "JSON Lines"],
  ['[\n  {\n    "a": 1\n  }\n]\n', "JSON,"],
  [JSON.stringify(Array(9000).fill({ a: 1, b: 2 })), "JSON,"],
  [JSON.stringify(Array(9000).fill({ a: 1, b: 2 }), null, 2), "JSON,"],
  [`[${Array(9000).fill('{"a":1,"b":2}').join(",\n")}]`, "JSON,"],
])("JSON number %# is refused by name", (text, kind) => {
  expect(() => parseObjects(text)).toThrow(`the input is ${kind}`);
  expect(parseRows(text, { pattern: "%{line}" }).flat()).toEqual(text.trimEnd().split("\n"));
});

test.each(['{"a":1}\tx\n{"a":2}\ty\n', "[id],[name]\n1,a\n"])("%j is no JSON", (text) => {
  expect(parseRows(text).map(({ length }) => length)).toEqual([2, 2]);
});

test.each(["Shop 2.1, (c) 2025", "\tat shop.Cart.pay(Cart.java:41)\n\tat shop.Main.run(Main.java:9)", "# a comment"])(
  "%j above a log decides nothing, and is kept",
  (banner) => {
    const { records, codes } = withWarnings(
      parseObjects,
      [banner, ...logOf("2025-03-03 10:00:@,120 INFO ")].join("\n"),
    );
    expect(records.map(({ message }) => message)).toEqual([banner, ...MESSAGES]);
    expect(codes).toEqual(["unmatched-line"]);
  },
);
