// The command beside DuckDB and Miller. Output is checked in a file, and timed into the null device, so that the
// disk does not count. The commands' times include their start; DuckDB's does not.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { closeSync, createReadStream, openSync, rmSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Case, Contender, Prepared } from "../harness/suite.js";
import { csvInput } from "../inputs/csv.js";

const MEGABYTES = 256;
const COMMAND = join(import.meta.dirname, "../../dist/cli.js");

/** Of the records' names and values, since writers differ in spacing, and DuckDB has `null` for an empty cell. */
async function digestOf(path: string): Promise<{ records: number; digest: string }> {
  const hash = createHash("sha256");
  let records = 0;
  for await (const line of createInterface({ input: createReadStream(path) })) {
    hash.update(JSON.stringify(JSON.parse(line), (_, value) => value ?? ""));
    records++;
  }
  return { records, digest: hash.digest("hex") };
}

function converting(input: string, convertTo: (path: string) => unknown): Prepared {
  return {
    run: () => convertTo(devNull),
    async output() {
      const path = `${input}.${process.pid}.jsonl`;
      try {
        await convertTo(path);
        return await digestOf(path);
      } finally {
        rmSync(path, { force: true });
      }
    },
  };
}

function program(name: string, role: "ours" | "peer", file: string, args: string[]): Contender<string> {
  return {
    name,
    role,
    prepare: (input) =>
      converting(input, (path) => {
        const output = openSync(path, "w");
        execFileSync(file, [...args, input], { stdio: ["ignore", output, "inherit"] });
        closeSync(output);
      }),
  };
}

function runecut(threads: number, role: "ours" | "peer" = "ours"): Contender<string> {
  return program(`runecut --threads ${threads}`, role, process.execPath, [COMMAND, "--threads", `${threads}`]);
}

function duckDb(threads: number): Contender<string> {
  return {
    name: "DuckDB",
    role: "peer",
    async prepare(input) {
      const { DuckDBInstance } = await import("@duckdb/node-api");
      const connection = await (await DuckDBInstance.create(":memory:", { threads: `${threads}` })).connect();
      const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;
      const source = `read_csv(${literal(input)}, header = true, all_varchar = true, delim = ',', quote = '"', escape = '"')`;
      return converting(input, (path) =>
        connection.run(`COPY (FROM ${source}) TO ${literal(path)} (FORMAT json, USE_TMP_FILE false)`),
      );
    },
  };
}

function millerIfInstalled(threads: number): Contender<string>[] {
  if (spawnSync("mlr", ["--version"]).error) return [];
  return [program("Miller", "peer", "env", [`GOMAXPROCS=${threads}`, "mlr", "-S", "--icsv", "--ojsonl", "cat"])];
}

const WORKS: [string, Contender<string>[]][] = [
  ["command, CSV to JSON Lines, 1 thread", [runecut(1), duckDb(1), ...millerIfInstalled(1)]],
  ["command, CSV to JSON Lines, 2 threads", [runecut(2), duckDb(2), ...millerIfInstalled(2)]],
  ["command, 2 threads against 1", [runecut(2), runecut(1, "peer")]],
];

export default WORKS.flatMap(([work, contenders]) =>
  (["zipcodes", "birdstrikes"] as const).map(
    (name): Case<string> => ({
      work,
      inputName: `${name}, ${MEGABYTES} MB`,
      load: () => csvInput(name, MEGABYTES).path,
      size: (path) => statSync(path).size,
      contenders,
    }),
  ),
);
