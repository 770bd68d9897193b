// For one input and one set of options, every way of reading gives the same records, warnings and errors.
import { tableFromIPC } from "apache-arrow";
import fc from "fast-check";
import { expect, test } from "vitest";
import { streamArrow } from "../../src/arrow/index.js";
import { countRows, parseColumns, parseObjects, parseRows, RecordStream, streamObjects } from "../../src/index.js";
import { convertFile, countFileRows, partitionFile, readFileColumns, streamFileObjects } from "../../src/node/index.js";
import { seeded } from "../support/arbitraries.js";
import { cutAt } from "../support/chunks.js";
import { jsonLines, workshop } from "./support.js";

const { write, runecut, folder, shell } = workshop();

const cell = fc.constantFrom("1", "22", "3.5", "x", "", "é", '"a;b, c"', '"two\nlines"', '"q""q"', '5" pipe');
const oddLine = fc.oneof(
  fc.constantFrom(
    "# a note",
    "*** END ***",
    "(2 rows)",
    "Total|1|2",
    '1|"a|3\n2|b"|4',
    '1|2|"a\nb" ',
    '\ufeff"1"|2|3',
    "\ufeffid|name|n",
    "\ufeff",
  ),
  fc.constantFrom("", "|||", "  ", "7", "1|2|3|4|5", '"a"b|2|3', '1|"open|3', "id|name|n"),
);
const line = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.nat(99), cell, cell).map((cells) => cells.join("|")) },
  { weight: 1, arbitrary: oddLine },
);

const tables = fc.record({
  title: fc.constantFrom("", "", "Stock report\n", "# exported\n", "Shop|North\nMonth|May\n\n"),
  trailer: fc.constantFrom("", "", "Total: 3\n\nchecked"),
  lines: fc.array(line, { minLength: 3, maxLength: 14, size: "max" }),
  delimiter: fc.constantFrom(",", ";", "\t"),
  newline: fc.constantFrom("\n", "\r\n"),
  encoding: fc.constantFrom("utf8", "utf8", "latin1", "utf16le"),
});

function bytesOf({ title, trailer, lines, delimiter, newline, encoding }, copies = 1) {
  // Plain rows keep the bad ones apart, so that threads get parts with nothing to report.
  const body = `${lines.join("\n")}\n${copies > 1 ? "5|some plain text to fill the line with|6\n".repeat(18_000) : ""}`;
  const text = `${encoding === "utf16le" ? "\ufeff" : ""}${title}id|name|n\n${body.repeat(copies)}${trailer}`;
  const encodable = encoding === "latin1" ? text.replaceAll("\ufeff", "") : text;
  return Buffer.from(encodable.replaceAll("|", delimiter).replaceAll("\n", newline), encoding);
}

const choices = fc.record({
  select: fc.constantFrom(undefined, undefined, ["n", "id"]),
  types: fc.constantFrom(undefined, undefined, { id: "number" }),
  strict: fc.constantFrom(undefined, undefined, true),
  maxRows: fc.constantFrom(undefined, undefined, 2),
  skipsErrors: fc.boolean(),
});

/** `read` gets the options and a list to add its records to. */
async function outcome({ skipsErrors, ...options }, read) {
  const result = { records: [], warnings: [], skipped: [], error: undefined };
  const describe = ({ code, line, column }) => `${code} ${line}:${column}`;
  const onWarning = (warning) => result.warnings.push(describe(warning));
  const onError = skipsErrors ? (error) => result.skipped.push(describe(error)) : undefined;
  try {
    await read({ ...options, onWarning, onError }, result.records);
  } catch (error) {
    result.error = error instanceof TypeError ? "usage" : describe(error);
  }
  return result;
}

const streamed = (open) => async (options, records) => {
  for await (const batch of await open(options)) for (const record of batch) records.push(record);
};

const converted = (path, more) => async (options, records) => {
  const chunks = [];
  try {
    for await (const chunk of convertFile(path, { ...options, ...more })) chunks.push(chunk);
  } finally {
    for (const record of jsonLines(`${Buffer.concat(chunks)}`)) records.push(record);
  }
};

const inRanges = (path) => async (options, records) => {
  const quiet = { ...options, onWarning() {}, onError() {} };
  for (const range of await partitionFile(path, 3, quiet)) {
    await streamed(() => streamFileObjects(path, { ...options, range }))(options, records);
  }
};

function flagsOf({ select, types, strict, maxRows, skipsErrors }): string[] {
  const flags = [select && `--select=${select}`, types && "--types=id:number", strict && "--strict"];
  return [...flags, maxRows && `--max-rows=${maxRows}`, skipsErrors && "--skip-errors"].filter(Boolean);
}

