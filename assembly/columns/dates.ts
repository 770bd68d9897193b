// Dates and times -> milliseconds since 1970. A time without a zone is taken as UTC.
import { Kind, Notation } from "../../src/engine/columns-layout";
import { COLON, COMMA, LETTER_T, LETTER_Z, MINUS, PLUS, POINT, SPACE, ZERO } from "./ascii";

/** From 1 March of the year -400 to 1 January 1970. */
const DAYS_TO_1970 = 865565;

export const MILLISECONDS_A_DAY: f64 = 86400000;
export const NO_DAY = i32.MIN_VALUE;

let cursor: usize = 0;
let limit: usize = 0;
let isValid: bool = false;

/** The byte at the cursor, or 0 at the cell's end. */
// @inline
function peek(): i32 {
  return cursor < limit ? load<u8>(cursor) : 0;
}

function accept(byte: i32): bool {
  if (peek() != byte) return false;
  cursor++;
  return true;
}

/** Takes a number of `fewest` to `most` digits, which must not pass `greatest`. */
function take(fewest: u32, most: u32, greatest: i32): i32 {
  let value = 0;
  let count: u32 = 0;
  for (; count < most && ((peek() - ZERO) as u32) <= 9; count++, cursor++) value = value * 10 + peek() - ZERO;
  if (count < fewest || value > greatest) isValid = false;
  return value;
}

/** Years are counted from March, which puts the leap day last. Month 13 is the next January. */
// @inline
function daysSince1970(year: u32, month: u32, day: u32): i32 {
  const years = year + (month > 2 ? 400 : 399);
  const months = month > 2 ? month - 3 : month + 9;
  return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day - 1 - DAYS_TO_1970;
}

/** The days since 1970, or `NO_DAY` if the calendar has no such date. */
// @inline
export function dayOf(year: u32, month: u32, day: u32): i32 {
  const days = daysSince1970(year, month, day);
  return month - 1 > 11 || day < 1 || (day > 28 && days >= daysSince1970(year, month + 1, 1)) ? NO_DAY : days;
}

/** The time of day and its zone, in milliseconds. The mark after the date is already consumed. */
// @inline
function takeTime(fewestHourDigits: u32): i32 {
  let time = take(fewestHourDigits, 2, 23) * 3600000;
  if (!accept(COLON)) isValid = false;
  time += take(2, 2, 59) * 60000;
  if (accept(COLON)) {
    time += take(2, 2, 59) * 1000;
    if (accept(POINT) || accept(COMMA)) {
      time += take(1, 1, 9) * 100 + take(0, 1, 9) * 10 + take(0, 1, 9);
      // Only zeros may follow: a Date has no room for less than a millisecond.
      take(0, 9, 0);
    }
  }
  const sign = accept(PLUS) ? 1 : accept(MINUS) ? -1 : 0;
  if (sign) {
    time -= sign * take(2, 2, 23) * 3600000;
    if (accept(COLON) || cursor < limit) time -= sign * take(2, 2, 59) * 60000;
  } else {
    accept(LETTER_Z);
  }
  return time;
}

/** Stores the date from `at` to `end` at `out` and gives `Kind.Date`, or gives `Kind.Text`. */
export function readDate(at: usize, end: usize, out: usize, notation: i32): Kind {
  cursor = at;
  limit = end;
  isValid = true;
  const first = take(1, 4, 9999);
  const startsWithYear = cursor - at == 4;
  const separator = peek();
  const isIso = startsWithYear && separator == MINUS && !(notation & Notation.YearFirst);
  const orders = startsWithYear ? Notation.YearFirst : cursor - at < 3 ? Notation.DayFirst | Notation.MonthFirst : 0;
  // The separators "-", "." and "/" are neighbours in ASCII.
  if (!isIso && !(notation & orders && ((separator - MINUS) as u32) < 3)) return Kind.Text;

  const fewest: u32 = isIso ? 2 : 1;
  cursor++;
  const second = take(fewest, 2, 31);
  if (!accept(separator)) return Kind.Text;
  const third = startsWithYear ? take(fewest, 2, 31) : take(4, 4, 9999);
  const isMonthFirst = !startsWithYear && (notation & Notation.MonthFirst) != 0;
  const year = startsWithYear ? first : third;
  const month = isMonthFirst ? first : second;
  const day = startsWithYear ? third : isMonthFirst ? second : first;
  const days = dayOf(year, month, day);
  if (days == NO_DAY) return Kind.Text;

  const time = cursor < end && (accept(LETTER_T) || accept(SPACE)) ? takeTime(fewest) : 0;
  if (!isValid || cursor < end) return Kind.Text;
  store<f64>(out, (days as f64) * MILLISECONDS_A_DAY + time);
  return Kind.Date;
}
