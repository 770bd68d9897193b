import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseColumns } from "../../../src/index.js";
import { cellsOf, fileOf } from "./tables.js";

const seeded = { seed: 4, numRuns: 60 };
const many = (arbitrary) => fc.array(arbitrary, { minLength: 400, maxLength: 400 });
const digits = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(..."0123456789"), minLength, maxLength, size: "max" });
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const sign = fc.constantFrom("", "", "-", "+");
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
/** Evenly spread over the floats that people's data has, where `fc.double` favours the extremes. */
const everyday = fc
  .noBias(fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: -75, max: 8 })))
  .map(([mantissa, exponent]) => Number(mantissa) * 2 ** exponent);

/** The point halfway between two floats, cut to `length` digits and moved by `nudge` in the last of them. */
function nearTie([mantissa, shift, length, nudge]) {
  const exact = `${(2n * mantissa + 1n) * 5n ** BigInt(shift)}`;
  const dropped = Math.max(0, exact.length - length);
  return `${BigInt(exact.slice(0, length)) + BigInt(nudge)}e${dropped - shift}`;
}

const numbers = {
  integers: joined(sign, digits(1, 24)),
  "short decimals": joined(sign, digits(0, 8), fc.constant("."), digits(1, 9)),
  "long decimals": joined(sign, digits(1, 18), fc.constant("."), digits(0, 24)),
  exponents: joined(
    sign,
    digits(1, 10),
    fc.constantFrom(".", ""),
    digits(0, 10),
    fc.constantFrom("e", "E"),
    sign,
    digits(1, 2),
  ),
  "floats of any size": finite.map(String),
  "floats as they are printed": everyday.map(String),
  "floats to 15 to 19 digits": fc
    .tuple(everyday, fc.integer({ min: 15, max: 19 }))
    .map(([value, length]) => value.toPrecision(length)),
  "near ties": fc
    .noBias(
      fc.tuple(
        fc.bigInt(2n ** 52n, 2n ** 53n - 1n),
        fc.integer({ min: 0, max: 60 }),
        fc.integer({ min: 16, max: 20 }),
        fc.integer({ min: -1, max: 1 }),
      ),
    )
    .map(nearTie),
};

const bitsOf = (values) => [...new BigUint64Array(Float64Array.from(values).buffer)];

function read(cells, options, delimiter = ",") {
  return parseColumns(fileOf(cells, delimiter), { dialect: "csv", delimiter, ...options }).column("x");
}

describe("numbers equal Number(), bit for bit", () => {
  test.each(Object.keys(numbers))("%s", (name) => {
    fc.assert(
      fc.property(many(numbers[name]), (texts) => {
        const wanted = bitsOf(texts.map(Number));
        const types = { x: "number" };
        expect(bitsOf(read(texts, { types }).values)).toEqual(wanted);
        const withCommas = texts.map((text) => text.replace(".", ","));
        expect(bitsOf(read(withCommas, { types, decimal: "," }, ";").values)).toEqual(wanted);
      }),
      { ...seeded, numRuns: 25 },
    );
  });

  test("at the edges", () => {
    const texts = "0 -0 -0.0 0e999 5e-324 2e-324 1.7976931348623157e308 9007199254740993 1e22 1e23 .5 5. -.5".split(
      " ",
    );
    texts.push(
      "999999999999999",
      "9999999999999999",
      "99999999999999.9",
      "2.2250738585072011e-308",
      `0.${"0".repeat(400)}1e401`,
    );
    expect(bitsOf(read(texts, { types: { x: "number" } }).values)).toEqual(bitsOf(texts.map(Number)));
  });
});

test("a cell without groups is a number exactly when it is a decimal literal", () => {
  const literal = /^ *[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)? *$/i;
  const cell = fc
    .string({ unit: fc.constantFrom(..."00119.-+e x/:°"), minLength: 1, maxLength: 6 })
    .filter((text) => text.trim() && !/\d[ .]\d{3}/.test(text));
  fc.assert(
    fc.property(many(cell), (texts) => {
      const column = read(texts, { types: { x: "number" }, onError() {} });
      expect(cellsOf(column)).toEqual(texts.filter((text) => literal.test(text)).map(Number));
    }),
    seeded,
  );
});

test("an inferred number prints with the digits that were written", () => {
  const significant = (text) => text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  fc.assert(
    fc.property(fc.oneof(...Object.values(numbers)), (text) => {
      const value = read([text]).get(0);
      if (typeof value === "number") {
        const written = significant(text);
        expect([`${value}`, value.toPrecision(written.length || 1)].map(significant)).toContain(written);
      } else {
        expect(`${value}`).toBe(text);
      }
    }),
    { ...seeded, numRuns: 3000 },
  );
});

test("dates equal Date.parse(), read as UTC", () => {
  const instant = fc.noBias(fc.date({ min: new Date("0000-01-02"), max: new Date("9999-12-30"), noInvalidDate: true }));
  const zoned = fc
    .tuple(instant, fc.constantFrom(10, 16, 19, 23), fc.constantFrom("", "Z", "+05:30", "-11:00"))
    .map(([date, length, zone]) => date.toISOString().slice(0, length) + (length > 10 ? zone : ""));
  fc.assert(
    fc.property(many(zoned), (texts) => {
      const wanted = texts.map((text) => Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text));
      expect([...read(texts).values]).toEqual(wanted);
    }),
    { ...seeded, numRuns: 20 },
  );
});

test("only days that the calendar has are dates", () => {
  const two = (value) => `${value}`.padStart(2, "0");
  const texts = [1900, 2000, 2023, 2024].flatMap((year) =>
    Array.from({ length: 14 * 33 }, (_, i) => `${year}-${two(i % 14)}-${two(Math.floor(i / 14))}`),
  );
  const real = texts.filter((text) => new Date(text).toJSON()?.startsWith(text));
  expect(real).toHaveLength(2 * 365 + 2 * 366);
  expect(cellsOf(read(texts, { types: { x: "date" }, onError() {} }))).toEqual(real.map((text) => new Date(text)));
});

test("the kernel's short cut for times agrees with the general reader, on near misses too", () => {
  const damage = fc.array(fc.tuple(fc.nat(23), fc.constantFrom(..."0123569:-. TZ+")), { maxLength: 2 });
  const time = fc
    .tuple(fc.constantFrom(10, 16, 19, 21, 23), fc.constantFrom("", "Z"), damage)
    .map(([length, zone, changes]) => {
      const characters = [..."2024-02-29T23:59:59.125".slice(0, length), ...zone];
      for (const [at, character] of changes) characters[at % characters.length] = character;
      return characters.join("");
    });
  const dates = (texts) => cellsOf(read(texts, { types: { x: "date" }, onError() {} }));
  fc.assert(
    fc.property(fc.array(time, { minLength: 50 }), (list) => {
      const texts = ["2024-02-29T23:59:59.125Z", ...list];
      // A space in front sends a cell the general way.
      expect(dates(texts)).toEqual(dates(texts.map((text) => ` ${text}`)));
      expect(dates(texts)[0]).toEqual(new Date(texts[0]));
    }),
    { seed: 7, numRuns: 60 },
  );
});
