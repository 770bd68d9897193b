import { perform } from "../fibers/pending.js";
import { command, type Definitions, producer, pure } from "../run/builtin.js";
import { changeDirectory } from "../run/process-state.js";
import { options, rest } from "../run/signature.js";
import {
  add,
  compareNumbers,
  divide,
  divisionByZero,
  multiply,
  negate,
  subtract,
  unifyNumbers,
} from "../values/arithmetic.js";
import { asInteger, asNumber, orNil } from "../values/convert.js";
import { arityMismatch, badValue, outOfRange } from "../values/errors.js";
import { exactOf, Float, floatOf, type Integer, integer, isInteger, type Num } from "../values/numbers.js";
import { repr } from "../values/repr.js";

const NUMBERS = rest(asNumber);

export function exactInteger(n: Num): Integer {
  if (!isInteger(n)) throw badValue("argument", "exact integer", repr(n));
  return n;
}

const isInfinite = (n: Num): boolean => n instanceof Float && Math.abs(n.value) === Infinity;

const sum = (terms: Num[]): Num => unifyNumbers(terms).reduce(add, 0);

function difference(terms: Num[]): Num {
  if (terms.length === 0) throw arityMismatch("arguments", 1, Infinity, 0);
  return terms.length === 1 ? negate(terms[0]) : unifyNumbers(terms).reduce(subtract);
}

function product(factors: Num[]): Num {
  return factors.includes(0) && !factors.some(isInfinite) ? 0 : unifyNumbers(factors).reduce(multiply, 1);
}

function quotient(numbers: Num[]): Num {
  if (numbers.includes(0, 1)) throw divisionByZero();
  if (numbers[0] === 0) return 0;
  return numbers.length === 1 ? divide(1, numbers[0]) : unifyNumbers(numbers).reduce(divide);
}

function remainder(dividend: Num, divisor: Num): Integer {
  const a = exactInteger(dividend);
  const b = exactInteger(divisor);
  if (b === 0) throw divisionByZero();
  return typeof a === "number" && typeof b === "number" ? (a % b) + 0 : integer(BigInt(a) % BigInt(b));
}

function* range(bounds: Num[], given: Num | null): Iterable<Num> {
  if (bounds.length < 1 || bounds.length > 2) throw arityMismatch("arguments", 1, 2, bounds.length);
  const [start, end, chosen] = unifyNumbers([
    ...(bounds.length === 1 ? [0] : []),
    ...bounds,
    ...(given === null ? [] : [given]),
  ]);
  const direction = compareNumbers(start, end) <= 0 ? 1 : -1;
  const step = chosen ?? direction;
  if (compareNumbers(step, 0) * direction <= 0)
    throw badValue("step", direction > 0 ? "positive" : "negative", String(step));
  for (let n = start; compareNumbers(end, n) === direction; ) {
    yield n;
    const next = add(n, step);
    // A float can be too large for the step to change it.
    if (next instanceof Float && next.equals(n)) return;
    n = next;
  }
}

function digitsInBase(base: number, numbers: Num[]): string[] {
  if (base < 2 || base > 36) throw outOfRange("base", 2, 36, base);
  return numbers.map((n) => {
    const whole = n instanceof Float && Number.isInteger(n.value) ? BigInt(n.value) : n;
    if (!isInteger(whole)) throw badValue("number", "integer", repr(n));
    return whole.toString(base);
  });
}

export const numbers: Definitions = {
  num: pure([asNumber], (n) => n),
  "inexact-num": pure([asNumber], (n) => new Float(floatOf(n))),
  "exact-num": pure([asNumber], (n) => {
    if (!(n instanceof Float)) return n;
    if (!Number.isFinite(n.value)) throw badValue("argument here", "finite float", String(n));
    return exactOf(n.value);
  }),
  "+": { ...pure([NUMBERS], sum), ofTwoIntegers: add },
  "-": { ...pure([NUMBERS], difference), ofTwoIntegers: subtract },
  "*": { ...pure([NUMBERS], product), ofTwoIntegers: multiply },
  "/": command([NUMBERS], (frame, terms) =>
    terms.length > 0 ? frame.put(quotient(terms)) : perform(changeDirectory(frame, "/")),
  ),
  "%": { ...pure([asNumber, asNumber], remainder), ofTwoIntegers: remainder },
  range: producer([NUMBERS, options({ step: [orNil(asNumber), null] })], (bounds, { step }) => range(bounds, step)),
  base: producer([asInteger, NUMBERS], digitsInBase),
};
