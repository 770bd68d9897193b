// `%e`, `%f` and `%g`, rounded from the float's exact value with ties to even. `toFixed` does neither for all floats.
import {
  denominatorOf,
  exactOf,
  numeratorOf,
  plainNotation,
  scientificNotation,
  shortestDigits,
} from "../values/numbers.js";

/** `size` times 10 to the `power`, as the digits of the nearest integer. */
function scaledDigits(size: number, power: number): string {
  const exact = exactOf(size);
  const scale = 10n ** BigInt(Math.abs(power));
  const top = numeratorOf(exact) * (power > 0 ? scale : 1n);
  const bottom = denominatorOf(exact) * (power > 0 ? 1n : scale);
  const [quotient, twiceRest] = [top / bottom, 2n * (top % bottom)];
  const roundsUp = twiceRest > bottom || (twiceRest === bottom && quotient % 2n === 1n);
  return String(roundsUp ? quotient + 1n : quotient);
}

function significantDigits(size: number, count: number): [digits: string, exponent: number] {
  if (size === 0) return ["0".repeat(count), 0];
  // With this many digits nothing is rounded up to the next power of ten.
  const exponent = Number(size.toExponential(40).split("e")[1]);
  const digits = scaledDigits(size, count - 1 - exponent);
  return digits.length > count ? [digits.slice(0, count), exponent + 1] : [digits, exponent];
}

function general(size: number, precision: number | undefined, keepsZeros: boolean): string {
  const isShortest = precision === undefined;
  const count = isShortest ? 6 : Math.max(precision, 1);
  const [all, exponent] = isShortest ? shortestDigits(size) : significantDigits(size, count);
  const digits = keepsZeros ? all.padEnd(count, "0") : all.replace(/(?!^)0+$/, "");
  const isScientific = exponent < -4 || exponent >= count;
  return isScientific ? scientificNotation(digits, exponent) : plainNotation(digits, exponent);
}

function fixed(size: number, decimals: number): string {
  const digits = scaledDigits(size, decimals).padStart(decimals + 1, "0");
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** Writes a finite float that is not negative. `isAlternate` is the `#` flag. */
export function formatSize(size: number, verb: string, precision: number | undefined, isAlternate: boolean): string {
  const writers: Record<string, () => string> = {
    e: () => scientificNotation(...significantDigits(size, (precision ?? 6) + 1)),
    f: () => fixed(size, precision ?? 6),
    g: () => general(size, precision, isAlternate),
  };
  const text = writers[verb.toLowerCase()]();
  const withPoint = isAlternate && !text.includes(".") ? text.replace(/(?=e)|$/, ".") : text;
  return verb === verb.toUpperCase() ? withPoint.toUpperCase() : withPoint;
}
