import { growthCase } from "../harness/growth.js";
import type { Case, Contender, Suite } from "../harness/suite.js";
import { jsonText, programText } from "../inputs/lexer.js";

/** One grammar, from which each library's rules are made in the way that its own manual advises. */
interface Language {
  readonly skipped: Record<string, RegExp>;
  readonly patterns: Record<string, RegExp>;
  /** Longer ones first. Each is its own kind. */
  readonly literals: readonly string[];
  /** Words that the pattern `name` matches too. */
  readonly keywords: readonly string[];
}

const JSON_LANGUAGE: Language = {
  skipped: { space: /[ \t\r\n]+/ },
  patterns: {
    string: /"(?:[^"\\\r\n]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/,
    number: /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/,
  },
  literals: ", : { } [ ] true false null".split(" "),
  keywords: [],
};

const SMALL_LANGUAGE: Language = {
  skipped: { space: /[ \t\r\n]+/, lineComment: /\/\/[^\r\n]*/, blockComment: /\/\*(?:[^*]|\*+[^*/])*\*+\// },
  patterns: { name: /[a-zA-Z_][a-zA-Z0-9_]*/, number: /[0-9]+(?:\.[0-9]+)?/, string: /"(?:[^"\\\r\n]|\\.)*"/ },
  literals: "== != <= >= && || ( ) { } [ ] , ; . = < > + - * / % !".split(" "),
  keywords: "function let if else while return true false".split(" "),
};

const mayBreakLines = (kind: string): boolean => kind === "space" || kind === "blockComment";

async function ourLexer({ skipped, patterns, literals, keywords }: Language) {
  const { createLexer } = await import("../../dist/lexer.js");
  return createLexer({
    ...Object.fromEntries(Object.entries(skipped).map(([kind, match]) => [kind, { match, skip: true }])),
    ...patterns,
    ...(patterns.name && { name: { match: patterns.name, keywords } }),
    ...Object.fromEntries(literals.map((text) => [text, text])),
  });
}

async function mooLexer({ skipped, patterns, literals, keywords }: Language) {
  const { default: moo } = await import("moo");
  const type = moo.keywords(Object.fromEntries(keywords.map((word) => [word, word])));
  return moo.compile({
    ...Object.fromEntries(
      Object.entries(skipped).map(([kind, match]) => [kind, { match, lineBreaks: mayBreakLines(kind) }]),
    ),
    ...patterns,
    ...(patterns.name && { name: { match: patterns.name, type } }),
    ...Object.fromEntries(literals.map((text) => [text, text])),
  });
}

async function chevrotainLexer(language: Language, positionTracking: "onlyStart" | "onlyOffset") {
  const { createToken, Lexer } = await import("chevrotain");
  const token = (name: string, pattern: string | RegExp, more = {}) =>
    createToken({ name, pattern, line_breaks: mayBreakLines(name), ...more });
  const patterns = Object.entries(language.patterns).map(([kind, pattern]) => token(kind, pattern));
  const longer_alt = patterns.find(({ name }) => name === "name");
  const tokens = [
    ...Object.entries(language.skipped).map(([kind, pattern]) => token(kind, pattern, { group: Lexer.SKIPPED })),
    ...language.literals.map((text) => token(text, text)),
    ...language.keywords.map((word) => token(word, word, { longer_alt })),
    ...patterns,
  ];
  return new Lexer(tokens, { positionTracking, ensureOptimizations: true });
}

type Work = "objects" | "offsets";

function runecut(language: Language, work: Work): Contender<string> {
  return {
    name: "runecut",
    role: "ours",
    async prepare(text) {
      const lexer = await ourLexer(language);
      if (work === "objects") {
        const run = () => lexer.tokenize(text);
        return { run, output: () => run().map((t) => [t.kind, t.text, t.start, t.line, t.column]) };
      }
      const run = () => lexer.offsets(text);
      const output = () => {
        const { kinds, starts, ends } = run();
        return Array.from(kinds, (kind: number, i) => [lexer.kinds[kind], starts[i], ends[i]]);
      };
      return { run, output };
    },
  };
}

function moo(language: Language, work: Work): Contender<string> {
  return {
    name: "moo",
    role: "peer",
    async prepare(text) {
      const lexer = await mooLexer(language);
      // moo has no skip rules.
      const isKept = ({ type }: { type: string }): boolean =>
        type !== "space" && type !== "lineComment" && type !== "blockComment";
      const objects = () => {
        const tokens = [];
        lexer.reset(text);
        for (let token = lexer.next(); token; token = lexer.next()) if (isKept(token)) tokens.push(token);
        return tokens;
      };
      if (work === "objects") {
        return { run: objects, output: () => objects().map((t) => [t.type, t.text, t.offset, t.line, t.col]) };
      }
      // It has no compact form either. It is only asked to go through the tokens, keeping none.
      const run = () => {
        let count = 0;
        lexer.reset(text);
        for (let token = lexer.next(); token; token = lexer.next()) if (isKept(token)) count++;
        return count;
      };
      return { run, output: () => objects().map((t) => [t.type, t.offset, t.offset + t.text.length]) };
    },
  };
}

function chevrotain(language: Language, work: Work): Contender<string> {
  return {
    name: "chevrotain",
    role: "peer",
    async prepare(text) {
      const lexer = await chevrotainLexer(language, work === "objects" ? "onlyStart" : "onlyOffset");
      const run = () => lexer.tokenize(text).tokens;
      const output = () =>
        run().map(({ tokenType: { name }, image, startOffset, startLine, startColumn }) =>
          work === "objects"
            ? [name, image, startOffset, startLine, startColumn]
            : [name, startOffset, startOffset + image.length],
        );
      return { run, output };
    },
  };
}

const INPUTS: [name: string, language: Language, load: () => string][] = [
  ["JSON, compact (earthquakes)", JSON_LANGUAGE, () => jsonText("earthquakes.json", 0)],
  ["JSON, indented (movies)", JSON_LANGUAGE, () => jsonText("movies.json", 2)],
  ["JSON, small (cars)", JSON_LANGUAGE, () => jsonText("cars.json", 2)],
  ["small language, 1 MB", SMALL_LANGUAGE, () => programText(1_000_000)],
  ["small language, 20 KB", SMALL_LANGUAGE, () => programText(20_000)],
];

function lexing(title: string, work: Work): Case<string>[] {
  return INPUTS.map(([inputName, language, load]) => ({
    work: title,
    inputName,
    load,
    size: (text) => Buffer.byteLength(text),
    contenders: [runecut, moo, chevrotain].map((contender) => contender(language, work)),
  }));
}

function growth(inputName: string, language: Language, generate: (length: number) => string): Case<string> {
  const load = async () => {
    const lexer = await ourLexer(language);
    return (text: string) => lexer.offsets(text);
  };
  return growthCase("token offsets", { inputName, generate, load }, 2e6);
}

/** Each match of `long` reads to the end of the text and fails, which is quadratic for a plain longest match. */
function steppingBack(long: RegExp, unit: string): Case<string> {
  const language = { skipped: {}, patterns: { long, any: /./ }, literals: [], keywords: [] };
  return growth(`stepping back from ${long}`, language, (length) => unit.repeat(length / unit.length));
}

export default [
  ...lexing("token objects", "objects"),
  ...lexing("token offsets", "offsets"),
  growth("small language", SMALL_LANGUAGE, programText),
  steppingBack(/a*b/, "a"),
  steppingBack(/(?:aaa)*b/, "a"),
  steppingBack(SMALL_LANGUAGE.skipped.blockComment, "/* x "),
] satisfies Suite;
