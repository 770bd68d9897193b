// What the splitting kernel and the façade agree on. Both compilers read this file, so it holds numbers only.
// biome-ignore-all lint/style/useLiteralEnumMembers: each address follows from the sizes before it

/** An enum, so that the bundler can work out the addresses below. */
export const enum Size {
  /** The most units (bytes, or UTF-16 code units) that the kernel sees at once. */
  Window = 65536,
  /** No output list gets more entries than this from one window. */
  Entries = Window + 64,
  /** But a pattern that joins keys may make two cuts for a unit. */
  Cuts = 2 * Entries,
  /** The most entries in the dictionary of repeated values. */
  Repeats = 4096,
  /** A table's parts refer to each other by 16-bit offsets. */
  Table = 1 << 16,
}

export const WINDOW = Size.Window;

/** Set in a cell's end, which is then inverted, if the cell is `null`. No position is as great. */
export const NO_VALUE = 1 << 30;

/** Where things are in the kernel's memory. Static data lies below `State`. */
export const enum Address {
  State = 4096,
  Tables = 8192,
  TablesEnd = Tables + 4 * Size.Table,
  /** The window, a byte for each unit. Vector loads may run past its end. */
  Bytes = TablesEnd,
  /** The window as UTF-16, when it came from a string. */
  Wide = Bytes + Size.Window + 256,
  /** For each field: start and end of its value. The end is inverted (`~end`) when cuts lie inside, or with `NO_VALUE`. */
  Cells = Wide + 2 * Size.Window + 256,
  /** For each record: the number of cells up to its end, its start, and its end before the line break. */
  Rows = Cells + 8 * Size.Entries,
  /** For each stretch to take out of a value, in order: start, end, and what replaces it. */
  Cuts = Rows + 12 * Size.Entries,
  /** For each field, on request: start and end of its source, and its `FieldFlag`s. */
  Spans = Cuts + 12 * Size.Cuts,
  /** For each fault: its `Fault`, where it was noticed, and where the last quote opened or which instruction failed. */
  Faults = Spans + 12 * Size.Entries,
  /** For each unit of the window, a bit that says whether it may start a mark outside quotes. */
  OutsideBits = Faults + 12 * Size.Entries,
  InsideBits = OutsideBits + Size.Window / 8 + 64,
  /** 32 zeros and 32 times 0xFF, so that a load from within gives a mask of any length. */
  RepeatRamp = InsideBits + Size.Window / 8 + 64,
  /** The dictionary of repeated values: for each hash, 16 bits that hold an entry's number. */
  RepeatSlots = RepeatRamp + 64,
  /** For each entry, its 32 bytes, filled up with 0xFF. */
  RepeatKeys = RepeatSlots + 4 * Size.Repeats,
  /** For each entry, where its text starts and ends in the window that added it. For entry 0, the number of entries. */
  RepeatSources = RepeatKeys + 32 * Size.Repeats,
  /** Free for the kernels that share this memory. Nothing here outlives one use. */
  Scratch = RepeatSources + 8 * Size.Repeats,
  End = Scratch + 64 * Size.Window,
}

/** The 32-bit words at `Address.State`. Saving and restoring them is all it takes to resume a scan. */
export const enum Slot {
  CellCount,
  RowCount,
  CutCount,
  FaultCount,
  /** Where the scan stopped. Short of the window's end if a mark may be cut in two there. */
  Position,
  /** 1 if a rule stopped the scan. */
  Stopped,
  Mode,
  RecordStart,
  FieldsInRecord,
  /** A bit for each kind of fault, so that a record reports each kind once. */
  FaultsInRecord,
  FieldStart,
  ValueStart,
  FieldFlags,
  QuoteStart,
  /** The latest cut is held back, because at the end of a value it only shortens the value. */
  CutStart,
  CutEnd,
  /** The latest run of blanks, which is trimmed if the field ends with it. */
  BlankStart,
  BlankEnd,
  Count,
}

