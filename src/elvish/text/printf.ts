// Go's `Sprintf`, as Elvish applies it to values. Mistakes go into the text.
import { asFloat, asMachineInteger } from "../values/convert.js";
import { messageOf } from "../values/errors.js";
import { hasMinusSign, type Integer } from "../values/numbers.js";
import { isTrue } from "../values/operations.js";
import { repr, toText } from "../values/repr.js";
import type { Value } from "../values/value.js";
import { formatSize } from "./float-format.js";

interface Directive {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly verb: string;
}

const DIRECTIVE = /%([-+# 0]*)(?:\[([^\]]*)\])?(\*|\d*)(?:\.(\*|\d*))?(?:\[([^\]]*)\])?(.?)/gsu;
const GREATEST_WIDTH = 1_000_000;
const INTEGER_VERBS = new Map([
  ["b", { base: 2, prefix: "0b" }],
  ["o", { base: 8, prefix: "0" }],
  ["O", { base: 8, prefix: "" }],
  ["d", { base: 10, prefix: "" }],
  ["x", { base: 16, prefix: "0x" }],
  ["X", { base: 16, prefix: "0x" }],
]);

const padsWithZeros = ({ flags }: Directive): boolean => flags.includes("0") && !flags.includes("-");

function padded(text: string, { flags, width }: Directive, filler = " "): string {
  if (width === 0) return text;
  const padding = filler.repeat(Math.max(0, width - [...text].length));
  return flags.includes("-") ? text + padding : padding + text;
}

function signOf(isNegative: boolean, { flags }: Directive): string {
  return isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function formatText(text: string, directive: Directive, precision = directive.precision): string {
  const cut = precision === undefined ? text : [...text].slice(0, precision).join("");
  return padded(cut, directive, padsWithZeros(directive) ? "0" : " ");
}

function formatInteger(n: Integer, directive: Directive, base: number, prefix: string): string {
  const { flags, width, precision, verb } = directive;
  if (precision === 0 && n === 0) return padded("", directive);
  const sign = signOf(n < 0, directive);
  const leastDigits = precision ?? (padsWithZeros(directive) ? width - sign.length : 0);
  const digits = (n < 0 ? -n : n).toString(base).padStart(leastDigits, "0");
  const showsPrefix = flags.includes("#") && !(prefix === "0" && digits.startsWith("0"));
  const text = sign + (verb === "O" ? "0o" : showsPrefix ? prefix : "") + digits;
  return padded(verb === "X" ? text.toUpperCase() : text, directive);
}

function characterOf(n: Integer): string {
  const isValid = n >= 0 && n <= 0x10ffff && !(n >= 0xd800 && n <= 0xdfff);
  return isValid ? String.fromCodePoint(Number(n)) : "\ufffd";
}

function formatCodePoint(n: Integer, directive: Directive): string {
  const digits = BigInt.asUintN(64, BigInt(n)).toString(16).toUpperCase();
  const char = characterOf(n);
  const showsChar = directive.flags.includes("#") && /[^\p{C}\p{Z}\ufffd]| /u.test(char);
  return padded(
    `U+${digits.padStart(Math.max(4, directive.precision ?? 0), "0")}${showsChar ? ` '${char}'` : ""}`,
    directive,
  );
}

function formatFloat(float: number, directive: Directive): string {
  const sign = signOf(hasMinusSign(float), directive);
  if (Number.isNaN(float)) return padded(`${sign}NaN`, directive);
  if (!Number.isFinite(float)) return padded(`${sign || "+"}Inf`, directive);
  const digits = formatSize(Math.abs(float), directive.verb, directive.precision, directive.flags.includes("#"));
  return padded(sign + digits.padStart(padsWithZeros(directive) ? directive.width - sign.length : 0, "0"), directive);
}

function formatValue(value: Value, directive: Directive): string {
  const { verb, flags } = directive;
  if (verb === "q" || (verb === "v" && flags.includes("#"))) return formatText(repr(value), directive);
  if (verb === "s" || verb === "v") return formatText(toText(value), directive);
  if (verb === "t") return formatText(String(isTrue(value)), directive, Infinity);
  if (verb === "c") return formatText(characterOf(asMachineInteger(value)), directive, Infinity);
  if (verb === "U") return formatCodePoint(asMachineInteger(value), directive);
  if ("eEfFgG".includes(verb)) return formatFloat(asFloat(value), directive);
  const notation = INTEGER_VERBS.get(verb);
  if (!notation) throw new Error("unsupported formatting verb");
  return formatInteger(asMachineInteger(value), directive, notation.base, notation.prefix);
}

const sizeOf = (digits?: string): number | undefined => (Number(digits) <= GREATEST_WIDTH ? Number(digits) : undefined);

class Formatter {
  private next = 0;
  private isReordered = false;

  constructor(private readonly values: readonly Value[]) {}

  /** Takes the groups of `DIRECTIVE`. */
  expand({ 1: flags, 2: earlyIndex, 3: width, 4: precision, 5: lateIndex, 6: verb }: RegExpExecArray): string {
    const isIndexGood = this.moveTo(lateIndex ?? earlyIndex);
    const mistakes = this.refuseSize(width, "%!(BADWIDTH)") + this.refuseSize(precision, "%!(BADPREC)");
    if (verb === "") return `${mistakes}%!(NOVERB)`;
    if (verb === "%") return `${mistakes}%`;
    if (!isIndexGood) return `${mistakes}%!${verb}(BADINDEX)`;
    if (this.next >= this.values.length) return `${mistakes}%!${verb}(MISSING)`;
    const directive = { flags, width: sizeOf(width) ?? 0, precision: sizeOf(precision), verb };
    try {
      return mistakes + formatValue(this.values[this.next++], directive);
    } catch (error) {
      return `${mistakes}%!${verb}(${messageOf(error)})`;
    }
  }

  extra(): string {
    if (this.isReordered || this.next >= this.values.length) return "";
    const unused = this.values.slice(this.next).map((value) => `eval.formatter=${toText(value)}`);
    return `%!(EXTRA ${unused.join(", ")})`;
  }

  private moveTo(index: string | undefined): boolean {
    if (index === undefined) return true;
    this.isReordered = true;
    const isGood = /^\d+$/.test(index) && Number(index) >= 1 && Number(index) <= this.values.length;
    if (isGood) this.next = Number(index) - 1;
    return isGood;
  }

  /** A `*` uses up an argument, which Elvish never takes for a size. */
  private refuseSize(size: string | undefined, mistake: string): string {
    if (size === "*") this.next++;
    return size === "*" || Number(size) > GREATEST_WIDTH ? mistake : "";
  }
}

// A loop mostly prints by one format.
let lastFormat = "";
let lastDirectives: RegExpExecArray[] = [];

export function sprintf(format: string, values: readonly Value[]): string {
  if (format !== lastFormat) [lastFormat, lastDirectives] = [format, [...format.matchAll(DIRECTIVE)]];
  const formatter = new Formatter(values);
  let text = "";
  let end = 0;
  for (const match of lastDirectives) {
    text += format.slice(end, match.index) + formatter.expand(match);
    end = match.index + match[0].length;
  }
  return text + format.slice(end) + formatter.extra();
}