const placesIn = (text: string, kind: string) => text.match(new RegExp(`\\d+:\\d+(?=: ${kind}:)`, "g")) ?? [];
const placeOf = (report: string) => report.split(" ")[1];

const recordsOf = (table) =>
  Array.from({ length: table.length }, (_, row) => table.names.map((name) => table.column(name).get(row)));
const arrowRecords = (chunks) => [...tableFromIPC(chunks)].map((row) => [...row].map(([, value]) => value));

test("whole inputs, streams, RecordStream, files and ranges", async () => {
  const cuts = fc.array(fc.nat(300), { maxLength: 6 });
  const property = fc.asyncProperty(tables, choices, cuts, async (table, chosen, at) => {
    const bytes = bytesOf(table);
    const path = write("input", bytes);
    const chunks = cutAt(bytes, at);
    const expected = await outcome(
      chosen,
      streamed((options) => streamObjects(bytes, options)),
    );
    const ways = [
      streamed((options) => streamObjects(chunks, options)),
      streamed((options) => ReadableStream.from(chunks).pipeThrough(new RecordStream("objects", options))),
      streamed((options) => streamFileObjects(path, options)),
      converted(path, {}),
    ];
    // Each range has a `maxRows` of its own.
    if (!chosen.maxRows) ways.push(inRanges(path));
    for (const way of ways) expect(await outcome(chosen, way)).toEqual(expected);
    // A call that throws returns no records.
    expect(await outcome(chosen, (options, records) => records.push(...parseObjects(bytes, options)))).toEqual(
      expected.error ? { ...expected, records: [] } : expected,
    );

    const counted = (count) => outcome(chosen, async (options, records) => records.push(await count(options)));
    const { records, skipped, error } = await counted((options) => parseRows(bytes, options).length);
    expect(await counted((options) => countRows(chunks, options))).toMatchObject({ records, skipped, error });
    expect(await counted((options) => countFileRows(path, options))).toMatchObject({ records, skipped, error });
  });
  await fc.assert(property, seeded(300));
});

test("the command", async () => {
  const property = fc.asyncProperty(tables, choices, async (table, chosen) => {
    const bytes = bytesOf(table);
    const expected = await outcome(
      chosen,
      streamed((options) => streamObjects(bytes, options)),
    );
    const { out, err, status } = runecut(flagsOf(chosen), bytes);
    expect(jsonLines(out)).toEqual(expected.records);
    expect(placesIn(err, "warning")).toEqual(expected.warnings.map(placeOf));
    expect(placesIn(err, "skipped")).toEqual(expected.skipped.map(placeOf));
    expect(status).toBe(expected.error === "usage" ? 2 : Number(expected.error !== undefined));
    if (!expected.error) expect(runecut(["count", ...flagsOf(chosen)], bytes).out).toBe(`${expected.records.length}\n`);
  });
  await fc.assert(property, seeded(20));
});

test("tables, Arrow and the command's Arrow", async () => {
  let runs = 0;
  const property = fc.asyncProperty(tables, choices, async (table, choice) => {
    const chosen = { ...choice, skipsErrors: true };
    const bytes = bytesOf(table);
    const path = write("input", bytes);
    const tabled = (read) => outcome(chosen, async (options, records) => records.push(...(await read(options))));
    const expected = await tabled((options) => recordsOf(parseColumns(bytes, options)));
    expect(await tabled(async (options) => recordsOf(await readFileColumns(path, options)))).toEqual(expected);
    const viaArrow = await tabled(async (options) => {
      const chunks = [];
      for await (const chunk of streamArrow(bytes, options)) chunks.push(chunk);
      return arrowRecords(chunks);
    });
    expect(viaArrow).toEqual(expected);
    if (runs++ % 10 !== 0 || expected.error) return;
    const { out } = shell(`runecut ${folder}/input ${flagsOf(chosen).join(" ")} --to arrow | base64`);
    expect(arrowRecords([Buffer.from(out, "base64")])).toEqual(expected.records);
  });
  await fc.assert(property, seeded(80));
});

test("several threads", async () => {
  const property = fc.asyncProperty(tables, choices, async (table, choice) => {
    const chosen = { ...choice, maxRows: undefined, skipsErrors: true };
    const path = write("large", bytesOf(table, 4));
    const digest = async (read) => JSON.stringify(await outcome(chosen, read));
    const expected = await digest(streamed((options) => streamFileObjects(path, options)));
    expect((await digest(converted(path, { threads: 3 }))) === expected).toBe(true);
  });
  await fc.assert(property, { ...seeded(4), endOnFailure: true });
});
