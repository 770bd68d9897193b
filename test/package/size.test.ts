import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundled } from "./support.js";

test.each([
  ["{ split }", 25_000],
  ["*", 80_000],
])("%s from runecut is at most %i bytes, minified and gzipped", async (names, budget) => {
  const code = await bundled(`export ${names} from "runecut";`);
  expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(budget);
});
