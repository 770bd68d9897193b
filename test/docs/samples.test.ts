import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { ROOT } from "../package/support.js";
import { samplesOf, withChecks } from "./samples.js";

const LIBRARIES = ["apache-arrow", "valibot", "zod"];

/** Runs a sample in a folder of its own, which has the package, those libraries and the files of examples/. */
async function run(code: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "runecut-sample-"));
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/runecut"), "junction");
    for (const path of LIBRARIES.map((name) => join("node_modules", name))) {
      symlinkSync(join(ROOT, path), join(folder, path), "junction");
    }
    const filter = (path: string) => path !== join(ROOT, "examples/playground");
    cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true, filter });
    writeFileSync(join(folder, "sample.mjs"), withChecks(code));
    const running = promisify(execFile)(process.execPath, ["sample.mjs"], { cwd: folder, timeout: 100_000 });
    running.child.stdin.end();
    await running;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const inFolder = (folder: string) => readdirSync(join(ROOT, folder)).map((name) => join(folder, name));
const pages = [...inFolder("."), ...inFolder("docs")].filter((path) => path.endsWith(".md"));
const samples = pages.flatMap((page) =>
  samplesOf(readFileSync(join(ROOT, page), "utf8")).map(({ line, code }) => [`${page}:${line}`, code]),
);

test.each(samples)("the sample at %s runs, and gives the values it shows", (_, code) => run(code));

describe("the check itself", () => {
  test("finds samples", () => {
    expect(samplesOf("a\n```js\n1;\n```\n```sh\nls\n```\n")).toEqual([{ line: 2, code: "1;\n" }]);
    expect(samples).not.toEqual([]);
  });

  test.each([
    ["a wrong value", "1 + 1; // => 3", "2 !== 3"],
    ["a wrong value after wide characters", '"é😀".length; // => 2', "3 !== 2"],
    ["a wrong value over several lines", "[1,\n2];\n// => [1,\n//  3]", "deep-equal"],
    ["a value that is never reached", "if (false) {\n1; // => 1\n}", "AssertionError"],
    ["a value after a declaration", "const a = 1; // => 1", "must be between"],
    ["words in place of a value", "1; // => just one", "must be between"],
  ])("refuses %s", async (_, code, reason) => {
    await expect(run(code)).rejects.toThrow(reason);
  });
});
