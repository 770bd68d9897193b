import fc from "fast-check";
import { expect, test } from "vitest";
import { createLexer } from "../../src/lexer/index.js";
import { bytes, cut, later, tableTokens } from "./support.js";

const ATOMS = String.raw`a a b c é 😀 \n \r . [ab] [^a] [^b😀] \s \S \w \p{L} \P{Ll}`.split(" ");
const CHARS = [..."aaaabbcAÉé😀𝒳ſ \n\r"];

// Only atoms get unbounded repeats, so that the reference's own RegExps do not blow up.
const atom = fc
  .tuple(
    fc.constantFrom(...ATOMS),
    fc.constantFrom("", "", "", "*", "*", "+", "+", "?", "{2}", "{1,3}", "*?", "+?", "??"),
  )
  .map((p) => p.join(""));
const word = fc.array(fc.constantFrom("a", "b", "😀"), { minLength: 1, maxLength: 3 }).map((chars) => chars.join(""));
const anchor = fc.constantFrom("^", "$", "\\b", "\\B");
const lookaheadOf = (inner) =>
  fc
    .tuple(fc.constantFrom("=", "!"), fc.array(inner, { minLength: 1, maxLength: 3 }))
    .map(([sign, parts]) => `(?${sign}${parts.join("")})`);
const lookahead = lookaheadOf(fc.oneof(atom, atom, word, anchor, lookaheadOf(atom)));
const piece = fc.oneof(
  { weight: 8, arbitrary: atom },
  { weight: 2, arbitrary: fc.oneof(anchor, lookahead) },
  {
    weight: 2,
    arbitrary: fc
      .tuple(atom, fc.oneof(atom, atom, anchor), fc.constantFrom("", "?"))
      .map(([a, b, mark]) => `(${a}|${b})${mark}`),
  },
  {
    weight: 2,
    arbitrary: fc
      .tuple(fc.oneof(fc.constant(""), lookahead), word, fc.constantFrom("*", "+", "{0,2}", "*?"))
      .map(([guard, body, mark]) => `(?:${guard}${body})${mark}`),
  },
);
// Without the u flag, and in halves. None of these matches half of a pair alone.
const HALVES = String.raw`a [ab] \s [\ud800-\udbff][\udc00-\udfff] \ud83d[\ude00-\ude4f] \ud835\B[^a] [a\ud83d\ude00]{2}(?![\udc00-\udfff]) [b\ud800-\udbff](?!\ude00)[b\udc00-\udfff] a(?![\ud800-\ud83c])`;
const inHalves = fc
  .tuple(fc.constantFrom(...HALVES.split(" ")), fc.constantFrom("", "+", "?", "+?"))
  .map(([body, mark]) => `(?:${body})${mark}`);

function isTaken(match) {
  try {
    return Boolean(createLexer({ match }, { onWarning() {} }));
  } catch (error) {
    if (/empty text/.test(error.message)) return false;
    throw error;
  }
}

const patternOf = (part, flags) =>
  fc
    .tuple(fc.array(part, { minLength: 1, maxLength: 3 }), fc.constantFrom(...flags))
    .map(([pieces, chosen]) => new RegExp(pieces.join(""), chosen))
    .filter(isTaken);
const pattern = fc.oneof(
  { weight: 5, arbitrary: patternOf(piece, ["u", "u", "mu", "su", "iu"]) },
  { weight: 1, arbitrary: patternOf(inHalves, [""]) },
);
const rule = fc.record({
  match: fc.oneof(pattern, pattern, word),
  skip: fc.constantFrom(false, false, false, true),
  next: fc.constantFrom(undefined, undefined, undefined, "main", "other"),
});
const mode = fc
  .tuple(
    fc.array(rule, { minLength: 1, maxLength: 4 }),
    fc.constantFrom({ default: true }, { default: true }, { fallback: true }, undefined),
  )
  .map(([rules, any]) => ({ ...Object.fromEntries(rules.map((each, i) => [`r${i}`, each])), ...(any && { any }) }));
const run = fc.tuple(fc.oneof(fc.constantFrom(...CHARS), word), fc.constantFrom(1, 1, 1, 1, 1, 1, 2, 35));
const text = fc
  .array(run, { maxLength: 12 })
  .map((runs) => runs.map(([part, times]) => part.repeat(times)).join(""))
  .map((all) => [...all].slice(0, 100));

/** The end of the longest match at `at`. With a lazy repeat, it is the end of the match that a RegExp finds. */
function endOfMatch(match, chars, at) {
  const string = chars.join("");
  const from = chars.slice(0, at).join("").length;
  if (typeof match === "string") return string.startsWith(match, from) ? at + [...match].length : at;
  const find = (tail) =>
    Object.assign(new RegExp(`(?:${match.source})${tail}`, `${match.flags}y`), { lastIndex: from }).exec(string);
  const first = find("");
  if (first === null) return at;
  const firstEnd = at + [...first[0]].length;
  if (/[*+?]\?/.test(match.source)) return firstEnd;
  const restFrom = (end) => (match.unicode ? chars.length - end : chars.slice(end).join("").length);
  let end = chars.length;
  while (end > firstEnd && !find(`(?=[^]{${restFrom(end)}}(?![^]))`)) end--;
  return end;
}

function bestAt(rules, chars, at) {
  let best = { end: at };
  for (const [kind, { match, skip, next }] of Object.entries(rules)) {
    const end = match === undefined ? at : endOfMatch(match, chars, at);
    if (end > best.end) best = { kind, skip, next, end };
  }
  return best;
}

/** Asks a RegExp about every rule at every token. */
function naive(modes, chars, sizeOf) {
  const tokens = [];
  let rules = modes.main;
  for (let at = 0; at < chars.length; ) {
    let best = bestAt(rules, chars, at);
    if (best.end === at && rules.any) {
      best = { kind: "any", end: at + 1 };
      while (rules.any.fallback && best.end < chars.length && bestAt(rules, chars, best.end).end === best.end)
        best.end++;
    }
    const taken = chars.slice(at, best.end).join("");
    const before = chars.slice(0, at).join("");
    const start = sizeOf(before);
    if (best.end === at) return { tokens, errorAt: start };
    const lines = (chars[at] === "\n" ? before.replace(/\r$/, " ") : before).split(/\r\n|\r|\n/);
    const place = { line: lines.length, column: [...lines.at(-1)].length + 1 };
    if (!best.skip) tokens.push({ kind: best.kind, text: taken, start, end: start + sizeOf(taken), ...place });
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
      const lexer = createLexer(main, { modes: { other }, onWarning() {} });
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
    const lexer = createLexer(main, { modes: { other: main }, onWarning() {} });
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
