import { cpSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { temporaryFolder } from "../elvish/support.js";
import { ROOT } from "../package/support.js";
import { COMMAND, runAtHome } from "./support/elvish.js";

const LOG = [
  ["GET / HTTP/1.1", 200, 500],
  ["GET /a?q=1 HTTP/1.1", 404, "-"],
  ["POST / HTTP/1.1", 200, 20],
  ["-", 400, 0],
  ["GET /a?q=1 HTTP/1.1", 404, 3],
  ["GET / HTTP/1.1", 200, 500],
]
  .map(
    ([request, status, size]) =>
      `192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "${request}" ${status} ${size} "-" "a b"\n`,
  )
  .join("");

const REPORT = `6 requests, 1023 bytes

Statuses
       3  200
       2  404

Pages
       3  /
       2  '/a?q=1'

Failing pages
       2  '/a?q=1'
       1  -
`;

test.each([
  ["access.log", LOG],
  ["access.log.gz", gzipSync(LOG)],
])("the example, run by its #! line, turns %s into a report", (name, content) => {
  const home = temporaryFolder();
  cpSync(join(ROOT, "examples/access-report.elv"), join(home, "report"));
  writeFileSync(join(home, name), content);
  const env = { PATH: `${dirname(COMMAND)}:${process.env.PATH}` };
  expect(runAtHome(home, "./report", ["-top", "2", name], env)).toEqual({ status: 0, out: REPORT, err: "" });
});
