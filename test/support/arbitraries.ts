import fc from "fast-check";

export const seeded = (numRuns: number) => ({
  seed: Number(process.env.SEED ?? 20),
  numRuns: numRuns * Number(process.env.MORE ?? 1),
});

export const CSV = {
  separators: [","],
  quotes: [['"', '"']],
  allowEmpty: true,
  keepQuotedEmpty: true,
  trim: false,
  doubled: true,
  multiline: true,
  strayQuote: "data",
  afterQuote: "continues",
  unclosedQuote: "error",
  escape: null,
  escapable: "marks",
  sequences: {},
  danglingEscape: "data",
  comment: null,
  commentAt: "line",
};

// No two roles share a character, so the reference needs no rule for which of them wins.
export const anyDialect = fc.record({
  separators: fc.subarray([",", " ", "\t", ":", "::", "~|", "→", "😀", "ÿ", "é→"], { minLength: 1, maxLength: 3 }),
  quotes: fc.subarray(
    [
      ['"', '"'],
      ["'", "'"],
      ["[", "]"],
      ["«", "»"],
      ["<<", ">>"],
      ["🎉", "🎊"],
    ],
    { maxLength: 2 },
  ),
  allowEmpty: fc.boolean(),
  keepQuotedEmpty: fc.boolean(),
  trim: fc.constantFrom(false, false, true),
  doubled: fc.boolean(),
  multiline: fc.boolean(),
  strayQuote: fc.constantFrom("data", "data", "error", "opens"),
  afterQuote: fc.constantFrom("continues", "new", "raw"),
  unclosedQuote: fc.constantFrom("error", "warns", "closes"),
  escape: fc.constantFrom(null, "\\", "\\", "¬"),
  escapable: fc.constantFrom("any", "marks"),
  sequences: fc.constantFrom({}, { n: "\n", ü: "ue", z: "" }),
  danglingEscape: fc.constantFrom("error", "data"),
});

/** Text that is dense in the dialect's marks, with runs of filler that push them across the vector's edges. */
export function textFor(dialect, extra: string[] = []) {
  const marks = [...dialect.separators, ...dialect.quotes.flat(), dialect.escape ?? "\\", dialect.comment ?? "#"];
  const quotedField = fc
    .tuple(fc.constantFrom(["", ""], ...dialect.quotes), fc.constantFrom("", "a", "b\nc", dialect.separators[0]))
    .map(([[open, close], content]) => dialect.separators[0] + open + content + close + dialect.separators[0]);
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...marks) },
    { weight: 2, arbitrary: quotedField },
    { weight: 3, arbitrary: fc.constantFrom("\n", "\n", "\r\n", "\r", " ") },
    { weight: 5, arbitrary: fc.constantFrom("a", "n", "z", "ü", "é", "\0", "~", "<", "Ā", "\u802c", "😁", ...extra) },
    { weight: 1, arbitrary: fc.integer({ min: 8, max: 70 }).map((length) => "x".repeat(length)) },
  );
  return fc.array(piece, { maxLength: 40, size: "max" }).map((pieces) => pieces.join(""));
}

/** What `run` gives, or the code and index of the `ParseError` that it throws. */
export async function outcome(run) {
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { code: error.code, index: error.index };
  }
}

/** An outcome on `text`, as it should be on its UTF-8 bytes. */
export function forBytes(expected, text: string) {
  return "code" in expected ? { ...expected, index: Buffer.byteLength(text.slice(0, expected.index)) } : expected;
}
