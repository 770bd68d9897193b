// The dates that inference reads. The kernel has a short cut for the commonest.
import { Notation } from "../../../engine/columns-layout.js";

/** Only zeros may follow the milliseconds, since a `Date` has no room for more. */
const DATE =
  /^ *(\d+)([-./])(\d\d?)\2(\d+)(?:[T ]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,3})0{0,9})?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)? *$/;
const ISO = /\d{4}-\d\d-\d\d(?![T ]\d:)/;

/** Milliseconds since 1970, or NaN. A time without a zone is taken as UTC. */
export function readDate(text: string, notation: number): number {
  const [
    ,
    first = "",
    ,
    second,
    third,
    hour = 0,
    minute = 0,
    seconds = 0,
    fraction = 0,
    sign,
    zone = 0,
    zoneMinute = 0,
  ] = DATE.exec(text) ?? [];
  const isYearFirst = first.length > 2;
  const [year, month, day] = isYearFirst
    ? [first, second, third]
    : notation & Notation.MonthFirst
      ? [third, first, second]
      : [third, second, first];
  const isWanted = notation & (isYearFirst ? Notation.YearFirst : Notation.DayFirst | Notation.MonthFirst);
  // `Date.UTC` would take the years before 100 for 19xx.
  const date = new Date(0);
  date.setUTCFullYear(+year, +month - 1, +day);
  if (year?.length !== 4 || day.length > 2 || date.getUTCMonth() !== +month - 1 || !(isWanted || ISO.test(text)))
    return NaN;
  const east = (sign === "-" ? -1 : 1) * (60 * +zone + +zoneMinute);
  return date.setUTCHours(+hour, +minute - east, +seconds, +`0.${fraction}e3`);
}
