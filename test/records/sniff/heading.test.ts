import { describe, expect, test } from "vitest";
import { parseObjects, parseRows, sniff } from "../../../src/index.js";
import { withWarnings } from "./warnings.js";

const TYPED = "item,kg,bin\npear,1,A\nfig,2,B\n";
const TEXT = "name,city\nAda,London\nBo,Paris\n";

describe("a title", () => {
  test.each([
    ["Stock\n", TYPED, "line 1"],
    ["Stock,,\n,,\n", TYPED, "lines 1 to 2"],
    ["Stock list\nSource: the shop\n\n", TYPED, "lines 1 to 3"],
    ["Stock, by item, in May\n", TYPED, "line 1"],
    ["# made by hand\n", TYPED, "line 1"],
    ["Goods,,Place,\n", "item,kg,bin,row\npear,1,A,2\n", "line 1"],
    ["People\n", TEXT, "line 1"],
    ["People,\n\n", TEXT, "lines 1 to 2"],
  ])("%j is skipped by objects, with a warning, and kept by rows", (title, body, which) => {
    const { records, warnings, codes } = withWarnings(parseObjects, title + body);
    expect(records).toEqual(parseObjects(body, { dialect: "csv" }));
    expect(codes).toEqual(["skipped-title"]);
    expect(warnings[0].message).toContain(`skipped ${which} `);
    expect(parseRows(title + body)).toEqual(parseRows(title + body, { dialect: "csv" }));
  });

  test("is not looked for under skipLines", () => {
    expect(parseObjects(`Stock\n${TYPED}`, { skipLines: 0 })[0].Stock).toBe("item");
  });
});

test.each([
  ["an unnamed index column", ",value\nx,abc\ny,1\nz,2\n"],
  ["empty names", "name,,\nAda,London,UK\nBo,Paris,FR\n"],
  ["a leading #", "#id,name\n1,a\n2,b\n"],
  ["years", "country,2023,2024\nPeru,1.5,2.5\n"],
])("a header may have %s", (_, input) => {
  const { records, codes } = withWarnings(parseObjects, input);
  expect(records).toEqual(parseObjects(input, { dialect: "csv" }));
  expect(codes).toEqual([]);
});

test("a first record that looks like data is warned of, unless header is given", () => {
  const input = "pear,1\nfig,2\n";
  expect(sniff(input).header).toBe(false);
  expect(withWarnings(parseObjects, input).codes).toEqual(["doubtful-header"]);
  expect(withWarnings(parseObjects, input, { header: true }).codes).toEqual([]);
});
