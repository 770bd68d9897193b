import { appendFileSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";

export const LARGE_RECORDS = 2_000_000;

/** The path of a CSV file of 200 MB, which is made once for all tests. */
export function largeFile(): string {
  const path = join(inject("places").scratch, "200-megabytes.csv");
  if (existsSync(path)) return path;
  const megabyte = `1234,"Köln, ""Süd""",2025-03-04,${"x".repeat(65)}\n`.repeat(LARGE_RECORDS / 200);
  writeFileSync(path, "id,place,date,note\n");
  for (let i = 0; i < 200; i++) appendFileSync(path, megabyte);
  return path;
}
