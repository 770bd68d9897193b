// The command beside DuckDB and Miller. Output is checked in a file, and timed into the null device, so that the
// disk does not count. The commands' times include their start; DuckDB's does not.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { closeSync, createReadStream, openSync, rmSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Case, Contender, Prepared } from "../harness/suite.js";
import { csvInput, type InputName } from "../inputs/csv.js";

const COMMAND = join(import.meta.dirname, "../../dist/cli.js");

/** Of the records' names and values, since writers differ in spacing, and DuckDB has `null` for an empty cell. */
async function digestRecords(path: string): Promise<object> {
  const hash = createHash("sha256");
  let records = 0;
  for await (const line of createInterface({ input: createReadStream(path) })) {
    hash.update(JSON.stringify(JSON.parse(line), (_, value) => value ?? ""));
    records++;
  }
  return { records, digest: hash.digest("hex") };
}

async function digestBytes(path: string): Promise<object> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return { digest: hash.digest("hex") };
}

interface Input {
  readonly path: string;
  digest(output: string): Promise<object>;
}

function converting(input: Input, convertTo: (path: string) => unknown): Prepared {
  return {
    run: () => convertTo(devNull),
    async output() {
      const path = `${input.path}.${process.pid}.jsonl`;
      try {
        await convertTo(path);
        return await input.digest(path);
      } finally {
        rmSync(path, { force: true });
      }
    },
  };
}

function program(name: string, role: "ours" | "peer", file: string, args: string[]): Contender<Input> {
  return {
    name,
    role,
    prepare: (input) =>
      converting(input, (path) => {
        const output = openSync(path, "w");
        execFileSync(file, [...args, input.path], { stdio: ["ignore", output, "inherit"] });
        closeSync(output);
      }),
  };
}

function runecut(threads: number, role: "ours" | "peer" = "ours"): Contender<Input> {
  return program(`runecut --threads ${threads}`, role, process.execPath, [COMMAND, "--threads", `${threads}`]);
}

function duckDb(threads: number): Contender<Input> {
  return {
    name: "DuckDB",
    role: "peer",
    async prepare(input) {
      const { DuckDBInstance } = await import("@duckdb/node-api");
      const connection = await (await DuckDBInstance.create(":memory:", { threads: `${threads}` })).connect();
      const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;
      const source = `read_csv(${literal(input.path)}, header = true, all_varchar = true, delim = ',', quote = '"', escape = '"')`;
      return converting(input, (path) =>
        connection.run(`COPY (FROM ${source}) TO ${literal(path)} (FORMAT json, USE_TMP_FILE false)`),
      );
    },
  };
}

function millerIfInstalled(threads: number): Contender<Input>[] {
  if (spawnSync("mlr", ["--version"]).error) return [];
  return [program("Miller", "peer", "env", [`GOMAXPROCS=${threads}`, "mlr", "-S", "--icsv", "--ojsonl", "cat"])];
}

function caseOf(
  work: string,
  name: InputName,
  megabytes: number,
  contenders: Contender<Input>[],
  digest: Input["digest"],
): Case<Input> {
  return {
    work,
    inputName: `${name}, ${megabytes} MB`,
    load: () => ({ path: csvInput(name, megabytes).path, digest }),
    size: ({ path }) => statSync(path).size,
    contenders,
  };
}

export default [
  ...[1, 2].flatMap((threads) => {
    const work = `command, CSV to JSON Lines, --threads ${threads}`;
    const contenders = [runecut(threads), duckDb(threads), ...millerIfInstalled(threads)];
    return (["zipcodes", "birdstrikes"] as const).map((name) => caseOf(work, name, 256, contenders, digestRecords));
  }),
  ...[256, 1000].map((megabytes) =>
    caseOf(
      `command, 2 threads against 1, ${megabytes} MB`,
      "birdstrikes",
      megabytes,
      [runecut(2), runecut(1, "peer")],
      digestBytes,
    ),
  ),
];
