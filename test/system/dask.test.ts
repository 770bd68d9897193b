// examples/dask_count.py, on a local cluster that loses a worker.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, jsonLines, treacherousCsv, workshop } from "../cli/support.js";
import { ROOT } from "../package/support.js";

const { runecut, write, shell } = workshop();

test("the ranges' counts are one process's, though a worker is killed on the way", () => {
  write(
    "big.csv",
    treacherousCsv(60_000, (line, i) => line.replace(/^\d+/, `é ${i % 7}`)),
  );
  chmodSync(write("runecut", `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`), 0o755);
  const scripts = ["test/system/fixtures/dask_cluster.py", "examples/dask_count.py"].map((path) => join(ROOT, path));
  // Debian's packages are for its own Python, which may not be the first on the PATH.
  const python = process.env.PYTHON ?? "/usr/bin/python3";
  const { status, out, err } = shell(
    `PATH="$PWD:$PATH" DASK_TEMPORARY_DIRECTORY="$PWD" ${python} "${scripts.join('" "')}" "$PWD/big.csv" id --where 'note~x,1' --where 'share>=100'`,
  );
  expect([status, err]).toEqual([0, expect.stringContaining("killed a worker")]);

  const alone = jsonLines(runecut("count big.csv --by id --where note~x,1 --where share>=100").out);
  expect(alone).toHaveLength(7);
  expect(jsonLines(out).sort()).toEqual(alone.map(({ id, count }) => [id, count]).sort());
});
