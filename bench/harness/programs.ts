// Contenders that turn one file into text. It is checked in a file, and timed into the null device, so that the disk
// does not count. A program's time includes its start; DuckDB's does not.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { closeSync, createReadStream, mkdtempSync, openSync, rmSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Contender, Prepared } from "./suite.js";

export interface Conversion {
  readonly path: string;
  /** What is compared of an output file. */
  describe(output: string): Promise<unknown>;
}

export const linesOf = (path: string): AsyncIterable<string> =>
  createInterface({ input: createReadStream(path), crlfDelay: Number.POSITIVE_INFINITY });

export async function digestLines(lines: AsyncIterable<string>, normalise = (line: string) => line): Promise<object> {
  const hash = createHash("sha256");
  let [count, first, pending] = [0, "", ""];
  for await (const line of lines) {
    pending += `${normalise(line)}\n`;
    if (count++ === 0) first = pending;
    if (count % 256 > 0) continue;
    hash.update(pending);
    pending = "";
  }
  return { count, first, digest: hash.update(pending).digest("hex") };
}

export const newFolder = (): string => mkdtempSync(join(tmpdir(), "runecut-bench-"));

function converting({ describe }: Conversion, convertTo: (path: string) => unknown): Prepared {
  return {
    run: () => convertTo(devNull),
    async output() {
      const folder = newFolder();
      try {
        await convertTo(join(folder, "output"));
        return await describe(join(folder, "output"));
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  };
}

export function execute([file, ...args]: readonly string[], outputPath = devNull): void {
  const output = openSync(outputPath, "w");
  const { error, status, signal, stderr } = spawnSync(file, args, { stdio: ["ignore", output, "pipe"] });
  closeSync(output);
  if (error) throw error;
  if (status !== 0) throw new Error(`it ended with ${signal ?? status}: ${stderr}`);
}

export const commandIn = (dist: string): string[] => [process.execPath, join(dist, "cli.js")];

export function program(name: string, command: (dist: string) => readonly string[]): Contender<Conversion> {
  return {
    name,
    role: "peer",
    prepare: (input, dist) => converting(input, (output) => execute([...command(dist), input.path], output)),
  };
}

export function runecut(...args: string[]): Contender<Conversion> {
  return { ...program("runecut", (dist) => [...commandIn(dist), ...args]), role: "ours" };
}

const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** `query` gets the file's name as an SQL literal. */
export function duckDb(threads: number, format: string, query: (file: string) => string): Contender<Conversion> {
  return {
    name: "DuckDB",
    role: "peer",
    async prepare(input) {
      const { DuckDBInstance } = await import("@duckdb/node-api");
      const settings = { threads: `${threads}`, autoinstall_known_extensions: "false" };
      const connection = await (await DuckDBInstance.create(":memory:", settings)).connect();
      return converting(input, (output) =>
        connection.run(
          `COPY (${query(literal(input.path))}) TO ${literal(output)} (FORMAT ${format}, USE_TMP_FILE false)`,
        ),
      );
    },
  };
}
