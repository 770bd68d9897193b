import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { findMisses, loadCheck, readVectors } from "./suite.js";

const folder = new URL("../vectors/", import.meta.url);

for (const file of readdirSync(folder).filter((name) => name.endsWith(".jsonl"))) {
  test(`gives every answer in ${file}`, async () => {
    const vectors = readVectors(new URL(file, folder));
    expect(vectors.length).toBeGreaterThan(0);
    expect(await findMisses(await loadCheck(basename(file, ".jsonl")), vectors)).toEqual([]);
  });
}
