import fc from "fast-check";
import { expect, test } from "vitest";
import { createLexer } from "../../src/lexer/index.js";
import { bytes, cut, later, tableTokens } from "./support.js";

const ATOMS = String.raw`a a b c é 😀 \n \r . [ab] [^a] [^b😀] \s \S \w \p{L} \P{Ll}`.split(" ");
const CHARS = [..."aaaabbcAÉé😀𝒳 \n\r"];

// Only atoms get unbounded repeats, so that the reference's own RegExps do not blow up.
const atom = fc
  .tuple(fc.constantFrom(...ATOMS), fc.constantFrom("", "", "*", "+", "?", "{2}", "{1,3}"))
  .map((p) => p.join(""));
const word = fc.array(fc.constantFrom("a", "b", "😀"), { minLength: 1, maxLength: 3 }).map((chars) => chars.join(""));
const piece = fc.oneof(
  { weight: 4, arbitrary: atom },
  { weight: 1, arbitrary: fc.tuple(atom, atom, fc.constantFrom("", "?")).map(([a, b, mark]) => `(${a}|${b})${mark}`) },
  {
    weight: 1,
    arbitrary: fc.tuple(word, fc.constantFrom("*", "+", "{0,2}")).map(([body, mark]) => `(?:${body})${mark}`),
  },
);
const pattern = fc
  .tuple(fc.array(piece, { minLength: 1, maxLength: 3 }), fc.constantFrom("u", "u", "su", "iu"))
  .map(([pieces, flags]) => new RegExp(pieces.join(""), flags))
  .filter((each) => !each.test(""));
const rule = fc.record({
  match: fc.oneof(pattern, pattern, word),
  skip: fc.constantFrom(false, false, false, true),
  next: fc.constantFrom(undefined, undefined, undefined, "main", "other"),
});
const mode = fc
  .tuple(fc.array(rule, { minLength: 1, maxLength: 4 }), fc.constantFrom(true, true, true, false))
  .map(([rules, hasDefault]) => ({
    ...Object.fromEntries(rules.map((each, i) => [`r${i}`, each])),
    ...(hasDefault && { any: { default: true } }),
  }));
const run = fc.tuple(fc.oneof(fc.constantFrom(...CHARS), word), fc.constantFrom(1, 1, 1, 1, 1, 1, 2, 35));
const text = fc
  .array(run, { maxLength: 12 })
  .map((runs) => runs.map(([part, times]) => part.repeat(times)).join(""))
  .map((all) => [...all].slice(0, 100));

/** Tries every rule on every prefix. */
function naive(modes, chars, sizeOf) {
  const tokens = [];
  let rules = modes.main;
  for (let at = 0; at < chars.length; ) {
    let best = { end: at };
    for (const [kind, { match = /[\s\S]/u, skip, next }] of Object.entries(rules)) {
      const whole = typeof match === "string" ? undefined : new RegExp(`^(?:${match.source})$`, match.flags);
      for (let end = at + 1, prefix = ""; end <= chars.length; end++) {
        prefix += chars[end - 1];
        if (end > best.end && (whole ? whole.test(prefix) : prefix === match)) best = { kind, skip, next, end, prefix };
      }
    }
    const before = chars.slice(0, at).join("");
    const start = sizeOf(before);
    if (best.end === at) return { tokens, errorAt: start };
    const lines = (chars[at] === "\n" ? before.replace(/\r$/, " ") : before).split(/\r\n|\r|\n/);
    const place = { line: lines.length, column: [...lines.at(-1)].length + 1 };
    if (!best.skip)
      tokens.push({ kind: best.kind, text: best.prefix, start, end: start + sizeOf(best.prefix), ...place });
    rules = modes[best.next] ?? rules;
    at = best.end;
  }
  return { tokens, errorAt: undefined };
}

async function outcome(items, tokensOf = (item) => [item].flat()) {
  const tokens = [];
  try {
    for await (const item of items) tokens.push(...tokensOf(item));
    return { tokens, errorAt: undefined };
  } catch (error) {
    return { tokens, errorAt: error.index ?? error };
  }
}

test("agrees with a naive longest-match lexer, whole and in chunks", async () => {
  const property = fc.asyncProperty(
    mode,
    mode,
    text,
    fc.integer({ min: 1, max: 9 }),
    async (main, other, chars, size) => {
      const lexer = createLexer(main, { modes: { other } });
      const string = chars.join("");
      for (const encode of [(part) => part, bytes]) {
        const input = encode(string);
        const expected = naive({ main, other }, chars, (part) => encode(part).length);
        expect(await outcome(lexer.tokens(input))).toEqual(expected);
        expect(await outcome(lexer.tokens(cut(input, size)))).toEqual(expected);
        expect(await outcome(lexer.stream(later(cut(input, size))))).toEqual(expected);
        expect(await outcome(lexer.streamOffsets(cut(input, size)), tableTokens)).toEqual(expected);
        if (expected.errorAt !== undefined) continue;
        expect(lexer.tokenize(input)).toEqual(expected.tokens);
        const { kinds, starts, ends } = lexer.offsets(input);
        expect(Array.from(kinds, (kind, i) => [lexer.kinds[kind], starts[i], ends[i]])).toEqual(
          expected.tokens.map(({ kind, start, end }) => [kind, start, end]),
        );
      }
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 200 });
});

// The kernel guesses states only in long text, so short chunks, which the test above vouches for, are the reference.
test("gives long text the same tokens whole as in short chunks", async () => {
  const property = fc.asyncProperty(mode, fc.array(text, { minLength: 3, maxLength: 6 }), async (main, parts) => {
    const lexer = createLexer(main, { modes: { other: main } });
    // Most of it has no character that the kernel hands back, so that the kernel runs far.
    const plain = parts.map((chars) => chars.filter((char) => char.length === 1).join(""));
    const input = plain.map((part, i) => (part + plain[0]).repeat(30) + parts[i].join("")).join("");
    const ends = ({ starts, ends, kinds, base }) => Array.from(kinds, (k, i) => [k, base + starts[i], base + ends[i]]);
    const [whole, inChunks] = [[input], cut(input, 400)].map((chunks) => outcome(lexer.streamOffsets(chunks), ends));
    expect(JSON.stringify(await whole)).toBe(JSON.stringify(await inChunks));
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
});

test("is not misled where the inside of a string looks like other tokens", () => {
  const lexer = createLexer({ string: /"[^"]*"/, word: /[a-z]+/, space: { match: " ", skip: true } });
  const words = Array.from({ length: 3000 }, (_, i) => (i % 3 ? "w".repeat(1 + (i % 7)) : `"${"ab ".repeat(i % 61)}"`));
  expect(lexer.tokenize(words.join(" ")).map((token) => token.text)).toEqual(words);
});
