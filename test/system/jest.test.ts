import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { installed, run } from "./support/processes.js";

const { scratch, project } = inject("places");

test.each([
  ["Node", []],
  ["jsdom", ["--env", installed("jest-environment-jsdom")]],
])("Jest requires the package with no configuration, under %s", async (_, flags) => {
  const args = [
    installed("jest/bin/jest.js"),
    "--json",
    "--no-watchman",
    "--cacheDirectory",
    join(scratch, "jest"),
    ...flags,
  ];
  const { numPassedTests, numFailedTests } = JSON.parse(await run(process.execPath, args, join(project, "jest")));
  expect({ numPassedTests, numFailedTests }).toEqual({ numPassedTests: 11, numFailedTests: 0 });
});
