// What detection, bad data and size cost, each beside the same work without it.
import { readFileSync } from "node:fs";
import type { ReadOptions } from "../../src/index.js";
import type { Case, Prepared } from "../harness/suite.js";
import { flat, type Library, ours, visitBatches, visiting } from "../harness/visits.js";
import { csvInput } from "../inputs/csv.js";
import { CSV_NAMES, type InputName } from "../inputs/files.js";

type Work = (runecut: Library) => Prepared;
type Reading = (runecut: Library, bytes: Buffer, options?: ReadOptions) => unknown;

function costOf(work: string, inputName: string, harder: Work, baseline: Work): Case<unknown> {
  return {
    work,
    inputName,
    load: () => undefined,
    contenders: [ours(harder), { ...ours(baseline, "baseline"), role: "baseline" }],
  };
}

const dropRows = (batches: Parameters<typeof visitBatches>[0]): unknown =>
  visiting((visit) => visitBatches(batches, visit)).run();

const READINGS = {
  countRows: ({ countRows }, bytes, options) => countRows(bytes, options),
  streamRows: ({ streamRows }, bytes, options) => dropRows(streamRows(bytes, { dialect: options?.dialect })),
  select: ({ streamRows }, bytes) => dropRows(streamRows(bytes, { select: [0, 3] })),
  async streamObjects({ streamObjects }, bytes) {
    for await (const _ of streamObjects(bytes));
  },
  async streamColumns({ streamColumns }, bytes) {
    for await (const _ of streamColumns(bytes));
  },
} satisfies Record<string, Reading>;

function reading(how: keyof typeof READINGS, name: InputName, options?: ReadOptions, megabytes?: number): Work {
  return (runecut) => {
    const bytes = readFileSync(csvInput(name, megabytes).path);
    return { run: () => (READINGS[how] as Reading)(runecut, bytes, options) };
  };
}

/** Makes an input of a size, and gives the work on it. */
type Sized = (runecut: Library, size: number) => () => unknown;

const AWKWARD: Record<string, [size: number, Sized]> = {
  "one 50 MB field": [
    5e6,
    ({ parseRows }, size) => {
      const bytes = Buffer.from(`a\n"${"x".repeat(size)}"\n`);
      return () => parseRows(bytes, { dialect: "csv" });
    },
  ],
  "a field of a million doubled quotes": [
    1e5,
    ({ parseRows }, size) => {
      const bytes = Buffer.from(`a\n"${'""'.repeat(size)}"\n`);
      return () => parseRows(bytes, { dialect: "csv" });
    },
  ],
  "a 1 MB field, fed a byte at a time": [
    1e5,
    ({ streamRows }, size) => {
      const bytes = Buffer.from(`a\n"${"x".repeat(size)}"\n`);
      function* oneByOne(): Generator<Uint8Array> {
        for (let at = 0; at < bytes.length; at++) yield bytes.subarray(at, at + 1);
      }
      return () => dropRows(streamRows(oneByOne()));
    },
  ],
  "DelimitedReader, changing delimiters at each token": [
    1e4,
    ({ DelimitedReader }, size) => {
      const text = flat("key=some value;".repeat(size));
      return () => {
        for (const reader = new DelimitedReader(text, ";"); !reader.done; reader.token()) {
          reader.addDelimiters("=");
          reader.token();
          reader.removeDelimiters("=");
        }
      };
    },
  ],
};

function sized(make: Sized, size: number): Work {
  return (runecut) => ({ run: make(runecut, size) });
}

const splittingOnce: Sized = ({ splitOnce }, size) => {
  const text = flat(`say ${"word ".repeat(size / 5)}`);
  return () => splitOnce(text, { dialect: "chunks" });
};

export default [
  ...(["countRows", "streamRows"] as const).flatMap((how) => [
    ...CSV_NAMES.map((name) =>
      costOf(`detection in ${how}`, name, reading(how, name, {}, 8), reading(how, name, { dialect: "csv" }, 8)),
    ),
    costOf(
      `a stray quote in every hundredth row, in ${how}`,
      "zipcodes",
      reading(how, "stray-quotes"),
      reading(how, "zipcodes"),
    ),
  ]),
  ...(Object.keys(READINGS) as (keyof typeof READINGS)[]).map((how) =>
    costOf(`ten times the size, in ${how}`, "zipcodes", reading(how, "zipcodes", {}, 160), reading(how, "zipcodes")),
  ),
  costOf(
    "ten times the size, in streamRows",
    "access log",
    reading("streamRows", "access-log", {}, 160),
    reading("streamRows", "access-log"),
  ),
  ...Object.entries(AWKWARD).map(([name, [size, make]]) =>
    costOf(`ten times the size: ${name}`, "generated", sized(make, 10 * size), sized(make, size)),
  ),
  costOf("splitOnce of 10 MB beside 1 kB", "generated", sized(splittingOnce, 1e7), sized(splittingOnce, 1e3)),
];
