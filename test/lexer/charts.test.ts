import { expect, test } from "vitest";
import { chart } from "../../src/lexer/index.js";
import { bytes, cut } from "./support.js";

const { atLeastOne, optional, parallel, step } = chart;
const digit = /\d/;
const digitsThenLetters = step(atLeastOne(digit), optional(/\p{L}/u));
const either = parallel(optional(digit), optional(/[\d\p{L}]/u));

test.each([
  ["12ab", digitsThenLetters, undefined, 4],
  ["ab", digitsThenLetters, "invalid character 'a'", 0],
  ["", digitsThenLetters, "invalid character <end of file>", 0],
  ["12a3", digitsThenLetters, "unhandled character '3'", 3],
  ["12", step(chart.require(digit), optional(digit)), undefined, 2],
  ["12a3", either, undefined, 4],
  ["12!", either, "unhandled character '!'", 2],
])("runs a chart of the table on %j", (input, machine, problem, offset) => {
  const runner = new chart.Runner(machine);
  for (const char of input) runner.feed(char.codePointAt(0));
  expect(runner.end()).toBe(problem === undefined);
  for (const result of [runner, chart.run(machine, input), chart.run(machine, cut(bytes(input), 1))]) {
    expect([result.error?.problem, result.offset]).toEqual([problem, offset]);
    expect(result.error?.index).toBe(problem && offset);
  }
});

test("finishes early, bypassing parents and later parallel states", () => {
  const exits = [];
  const exit = (name) => chart.onExit(() => exits.push(name));
  const machine = step(
    parallel(
      step(optional("a"), exit("inner")),
      (char) => (char === 97 ? () => chart.finished : undefined),
      exit("late"),
    ),
    exit("outer"),
  );
  expect(chart.run(machine, "ab")).toMatchObject({ status: "finished", offset: 1, error: undefined, remaining: "b" });
  expect(exits).toEqual(["late", "inner"]);
});

test("fails if a state is still live after the end, unless the end is not sent", () => {
  const endless = chart.self((self) => self);
  expect(chart.run(endless, "ab").error.code).toBe("unexpected-end");
  expect(chart.run(endless, "ab", { end: false })).toMatchObject({
    status: "running",
    state: endless,
    error: undefined,
  });
});

test("names the state and shows what remains", () => {
  const { error, remaining } = chart.run(
    chart.named("a number", step(optional("-"), atLeastOne(digit))),
    `-${"x".repeat(40)}`,
  );
  expect([error.problem, remaining]).toEqual(["invalid character 'x' in a number", "x".repeat(26)]);
});

test("keeps the place over a long feed, and absorbs input after a stop", () => {
  const runner = new chart.Runner(optional("😀\r\n"));
  expect(runner.feed("😀\r\n".repeat(1000))).toBe(true);
  expect([runner.feed("😀!😀"), runner.feed("😀"), runner.offset]).toEqual([false, false, 3001]);
  expect(runner.error).toMatchObject({ index: 4002, line: 1001, column: 2 });
});

test("nests, up to the limit", () => {
  const close = (char) => (char === 41 ? chart.unhandled : chart.invalid(char));
  const group = (char) =>
    char === 40
      ? step(
          chart.lazy(() => group),
          close,
        )
      : undefined;
  expect(chart.run(group, `${"(".repeat(400)}${")".repeat(400)}`).error).toBeUndefined();
  expect(chart.run(group, "(()").error.code).toBe("unexpected-end");
  expect(chart.run(group, "(".repeat(100_000)).error.code).toBe("too-deep");
  const circular = chart.lazy(() => circular);
  expect(chart.run(circular, "a").error.code).toBe("too-deep");
});

test("does not count a named loop as nesting", () => {
  const item = () => chart.named("an item", (char) => (char === 97 ? chart.lazy(item) : undefined));
  expect(chart.run(item(), "a".repeat(5000))).toMatchObject({ offset: 5000, error: undefined });
});
