// The benchmark's CSV files and access log. Each is made once, and kept under bench/data/.
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeSync } from "node:fs";
import { join } from "node:path";

export const CSV_NAMES = ["zipcodes", "birdstrikes", "sp500-2000", "all-quoted", "non-ascii"] as const;
export type InputName = (typeof CSV_NAMES)[number] | "stray-quotes" | "access-log";

const DATA = join(import.meta.dirname, "../data");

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

function accessLogLines(): string[] {
  let seed = 1;
  const below = (bound: number): number => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
  const pick = (...choices: string[]): string => choices[below(choices.length)];
  const two = (bound: number): string => `${below(bound)}`.padStart(2, "0");
  const path = (): string =>
    `/${pick("blog", "images", "api/v2/orders", "static/js", "docs/guide")}/${below(1e6).toString(36)}${pick(".html", ".png", "?page=2", "")}`;
  return Array.from({ length: 20000 }, () => {
    const agent = pick(
      `Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${100 + below(30)}.0.0.0 Safari/537.36`,
      `Mozilla/5.0 (X11; Linux x86_64; rv:109.0) Gecko/20100101 Firefox/${100 + below(30)}.0`,
      "Mozilla/5.0 (iPhone; CPU iPhone OS 17_2 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/15E148",
      below(50) === 0 ? 'Reader/2 (7\\" panel)' : "curl/8.4.0",
    );
    return (
      `198.18.${below(256)}.${below(256)} - ${pick("-", "-", "-", "admin")} [17/May/2025:${two(24)}:${two(60)}:${two(60)} +0000] ` +
      `"${pick("GET", "GET", "GET", "POST")} ${path()} HTTP/1.1" ${pick("200", "200", "200", "304", "404")} ${below(90000)} ` +
      `"${pick("-", `https://example.com${path()}`)}" "${agent}"`
    );
  });
}

/** A header line, or none, and the lines to repeat under it. */
function linesOf(name: InputName): [header: string[], body: string[]] {
  if (name === "access-log") return [[], accessLogLines()];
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
  const path = join(DATA, `${name}-${megabytes}.${name === "access-log" ? "log" : "csv"}`);
  if (!existsSync(path)) {
    mkdirSync(DATA, { recursive: true });
    write(`${path}.${process.pid}`, name, megabytes * 1e6);
    renameSync(`${path}.${process.pid}`, path);
  }
  return { path };
}
