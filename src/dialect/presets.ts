import type { Dialect } from "./dialect.js";

export type SplitDialectName =
  "default" | "shell" | "chunks" | "arguments" | "csv" | "tsv" | "clf" | "words" | "logfmt" | "w3c";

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
  // Go's logfmt writers spell control characters as JSON does.
  const controls = Array.from({ length: 32 }, (_, code) => [
    `u${code.toString(16).padStart(4, "0")}`,
    String.fromCharCode(code),
  ]);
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
      ],
      strayQuote: "opens",
      escape: "\\",
      continuation: true,
      shellSafe: true,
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
    clf: { ...log, quotes: ['"', ["[", "]"]], escape: "\\" },
    words: { separators: blanks, commentAt: "line" },
    logfmt: {
      ...log,
      assignment: "=",
      quotes: [{ open: ['"'], close: ['"'], escapable: ['"'] }],
      escape: "\\",
      escapable: null,
      sequences: { n: "\n", r: "\r", t: "\t", ...Object.fromEntries(controls) },
    },
    w3c: { ...log, doubled: true, comment: "#" },
  };
}

/** The built-in dialects. Spread one to make your own. */
export const dialects: Readonly<Record<SplitDialectName, Dialect>> = /* @__PURE__ */ frozen(
  /* @__PURE__ */ createPresets(),
);
