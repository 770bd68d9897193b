// The command beside DuckDB, Miller, mawk and GNU split.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type Conversion,
  commandIn,
  digestLines,
  duckDb,
  execute,
  linesOf,
  program,
  runecut,
} from "../harness/programs.js";
import type { Case, Contender } from "../harness/suite.js";
import { type InputName, RARE } from "../inputs/files.js";

/** Writers differ in spacing and in how they write numbers and dates, and DuckDB has `null` for an empty cell. */
function normalRecord(line: string): string {
  const isDate = (value: unknown): value is string => typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value);
  return JSON.stringify(JSON.parse(line), (_, value) => (isDate(value) ? Date.parse(value) : (value ?? "")));
}

const sameLines = (path: string) => digestLines(linesOf(path));

function sameRecords(path: string): Promise<object> {
  // The inputs repeat their records, so few lines need parsing.
  const known = new Map<string, string>();
  return digestLines(linesOf(path), (line) => known.get(line) ?? `${known.set(line, normalRecord(line)).get(line)}`);
}

/** Equal counts may come in any order. */
async function sameCounts(path: string): Promise<string[]> {
  const records: string[] = [];
  for await (const line of linesOf(path)) records.push(normalRecord(line));
  return records.sort();
}

function caseOf(
  work: string,
  name: InputName,
  megabytes: number,
  describe: Conversion["describe"],
  contenders: Contender<Conversion>[],
): Case<Conversion> {
  return {
    work,
    inputName: name,
    file: { name, megabytes },
    load: ({ path }) => ({ path, describe }),
    size: ({ path }) => statSync(path).size,
    contenders,
  };
}

function millerIfInstalled(threads: number): Contender<Conversion>[] {
  if (spawnSync("mlr", ["--version"]).error) return [];
  return [program("Miller", () => ["env", `GOMAXPROCS=${threads}`, "mlr", "-S", "--icsv", "--ojsonl", "cat"])];
}

const toJsonLines = [1, 2].flatMap((threads) => {
  const contenders = [
    runecut("--threads", `${threads}`),
    duckDb(threads, "json", (file) => `FROM read_csv(${file}, all_varchar = true)`),
    ...millerIfInstalled(threads),
  ];
  const work = `CSV to JSON Lines, --threads ${threads}`;
  return (["zipcodes", "birdstrikes"] as const).map((name) => caseOf(work, name, 256, sameRecords, contenders));
});

const secondThread = [256, 1000].map((megabytes) =>
  caseOf(`two threads beside one, ${megabytes} MB`, "birdstrikes", megabytes, sameLines, [
    runecut("--threads", "2"),
    { ...runecut("--threads", "1"), name: "runecut --threads 1", role: "peer" },
  ]),
);

const besideDuckDb = [
  caseOf("--types infer to JSON Lines beside DuckDB", "sp500-2000", 128, sameRecords, [
    runecut("--types", "infer"),
    duckDb(2, "json", (file) => `FROM read_csv(${file})`),
  ]),
  caseOf("count beside DuckDB", "birdstrikes", 256, sameLines, [
    runecut("count"),
    duckDb(2, "csv, HEADER false", (file) => `SELECT count(*) FROM read_csv(${file})`),
  ]),
  caseOf("--where to CSV beside DuckDB", "birdstrikes", 256, sameLines, [
    runecut("--where", `${RARE.column}=${RARE.value}`, "--to", "csv"),
    duckDb(2, "csv", (file) => `FROM read_csv(${file}) WHERE "${RARE.column}" = '${RARE.value}'`),
  ]),
  caseOf("count --by beside DuckDB", "birdstrikes", 256, sameCounts, [
    runecut("count", "--by", RARE.column),
    duckDb(
      2,
      "json",
      (file) => `SELECT "${RARE.column}", count(*) AS count FROM read_csv(${file}) GROUP BY 1 ORDER BY 2 DESC`,
    ),
  ]),
];

const SYSLOG_FIELDS = String.raw`
  BEGIN { OFS = "\t"; print "time", "host", "app", "pid", "message" }
  {
    rest = substr($0, 17); space = index(rest, " "); colon = index(rest, ": "); bracket = index(rest, "[")
    if (bracket && bracket < colon) pid = substr(rest, bracket + 1, colon - bracket - 2)
    else { pid = ""; bracket = colon }
    print substr($0, 1, 15), substr(rest, 1, space - 1), substr(rest, space + 1, bracket - space - 1), pid, substr(rest, colon + 2)
  }`;

const NOT_FOUND = String.raw`
  BEGIN { OFS = "\t"; print "host", "time", "request" }
  $9 == "404" { print $1, substr($4, 2) " " substr($5, 1, 5), substr($6, 2) " " $7 " " substr($8, 1, length($8) - 1) }`;

const besideMawk = [
  caseOf("syslog to TSV beside mawk", "syslog", 256, sameLines, [
    runecut("--select", "time,host,app,pid,message", "--to", "tsv"),
    program("mawk", () => ["mawk", SYSLOG_FIELDS]),
  ]),
  caseOf("--where status=404 beside mawk", "access-log", 256, sameLines, [
    runecut("--where", "status=404", "--select", "host,time,request", "--to", "tsv"),
    program("mawk", () => ["mawk", NOT_FOUND]),
  ]),
];

/** The parts in the order of their names, without the header line wherever it opens one. */
async function* recordsOfParts(folder: string): AsyncGenerator<string> {
  let header: string | undefined;
  for (const name of readdirSync(folder).sort()) {
    let isFirst = true;
    for await (const line of linesOf(join(folder, name))) {
      header ??= line;
      if (!isFirst || line !== header) yield line;
      isFirst = false;
    }
  }
}

function cutting(
  name: string,
  role: "ours" | "peer",
  command: (path: string, folder: string, dist: string) => string[],
): Contender<Conversion> {
  return {
    name,
    role,
    prepare({ path, describe }, dist) {
      const folder = join(tmpdir(), `runecut-bench-parts-${process.pid}`);
      const cleanUp = () => rmSync(folder, { recursive: true, force: true });
      function run(): void {
        mkdirSync(folder);
        execute(command(path, folder, dist));
      }
      function output(): Promise<unknown> {
        run();
        return describe(folder);
      }
      return { run, output, cleanUp };
    },
  };
}

const PART_ROWS = "100000";

const besideSplit = caseOf(
  "--split-rows beside split -l",
  "birdstrikes",
  256,
  (folder) => digestLines(recordsOfParts(folder)),
  [
    cutting("runecut", "ours", (path, folder, dist) => [
      ...commandIn(dist),
      path,
      "--split-rows",
      PART_ROWS,
      "-o",
      folder,
    ]),
    cutting("split", "peer", (path, folder) => ["split", "-l", PART_ROWS, path, join(folder, "part-")]),
  ],
);

export default [...toJsonLines, ...secondThread, ...besideDuckDb, ...besideMawk, besideSplit];
