import { afterEach, expect, test, vi } from "vitest";

// The examples import the package by its name; here they get the source, on this run's engine.
vi.mock("runecut/lexer", () => import("../../src/lexer/index.js"));
afterEach(() => vi.restoreAllMocks());

async function outputOf(name) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import(`../../examples/${name}.mjs`);
  return log.mock.calls.flat();
}

test("the DHCP example reads its lease", async () => {
  expect(JSON.parse((await outputOf("dhcp-lease"))[0])).toEqual({
    leases: [{ interface: "eth0", address: "10.67.21.85", expires: "2023-11-03T11:27:26.000Z" }],
    errors: [],
  });
});

test("the interpreter finds that c is 6", async () => {
  expect(await outputOf("interpreter")).toEqual(["a = 1", "b = 2", "c = 6"]);
});

test("the SQL example gives kinds and values", async () => {
  expect((await outputOf("sql-lexer")).join(", ")).toBe(
    [
      'keyword "select", name "count", punctuation "(", operator "*", punctuation ")", punctuation ",", name "Ship To"',
      'keyword "from", name "orders", keyword "where", name "total", operator ">=", number 1500, keyword "and"',
      `name "note", operator "<>", string "it's late", keyword "limit", parameter "$1", punctuation ";"`,
    ].join(", "),
  );
});

test("the indentation example nests its blocks", async () => {
  expect(JSON.parse((await outputOf("indented-blocks"))[0])).toEqual([
    {
      head: "def total ( prices , tax )",
      body: ['"""Adds "all" prices."""', { head: "for price in prices", body: ["sum += price"] }, "return sum * tax"],
    },
    "print ( total )",
  ]);
});
