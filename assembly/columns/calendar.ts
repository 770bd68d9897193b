/** From 1 March of the year -400 to 1 January 1970. */
const DAYS_TO_1970 = 865565;

export const NO_DAY = i32.MIN_VALUE;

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
