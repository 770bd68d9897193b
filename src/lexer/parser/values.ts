// Converters from a token's text to a value, for `TokenStream.expectValue`. Each throws a `RangeError` whose
// message says what was expected.
import { decodeEscape, ESCAPE, wantedInPlaceOf } from "../escapes.js";

const INT64_LIMIT = 2n ** 63n;
const ESCAPE_OR_MARK = /* @__PURE__ */ new RegExp(`${ESCAPE.source}|["'\\n]`, "gs");
const ISO_TIME = /^(?:(\d{4})-(\d\d)-(\d\d))?(?:(?:^|[T ])(\d\d):(\d\d)(?::(\d\d)(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** The integer that `text` spells in base 10, if it lies from `least` to just under `limit`. */
export function integerIn(text: string, least: bigint, limit: bigint): bigint {
  // The length is checked first, because making a BigInt of a huge text is slow.
  const isShort = /^[+-]?\d+$/.test(text) && text.replace(/^[+-]?0*/, "").length <= 20;
  if (isShort && BigInt(text) >= least && BigInt(text) < limit) return BigInt(text);
  throw new RangeError(`expected a whole number from ${least} to ${limit - 1n}`);
}

/** A signed 64-bit integer, in base 10. */
export function toInteger(text: string): bigint {
  return integerIn(text, -INT64_LIMIT, INT64_LIMIT);
}

/** A finite decimal number, with an optional fraction and exponent. */
export function toNumber(text: string): number {
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new RangeError("expected a decimal number below 1.8e308");
}

/**
 * The value of a quoted string, or the text itself if it does not start with a quote mark. Between `"` or `'`
 * the escapes are Go's, and either mark may be escaped; between backquotes there are none.
 */
export function toText(text: string): string {
  const quote = text[0];
  if (quote !== '"' && quote !== "'" && quote !== "`") return text;
  const inside = text.slice(1, -1);
  if (text.length < 2 || !text.endsWith(quote) || (quote === "`" && inside.includes(quote))) {
    throw new RangeError(`expected one ${quote} at each end`);
  }
  if (quote === "`") return inside.replaceAll("\r", "");
  return inside.replace(ESCAPE_OR_MARK, (found) => {
    if (found === quote || found === "\n") throw new RangeError("expected quote marks and line feeds to be escaped");
    const decoded = found[0] === "\\" ? decodeEscape(found) : found;
    if (decoded === undefined) throw new RangeError(`expected ${wantedInPlaceOf(found)}`);
    return decoded;
  });
}

function isoTime(text: string): number {
  const match = text === "" || /^[T ]/.test(text) ? null : ISO_TIME.exec(text);
  if (!match) return Number.NaN;
  const [
    ,
    year = "1970",
    month = "01",
    day = "01",
    hour = "00",
    minute = "00",
    second = "00",
    fraction = "",
    zone = "Z",
  ] = match;
  const date = `${year}-${month}-${day}`;
  // Date.parse would roll 30 February over into March.
  if (new Date(date).getUTCDate() !== Number(day)) return Number.NaN;
  return Date.parse(`${date}T${hour}:${minute}:${second}${fraction}${zone}`);
}

/**
 * A time, as whole Unix seconds or in ISO 8601: a date, a time of day (on 1 January 1970), or both. Without an
 * offset it is UTC.
 */
export function toDate(text: string): Date {
  const date = new Date(/^-?\d+$/.test(text) ? Number(text) * 1000 : isoTime(text));
  if (Number.isNaN(date.getTime())) throw new RangeError("expected Unix seconds, or a time like 2023-11-03T11:27:26Z");
  return date;
}
