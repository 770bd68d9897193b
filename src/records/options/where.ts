// The shape of the `where` option.
import { checkOptions, isListOf, isObject, isOfClass, type OptionRule, optionError } from "../../errors/options.js";

/** Conditions on one cell, all of which must hold. */
export interface CellConditions {
  /** A test that the cell must fail. */
  readonly not?: CellTest;
  /** Tests that the cell must all pass, for a condition that is wanted twice. */
  readonly all?: readonly CellTest[];
  readonly contains?: string;
  readonly startsWith?: string;
  readonly endsWith?: string;
  /** A string is the source of a regular expression. */
  readonly matches?: RegExp | string;
  readonly gt?: number | Date;
  readonly gte?: number | Date;
  readonly lt?: number | Date;
  readonly lte?: number | Date;
}

/** A string that the cell must equal, a list of which it must equal one, or conditions. */
export type CellTest = string | readonly string[] | CellConditions;

/** A test for each column that it names. */
export type Where = Readonly<Record<string, CellTest | undefined>>;

const isString = (value: unknown): boolean => typeof value === "string";

function checkTest(test: unknown, path: string): void {
  if (isString(test) || isListOf(test, isString)) return;
  if (!isObject(test) || isOfClass(test, "RegExp") || isOfClass(test, "Date")) {
    throw optionError(
      path,
      "a string, a list of strings, or conditions such as { gte: 400 } or { matches: /x/ }",
      test,
    );
  }
  const text: OptionRule = ["a string", isString];
  const bound: OptionRule = [
    "a number or a valid Date",
    (value) => (typeof value === "number" || isOfClass(value, "Date")) && !Number.isNaN(Number(value)),
  ];
  const rules: Record<keyof CellConditions, OptionRule> = {
    not: ["a test", () => true],
    all: ["a list of tests", Array.isArray],
    contains: text,
    startsWith: text,
    endsWith: text,
    matches: ["a regular expression", (value) => isString(value) || isOfClass(value, "RegExp")],
    gt: bound,
    gte: bound,
    lt: bound,
    lte: bound,
  };
  checkOptions(test, rules, `${path}.`);
  for (const [i, part] of ((test.all ?? []) as unknown[]).entries()) checkTest(part, `${path}.all[${i}]`);
  if (test.not !== undefined) checkTest(test.not, `${path}.not`);
}

/** @throws {TypeError} naming the wrong test. */
export function checkWhere(where: Where): void {
  for (const [name, test] of Object.entries(where)) if (test !== undefined) checkTest(test, `where.${name}`);
}