export const enum ScanFlag {
  Resume = 1,
  /** No input follows this window. */
  Final = 2,
  /** The window is at `Address.Wide`, and has yet to be narrowed. */
  Wide = 4,
  Spans = 8,
  SkipEmptyLines = 16,
  /** Only `RowCount`, `RecordStart` and the faults are wanted. Needs `SkipEmptyLines`. */
  CountOnly = 32,
  /** The list of rows and the faults are wanted, but no cells. Needs `SkipEmptyLines`. */
  RowsOnly = 64,
}

export const enum FieldFlag {
  Quoted = 1,
  Escaped = 2,
  HasCuts = 4,
  Multiline = 8,
}

/** What replaces a cut. From 0 it is an ASCII character, and from `Listed` an entry in the program's list. */
export const enum Replacement {
  /** Nothing, and the next character was escaped. */
  EscapeMark = -2,
  Nothing = -1,
  Listed = 128,
  /** From here on, what follows the cut says what it stands for: see `Code`. */
  Coded = 1 << 16,
  /** Plus the end of a stretch of the input, which starts at the cut's second word. Joined keys are made of these. */
  Stretch = 1 << 29,
}

export const enum Fault {
  None,
  UnclosedQuote,
  DanglingEscape,
  UnexpectedQuote,
  TextAfterQuote,
  /** A quote that its line's end closed. */
  CutOff,
  /** No fault: a comment line starts here. */
  Comment,
  /** No fault: the raw rest starts here. */
  Rest,
  /** A line that fits no pattern. */
  Unmatched,
  /** Lines that precede every entry, and are given as one. */
  Orphan,
  /** Is reported as `TextAfterQuote`, but does not show that the quote ran away. */
  BlankAfterQuote,
  /** These are found by the façade. */
  BadEncoding,
  TooLarge,
  /** A line of a detected log that is none of its entries. */
  Stray,
}

/** What a rule does with the mark it has matched. */
export const enum Action {
  /** Nothing: the mark is content. */
  Keep,
  EndField,
  EndFieldAndRecord,
  EndRecord,
  /** The field starts after the mark. */
  Skip,
  /** The record starts after the mark. */
  SkipLine,
  /** Takes the first `Rule.Cut` units out of the value. */
  Cut,
  Blank,
  /** The field's value is its source after all. */
  Unquote,
  Stop,
}

/** What a rule amounts to, if its mark is one unit and it does nothing else. The walker's short cut takes these. */
export const enum Plain {
  No,
  Separator,
  LineEnd,
  Opener,
  Closer,
}

/** Byte offsets in a table. A set is two 16-byte nibble lookups. The first mode follows the header. */
export const enum Table {
  /** The bytes that start a mark outside quotes. */
  OutsideSet = 0,
  InsideSet = 32,
  /** The byte that the mask scanner splits at, or -1 if the dialect is beyond it. */
  MaskDelimiter = 64,
  /** Its quote mark, or -1 for none. */
  MaskQuote = 68,
  /** The mode for the last field under a limit. */
  RestMode = 72,
  DropsEmpty = 76,
  FirstMode = 80,
}

/** Byte offsets in a mode. It starts with the first rule to try for each of the 256 bytes, 16 bits each. */
export const enum Mode {
  Search = 512,
  /** For `Search.Field`: the mode that an ordinary character leads to. */
  Body = 516,
  EndRule = 520,
  Size = 528,
}

/** How a mode finds the next unit worth a look. */
export const enum Search {
  None,
  /** As `Outside`, at a field's start. */
  Field,
  Outside,
  Inside,
}

/** Byte offsets in a rule. */
export const enum Rule {
  /** The rule to try if this one's mark is not there. */
  Next = 0,
  /** The units to compare: none where the first byte settles it. */
  Length = 4,
  Advance = 8,
  Action = 12,
  Mode = 16,
  Cut = 20,
  Replacement = 24,
  Flags = 28,
  Fault = 32,
  /** The units that must be there, and the rule to take instead if the input ends before them. */
  Reach = 36,
  AtEnd = 40,
  Plain = 44,
  /** The mark, 16 bits a unit. */
  Units = 48,
}
