// Each remedy that is not about types is followed, in the library and in the command, and must end its complaint.
import { expect, test } from "vitest";
import { parseObjects } from "../../src/index.js";
import { waysOf } from "../support/remedies.js";
import { jsonLines, workshop } from "./support.js";

const { runecut } = workshop();

const latin1 = (text: string) => Buffer.from(text, "latin1");
const ACCESS = '10.0.0.1 - - [01/Mar/2025:10:00:00 +0000] "GET / HTTP/1.1" 200 5\n';
const SYSLOG = "Mar  1 10:00:00 web cron[7]: started\n";

/** The code, the input, the options at first, and the choices of a user where the remedy names only an option. */
const CASES = [
  ["skipped-title", "Report\na;b\n1;2\n3;4\n", {}, [{ skipLines: 1 }]],
  ["doubtful-header", "pear,1\nfig,2\n"],
  ["skipped-blank-row", "Report\na;b\n1;2\n;\n3;4\n"],
  ["repeated-header", "a\tb\n1\t2\na\tb\n3\t4\n"],
  ["short-header", "a|b\nx|1|2\ny|3|4\n"],
  ["skipped-comment", "# one\n# two\na,b\n1,2\n# three\n"],
  ["skipped-trailer", "a,b\r\n1,2\r\n3,4\r\n-- end --\r\n\r\n2 rows\r\n"],
  ["total-row", "a,b\n1,2\nTotal,2\n"],
  ["joined-rows", 'a,b,c\n1,"x,2\n3,y",4\n'],
  ["uneven-row", "a,b\n1,2\n3,4,5\n6,7\n"],
  ["uneven-row", "a,b\n1,2\n3,4\nbye\n", {}, [{ skipFooter: 1 }]],
  ["uneven-row", "a,b\n1,2\n3,4,5\n6,7\n", { strict: true }],
  ["uneven-row", "a,b,c\n1,x\\\ny,2\n", { dialect: "csv" }],
  ["uneven-row", "a,b\n1,x\\\ny\n", { dialect: "csv" }],
  ["unclosed-quote", 'a,b\n1,"x\n2,y\n'],
  ["unexpected-quote", 'a,b\n1,5" nail\n', { strict: true }],
  ["too-large", "a,b\n1,a long cell\n", { maxRecordSize: 8 }, [{ maxRecordSize: 80 }]],
  ["json", '{"a":1}\n{"a":2}\n'],
  ["skipped-padding", "a,b\n1,2\x1a", {}, [{ dialect: "csv" }]],
  ["guessed-encoding", latin1("a,b\n1,café\n"), {}, [{ encoding: "latin1" }]],
  ["bad-encoding", latin1("a,b\n1,café\n"), { encoding: "utf-8" }, [{ encoding: "latin1" }]],
  ["unmatched-line", "a=1\nmore\n", { pattern: "%{k}=%{v}" }],
  ["unmatched-line", `banner\n${SYSLOG}`, { dialect: "syslog" }, [{ skipLines: 1 }]],
  ["unmatched-line", `${ACCESS.repeat(4)}restarting\n`, {}, [{ dialect: "clf" }]],
  ["uncompared-cells", "a,b\n1,2\nNA,3\n", { where: { a: { gt: 0 } } }, [{ nulls: ["NA"] }]],
].map(([code, input, options = {}, choices = []]) => ({ code, input, options, choices }));

const flagOf = (name: string) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function flagsOf(options) {
  return Object.entries(options).flatMap(([name, value]) => {
    if (name === "where") return ["--where=a>0"];
    if (name === "strict" && !value) return [];
    if (value === null || value === false) return [`--no-${name}`];
    return [value === true ? flagOf(name) : `${flagOf(name)}=${value}`];
  });
}

function inLibrary(input, options) {
  const problems = [];
  try {
    return { problems, records: parseObjects(input, { ...options, onWarning: (warning) => problems.push(warning) }) };
  } catch (error) {
    return { problems: [...problems, error], error };
  }
}

test.each(CASES)("$code in $input with $options", ({ code, input, options, choices }) => {
  const { problem, remedy } = inLibrary(input, options).problems.find((each) => each.code === code);
  const said = runecut(flagsOf(options), input).err;
  const ways = [...waysOf(remedy), ...choices];
  expect(ways).not.toEqual([]);
  expect(waysOf(said)).toEqual(expect.arrayContaining(waysOf(remedy)));
  for (const name of choices.flatMap(Object.keys)) {
    expect(remedy).toContain(name);
    expect(said).toContain(flagOf(name));
  }

  for (const way of ways) {
    const { problems, records, error } = inLibrary(input, { ...options, ...way });
    const { out, status } = runecut(flagsOf({ ...options, ...way }), input);
    if (way.strict) {
      expect([error.code, status]).toEqual([code, 1]);
      continue;
    }
    // Without `strict`, an uneven row is still warned of.
    if (way.strict === undefined) expect(problems.map((each) => each.problem)).not.toContain(problem);
    expect([way, error, status]).toEqual([way, undefined, 0]);
    expect(jsonLines(out)).toEqual(way.header === false ? records.map(Object.values) : records);
  }
});

test.each([
  ["text-after-quote", 'a,b\n1,"x "y" z"\n', 'a,b\n1,"x ""y"" z"\n', /double each quote/],
  ["unclosed-quote", 'a,b\n1,"x\n', 'a,b\n1,"x"\n', /add the closing mark/],
  ["uneven-row", "a,b\n1,x,y\n2,z\n", 'a,b\n1,"x,y"\n2,z\n', /in quotes/],
  ["uneven-row", "a,b\n1\n2,z\n", "a,b\n1,\n2,z\n", /add the missing fields/],
])("%s ends once the input is mended as it says", (code, input, mended, words) => {
  expect(inLibrary(input, {}).problems).toMatchObject([{ code, remedy: expect.stringMatching(words) }]);
  expect(inLibrary(mended, {}).problems).toEqual([]);
  expect(runecut([], mended).err).toBe("");
});
