// The benchmark's CSV files and logs. Each is made once, and kept under bench/data/ or RUNECUT_BENCH_DATA.
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeSync } from "node:fs";
import { join } from "node:path";
import type { InputName } from "./files.js";
import { LOGS } from "./logs.js";

const DATA = process.env.RUNECUT_BENCH_DATA ?? join(import.meta.dirname, "../data");

/** The lines of a file in the npm package vega-datasets. None of those used has a line break inside a field. */
function vegaLines(name: string): string[] {
  const file = join(import.meta.dirname, `../node_modules/vega-datasets/data/${name}.csv`);
  return readFileSync(file, "utf8").trimEnd().split(/\r?\n/);
}

function changeField(line: string, field: number, change: (value: string) => string): string {
  return line
    .split(",")
    .map((value, i) => (i === field ? change(value) : value))
    .join(",");
}

/** A header line, or none, and the lines to repeat under it. */
function linesOf(name: InputName): [header: string[], body: string[]] {
  if (name in LOGS) return [[], LOGS[name]()];
  const source = { "all-quoted": "birdstrikes", "non-ascii": "zipcodes", "stray-quotes": "zipcodes" }[name as string];
  let lines = vegaLines(source ?? name);
  if (name === "all-quoted") {
    lines = lines.map((line, i) => {
      const values = line.split(",");
      if (i % 10 === 9) values[0] += ', ""main"" field';
      return `"${values.join('","')}"`;
    });
  } else if (name === "non-ascii") {
    const endings = ["", " Süd", " Łąka", " Север", " 北区", "", " 🌲", " Côte"];
    lines = lines.map((line, i) => changeField(line, 3, (city) => city + endings[i % endings.length]));
  } else if (name === "stray-quotes") {
    lines = lines.map((line, i) => (i % 100 === 99 ? changeField(line, 3, (city) => `${city} 5"`) : line));
  }
  return [lines.slice(0, 1), lines.slice(1)];
}

function write(path: string, name: InputName, size: number): void {
  const [header, body] = linesOf(name);
  const block = Buffer.from(`${body.join("\n")}\n`);
  const file = openSync(path, "w");
  let written = writeSync(file, header.map((line) => `${line}\n`).join(""));
  while (written < size) {
    const end = size - written < block.length ? block.indexOf(10, size - written) + 1 : block.length;
    written += writeSync(file, block.subarray(0, end));
  }
  closeSync(file);
}

/** A file of whole records, of about `megabytes`: the source's rows, repeated. */
export function csvInput(name: InputName, megabytes = 16): { path: string } {
  const path = join(DATA, `${name}-${megabytes}.${name in LOGS ? "log" : "csv"}`);
  if (!existsSync(path)) {
    mkdirSync(DATA, { recursive: true });
    write(`${path}.${process.pid}`, name, megabytes * 1e6);
    renameSync(`${path}.${process.pid}`, path);
  }
  return { path };
}
