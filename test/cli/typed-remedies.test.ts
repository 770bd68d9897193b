// Each remedy of a typed error or warning is followed, as its words say, in the library and in the command.
import { expect, test } from "vitest";
import { streamObjects } from "../../src/index.js";
import { collect } from "../support/chunks.js";
import { workshop } from "./support.js";

const { runecut } = workshop();

const sample = (cell: string) => Array(1000).fill(cell);

/** The column's type, its cells, the options given at first, and what the remedy must name. */
const CASES = [
  ["number", ["1.5", "NA"], {}, /"NA" to.*nulls/],
  ["date", ["2024-01-01", "\\N"], {}, /"\\N" to.*nulls/],
  ["number", ['"NA"'], {}, /^(?!.*nulls)/],
  ["number", ['"1,5"'], {}, /decimal to ","/],
  ["number", ['"12,400"', "850"], {}, /decimal to "\."/],
  ["number", ["12.400", "850"], { delimiter: ";" }, /decimal to ","/],
  ["number", ["1.5", "1,5"], { delimiter: ";" }, /^(?!.*decimal)/],
  ["number", ["1.5"], { decimal: "," }, /decimal to "\."/],
  ["number", ["9007199254740993"], {}, /"string"|:string/],
  ["bigint", ["1", "1.5"], {}, /number"/],
  ["boolean", ["yes"], {}, /string"/],
  ["date", ["03/04/2025"], {}, /to "dmy" or "mdy",/],
  ["date", ["13/04/2025"], { dateOrder: "mdy" }, /to "dmy",/],
  ["date", ["31/31/2025"], { dateOrder: "mdy" }, /^(?!.*rder)/],
  ["date", ["2024-01-01 10:00:00.1234"], {}, /string"/],
  ["infer", ["2,3", "5"], { delimiter: "\t" }, /decimal to "\."/],
  ["infer", ["12,500"], { delimiter: ";" }, /decimal to ","/],
  ["infer", [...sample("1"), "2,3"], { delimiter: "\t" }, /decimal/],
  ["infer", [...sample("1"), "1,234"], { delimiter: ";" }, /decimal to ","/],
  ["infer", [...sample("1"), "$5"], {}, /number"/],
  ["infer", [...sample("1"), "1E2"], {}, /string"/],
  ["infer", [...sample("1"), "9007199254740993"], {}, /bigint"/],
  ["infer", [...sample("2024-01-01"), "5 Mar 2024"], {}, /date"/],
].map(([type, cells, options, names]) => ({ type, last: cells.at(-1), cells, options, names }));

/** Every way to follow a remedy, as changes to the options. */
function waysOf(remedy: string) {
  const ways = [];
  const [, option, choices = ""] =
    /set (?:--)?(decimal|date-?order) to (.*?)(?:, or (?:set|add)|$)/i.exec(remedy) ?? [];
  const [, type] = /(?:type of "x" to "|"x:)(\w+)"/.exec(remedy) ?? [];
  const [, marker] = /add "(.*?)" to (?:the nulls option|--nulls)/.exec(remedy) ?? [];
  for (const [, value, andRetype] of choices.matchAll(/"([.,]|[dmy]{3})"( and)?/g)) {
    ways.push({ [option === "decimal" ? option : "dateOrder"]: value, ...(andRetype && { type }) });
  }
  if (marker) ways.push({ nulls: [marker] });
  if (type && !/" and /.test(remedy)) ways.push({ type });
  return ways;
}

async function inLibrary(input: string, { type, ...options }) {
  const remedies = [];
  const note = ({ remedy }) => remedies.push(remedy);
  await collect(
    streamObjects(input, { dialect: "csv", ...options, types: { x: type }, onError: note, onWarning: note }),
  );
  return remedies.join("\n");
}

function inCommand(input: string, { type, dateOrder, ...options }) {
  const all = { dialect: "csv", ...options, "date-order": dateOrder, types: `x:${type}` };
  const flags = Object.entries(all).flatMap(([name, value]) => (value ? [`--${name}=${value}`] : []));
  const { err } = runecut(flags, input);
  return err.replaceAll("\n", " ").replace(/^.*?(?=\b(?:set|add) )/, "");
}

for (const read of [inLibrary, inCommand]) {
  test.each(CASES)(`${read.name}: $type with $last and $options`, async ({ type, cells, options, names }) => {
    const input = ["x", ...cells].map((cell) => `${cell}${options.delimiter ?? ","}y\n`).join("");
    const remedy = await read(input, { ...options, type });
    expect(remedy).toMatch(names);
    const ways = waysOf(remedy);
    expect(ways).not.toEqual([]);
    for (const way of ways) expect([way, await read(input, { ...options, type, ...way })]).toEqual([way, ""]);
  });
}
