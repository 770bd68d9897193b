import type { Dialect } from "./dialect.js";

export type SplitDialectName =
  | "default"
  | "shell"
  | "windows"
  | "chunks"
  | "arguments"
  | "csv"
  | "tsv"
  | "dump"
  | "clf"
  | "words"
  | "logfmt"
  | "w3c";

export const LINE_BREAKS: readonly string[] = ["\r\n", "\n", "\r"];

function frozen<Value>(value: Value): Value {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

function createPresets(): Record<SplitDialectName, Dialect> {
  const blanks = [" ", "\t"];
  const csv: Dialect = {
    separators: [","],
    allowEmpty: true,
    quotes: ['"'],
    doubled: true,
    multiline: true,
    escapable: "marks",
    danglingEscape: "data",
    commentAt: "line",
  };
  const log: Dialect = {
    separators: blanks,
    quotes: ['"'],
    afterQuote: "raw",
    unclosedQuote: "warns",
    escapable: ['"'],
    danglingEscape: "data",
    commentAt: "line",
  };
  const controls = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
  const quoteTable = [
    ["'", "'"],
    ['"', '"'],
    ["“”‟„", "“”‟"],
    ["‘’‛‚", "‘’‛"],
    ["«《", "»》"],
    ["»》", "«《"],
    ["‹\u3008", "›\u3009"],
    ["›\u3009", "‹\u3008"],
    ["「『", "」』"],
  ];

  return {
    default: {
      separators: [...blanks, ","],
      keepQuotedEmpty: false,
      quotes: ["'", '"'],
      strayQuote: "error",
      escape: "\\",
      sequences: { n: "\n", r: "\r", t: "\t", 0: "\0" },
    },
    shell: {
      separators: [...blanks, "\n"],
      quotes: [
        { open: ["'"], close: ["'"], escapable: null },
        { open: ['"'], close: ['"'], escapable: ["$", "`", '"'] },
        {
          open: ["$'"],
          close: ["'"],
          escapable: ["'", '"', "?"],
          sequences: { ...controls, a: "\x07", e: "\x1b", E: "\x1b", "c\\\\": "\x1c" },
          codes: ["xHh", "uHhhh", "UHhhhhhhh", "Ooo", "cX"],
          continuation: false,
        },
      ],
      strayQuote: "opens",
      escape: "\\",
      continuation: true,
      shellSafe: true,
    },
    windows: {
      separators: blanks,
      quotes: ['"'],
      doubled: true,
      strayQuote: "opens",
      unclosedQuote: "closes",
      escape: "\\",
      escapable: ['"'],
      codes: ["backslashes"],
      danglingEscape: "data",
    },
    chunks: { separators: blanks, quotes: ["'", '"'], afterQuote: "new", unclosedQuote: "closes", innerSpans: true },
    arguments: {
      separators: [
        ..." \t\n\v\f\r\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000",
        ...Array.from({ length: 11 }, (_, i) => String.fromCharCode(0x2000 + i)),
      ],
      quotes: quoteTable.map(([open, close]) => ({ open: [...open], close: [...close] })),
      afterQuote: "new",
      escape: "\\",
      escapable: "marks",
      leadingEscape: true,
    },
    csv,
    tsv: { ...csv, separators: ["\t"] },
    dump: {
      separators: ["\t"],
      allowEmpty: true,
      multiline: true,
      escape: "\\",
      // MySQL writes NUL as \0 whatever follows, and PostgreSQL writes no octal, so \0 starts no code.
      sequences: { ...controls, 0: "\0", Z: "\x1a" },
      codes: ["xHh", "Ooo"],
      commentAt: "line",
      // MySQL leaves a CR in a value as it is.
      newlines: ["\r\n", "\n"],
      endLine: "\\.",
      nulls: ["\\N"],
    },
    clf: {
      ...log,
      // Outside quotes, some servers write a user as CORP\tom.
      quotes: [{ open: ['"'], close: ['"'], sequences: controls }, ["[", "]"]],
      escape: "\\",
      codes: ["xHH"],
    },
    words: { separators: blanks, commentAt: "line" },
    logfmt: {
      ...log,
      assignment: "=",
      quotes: [{ open: ['"'], close: ['"'], escapable: ['"', "/"] }],
      escape: "\\",
      escapable: null,
      // Writers spell a value as JSON does, or as Go's strconv.Quote.
      sequences: { ...controls, a: "\x07" },
      codes: ["xHH", "uHHHH", "UHHHHHHHH"],
    },
    w3c: { ...log, doubled: true, comment: "#" },
  };
}

/** The built-in dialects. Spread one to make your own. */
export const dialects: Readonly<Record<SplitDialectName, Dialect>> = /* @__PURE__ */ frozen(
  /* @__PURE__ */ createPresets(),
);
