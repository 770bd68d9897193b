// Dates as people and logs write them, for a column that is named a date. Each is put into the ISO form.
import { Notation } from "../../../engine/columns-layout.js";
import { readDate } from "./dates.js";

export interface SpelledDate {
  /** Milliseconds since 1970, or NaN. */
  readonly time: number;
  /** It was written more finely than that. */
  readonly isCut?: boolean;
}

/** A time of day and what may follow it: AM or PM, a zone by name or offset, and a year or a comment. */
const CLOCK =
  /(?:^|,? +(?:at +)?|[T:_])(\d\d?):(\d\d?)(?::(\d\d?)(?:([.,:])(\d+))?)?(?:\s?([ap])\.?m\.?)?(?: ?([a-z]{1,5}))?(?: ?([+-])(\d\d?):?(\d\d)?(?: [a-z]{3,5})?)?(?: \(.*\)|( \d{4}))?$/i;
/** Seconds, or a thousandth, millionth or billionth of them. What starts like `YYYYMMDD` is not taken for that. */
const EPOCH = /^(?!(?:19|20)\d\d[01]\d[0-3])([1-9]\d{9})(?:\.(\d+)|((?:\d{3}){0,3}))$/;
const MONTHS = "january february march april may june july august september october november december";
/** Hours east of UTC. Names with several meanings, such as CST, IST and BST, are left out. */
const ZONES =
  " Z0 UT0 UTC0 GMT0 WET0 WEST1 CET1 CEST2 EET2 EEST3 MSK3 HKT8 SGT8 JST9 KST9 AEST10 AEDT11 NZST12 NZDT13" +
  " EDT-4 EST-5 CDT-5 MDT-6 MST-7 PDT-7 PST-8 HST-10";
/** As POSIX has it, the two-digit years from this one on are 19xx. */
const PIVOT_YEAR = 69;
const LONGEST_DATE = 100;
const HOUR = 3_600_000;

/** The words of the day, without its weekday, and the groups of `CLOCK`. */
function takeApart(cell: string): { day: string[]; clock: (string | undefined)[] } {
  const text = cell
    .slice(0, LONGEST_DATE + 1)
    .trim()
    .replace(/^\[(.*)\]$/, "$1")
    .replace(/^(\d{8}|\d{6}(?=\D))[ T_-]?(\d\d):?(\d\d):?(\d\d)(?!\d)/, "$1 $2:$3:$4")
    .replace(/^(\d{4}|\d\d)(\d\d)(\d\d)(?:$|[ T_-])/, "$1-$2-$3 ")
    .replace(/^(\d{4}-\d\d-\d\d)-(\d\d)\.(\d\d)\./, "$1 $2:$3:");
  const clock = CLOCK.exec(text);
  const day = (text.slice(0, clock?.index) + (clock?.[11] ?? ""))
    .replace(/^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b[., ]*|(?<=\d)(?:st|nd|rd|th)\b/gi, "")
    .trim();
  return { day: day ? day.split(/[-./,] *| +/) : [], clock: clock?.slice(1) ?? [] };
}

/** From 1, or 0 for a word that is no month's name. */
function monthNamed(word: string): number {
  const start = word.toLowerCase();
  return /^[a-z]{3}/.test(start) ? MONTHS.split(" ").findIndex((name) => name.startsWith(start)) + 1 : 0;
}

function inOrder([first, second, third]: readonly string[], notation: number): string[] {
  if (monthNamed(first)) return [third, first, second];
  if (first.length === 4 || (notation & Notation.YearFirst && third.length < 4)) return [first, second, third];
  if (monthNamed(second) || notation & Notation.DayFirst) return [third, second, first];
  return notation & Notation.MonthFirst ? [third, first, second] : [];
}

function isoDay(words: readonly string[], notation: number): string {
  const [year = "", month = "", day] = words.length === 3 ? inOrder(words, notation) : [];
  const century = year.length === 2 && notation & Notation.Orders ? (+year < PIVOT_YEAR ? "20" : "19") : "";
  return `${century}${year}-${monthNamed(month) || month}-${day}`;
}

/** NaN for a name that is not known. */
function hoursEast(zone: string): number {
  const at = ZONES.search(` ${zone.toUpperCase()}[-\\d]`);
  return at < 0 ? NaN : Number.parseInt(ZONES.slice(at + zone.length + 1), 10);
}

function withFraction(time: number, fraction: string): SpelledDate {
  return { time: time + Number(fraction.padEnd(3, "0").slice(0, 3)), isCut: /[1-9]/.test(fraction.slice(3)) };
}

export function readSpelledDate(cell: string, notation: number): SpelledDate {
  if (cell.length > LONGEST_DATE) return { time: NaN };
  const epoch = EPOCH.exec(cell.trim());
  if (epoch) return withFraction(1000 * +epoch[1], epoch[2] ?? epoch[3]);

  const { day, clock } = takeApart(cell);
  const [hour = "0", minute = "0", second = "0", mark, fraction = "", half, zone, sign, hours, minutes = "00"] = clock;
  const two = (digits = ""): string => digits.padStart(2, "0");
  const east = zone ? hoursEast(zone) : 0;
  if ((half && +hour > 12) || (sign && east !== 0)) return { time: NaN };
  const hour24 = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const offset = sign ? sign + two(hours) + minutes : "";
  const time = readDate(
    `${isoDay(day, notation)} ${hour24}:${two(minute)}:${two(second)}${offset}`,
    Notation.YearFirst,
  );
  // What follows a third colon is a count of milliseconds, which need not be padded.
  return withFraction(time - east * HOUR, mark === ":" ? fraction.padStart(3, "0") : fraction);
}

/** Why a cell that looks like a time is no date, where no option would make it one. */
export function whatDateLacks(cell: string): string | undefined {
  const { day, clock } = takeApart(cell);
  const [hour, , , , , , zone] = clock;
  if (zone && Number.isNaN(hoursEast(zone))) return `the zone ${zone} has no single known offset`;
  if (hour && day.length === 0) return "it has a time of day, but no year, month or day";
  const isMonthAndDay = day.length === 2 && day.every((word) => /^\d\d?$/.test(word) || monthNamed(word));
  const lacksYear = hour ? isMonthAndDay || /^[A-Z]?\d{4}$/.test(day.join()) : isMonthAndDay && day.some(monthNamed);
  return lacksYear ? "the year is missing" : undefined;
}
