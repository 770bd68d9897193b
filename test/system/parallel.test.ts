// The recipes in docs/large-files.md, under GNU parallel.
import { expect, test } from "vitest";
import { treacherousCsv, workshop } from "../cli/support.js";

const { runecut, write, shell } = workshop();
write("big.csv", treacherousCsv(30_000));

function inParallel(job: string): string {
  const { status, out, err } = shell(
    `set -o pipefail; runecut partition big.csv --parts 5 | PARALLEL_HOME="$PWD" parallel --will-cite -k '"$NODE" "$COMMAND"' ${job}`,
  );
  expect([status, err]).toEqual([0, ""]);
  return out;
}

test("the parts' records are the whole file's, in order", () => {
  expect(inParallel("big.csv --range {}") === runecut("big.csv").out).toBe(true);
});

test("the parts' counts add up", () => {
  const counts = inParallel("count big.csv --range {}").trim().split("\n").map(Number);
  expect(counts).toHaveLength(5);
  expect(counts.reduce((sum, count) => sum + count)).toBe(30_000);
});

test("the line for other schedulers takes ranges on its standard input", () => {
  const script = 'runecut partition big.csv --parts 3 | xargs -n 1 "$NODE" "$COMMAND" big.csv --threads 1 --range';
  expect(shell(script).out === runecut("big.csv").out).toBe(true);
});
