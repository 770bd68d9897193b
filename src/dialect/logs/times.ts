// The ways in which logs spell a time.
import { type Expression, either, not, optional, repeat, routine, run, shape, word } from "../pattern/grammar.js";

export const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
export const WEEKDAYS = "mon tue wed thu fri sat sun";
/** A list, since `GET` and `POST` look like zones too. */
export const ZONES =
  "am pm utc gmt cet cest eet eest wet bst msk ist jst kst hkt sgt est edt cst cdt mst mdt pst pdt brt aest aedt nzst nzdt";

export function digits(least: number, most: number = least): Expression {
  return run(/\d/, least, most);
}

function clock(): Expression {
  // After a comma, fewer digits are the next cell of a table.
  const fraction = either([run(/[.:]/, 1, 1), digits(1, 9)], [",", digits(3, 9)], []);
  return [either(shape("##:##:##"), [digits(1, 2), ":", digits(1, 2), ":", digits(1, 2)]), fraction];
}

function offset(): Expression {
  return either("Z", [run(/[-+]/, 1, 1), digits(2), optional(optional(":"), digits(2))]);
}

/** `Mar  3 10:00:05`, perhaps with a year before the clock, or RFC 3339. */
export function syslogTime(): Expression {
  return either(
    [word(MONTHS), run(/ /), digits(1, 2), " ", optional(shape("#### ")), clock()],
    [shape("####-##-##T"), clock(), optional(offset())],
  );
}

/** A clock, perhaps with a date before it and a zone after it. */
export function anyTime(): Expression {
  const month = routine(word(MONTHS));
  const year = [" ", digits(4), not(run(/[^ \]:]/))];
  const mark = run(/[-/.]/, 1, 1);
  const dayAndMonth = either(
    [month, run(/ /), digits(1, 2), optional(","), optional(year)],
    [digits(1, 4), " ", month, " ", digits(1, 4)],
  );
  const date = either(
    shape("####-##-##"),
    [digits(1, 4), mark, either(digits(1, 2), month), optional(mark, digits(1, 4))],
    dayAndMonth,
    digits(6, 8),
  );
  const spacedOffset = [" ", run(/[-+]/, 1, 1), digits(2), optional(":"), digits(2)];
  const zone = [optional(offset()), repeat(either(spacedOffset, [" ", word(ZONES), not(run(/[^ \t\]:,;|]/))]))];
  const timeOfDay = routine(clock(), zone);
  return either(
    [date, either(" - ", run(/[ T:_,-]/, 1, 2)), timeOfDay],
    [word(WEEKDAYS), optional(","), " ", either(dayAndMonth, date), run(/ /), timeOfDay, optional(year)],
    timeOfDay,
    [digits(1, 4), mark, digits(2), mark, digits(2, 4), run(/[ T]/, 1, 1), shape("##:##"), zone],
    shape("###### ######"),
    [shape("1#########."), digits(3, 9)],
  );
}
