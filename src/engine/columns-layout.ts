// What the columns kernel and the façade agree on. Both compilers read this file, so it holds numbers only.
// biome-ignore-all lint/style/useLiteralEnumMembers: each member follows from those before it

/** An enum, so that the bundler can work out the offsets below. */
export const enum Most {
  /** The cells that one call reads, and the characters in one that is not text. */
  Cells = 65536,
}

/** Offsets from `Address.Scratch`. */
export const enum Area {
  /** A 64-bit float for each cell: a number, 0 or 1, milliseconds since 1970, or NaN for none. */
  Values = 0,
  /** A 32-bit `Kind` for each cell. */
  Kinds = Values + 8 * Most.Cells,
  /** One cell's text, for a cell that is not in the window as it is. */
  Text = Kinds + 4 * Most.Cells,
  /** For each of 16 lanes, the float to divide by when the decimal mark is there. */
  Divisors = Text + Most.Cells,
  /** 16 bytes of zeros and 16 of ones, so that a load from within gives a mask of any length. */
  Ramp = Divisors + 8 * 16,
  /** Constant vectors. */
  Vectors = Ramp + 32,
}

/** What a cell looks like. These are bits, so the kinds in a column add up to one number. */
export const enum Kind {
  Empty = 1,
  /** A lone `-`, which logs write for a missing value. */
  Dash = 2,
  Text = 4,
  Boolean = 8,
  Date = 16,
  Integer = 32,
  /** No integer, and no decimal mark either: `1e-3`, `-0`. */
  Real = 64,
  Point = 128,
  Comma = 256,
  /** The mark may as well group thousands: `1.234`, `1,234`. */
  DoubtfulPoint = 512,
  DoubtfulComma = 1024,
  /** Beside another kind: the text holds more than the value, such as leading zeros, a plus sign or spaces. */
  Dressed = 2048,
  /** Beside a kind of number: the kernel leaves the value to `Number()`. Beside `Text`: it may be a date. */
  Hard = 4096,
  /** The cell has cuts, so the window does not hold its text. */
  Unread = 8192,
  /** Digits around an `e` and nothing else, which may as well name a well or a batch: `1E2`. */
  Code = 16384,
  /** This and the rest are found by the façade. An integer that a float is not safe for. */
  Long = 32768,
  Past64Bits = 65536,
  /** The value does not have all the digits that were written. */
  Rounded = 131072,
  /** A named number that is written `NaN`, which its value cannot tell from a gap. */
  NotANumber = 262144,
  Points = Point | DoubtfulPoint,
  Commas = Comma | DoubtfulComma,
  Marks = Points | Commas,
  Doubtful = DoubtfulPoint | DoubtfulComma,
  Fractions = Real | Code | Marks,
}

/** Which ways of writing a value are read. */
export const enum Notation {
  Point = 1,
  Comma = 2,
  Dash = 4,
  DayFirst = 8,
  MonthFirst = 16,
  YearFirst = 32,
  /** This and the rest are for the façade. The decimal mark is known, so the other one groups digits. */
  Groups = 64,
  /** What only a named number, or a named date, reads. */
  Amounts = 128,
  SpelledDates = 256,
  Marks = Point | Comma,
  Orders = DayFirst | MonthFirst | YearFirst,
}
