import { readFileSync } from "node:fs";

/** A file under `suites/` exports this by default. It throws unless the case gives all that it records. */
export type Check = (vector) => void | Promise<void>;

export function readVectors(file: string | URL) {
  return readFileSync(file, "utf8")
    .split("\n")
    .filter((line) => line !== "")
    .map((line) => JSON.parse(line));
}

/** The check for `NAME.jsonl` is `suites/NAME.ts`. */
export async function loadCheck(name: string): Promise<Check> {
  return (await import(`./suites/${name}.ts`)).default;
}

/** Runs every case, and describes each one that misses. */
export async function findMisses(check: Check, vectors): Promise<string[]> {
  const misses: string[] = [];
  for (const [at, vector] of vectors.entries()) {
    try {
      await check(vector);
    } catch (error) {
      misses.push(`line ${at + 1}: ${JSON.stringify(vector).slice(0, 200)}\n${error.message}`);
    }
  }
  return misses;
}
