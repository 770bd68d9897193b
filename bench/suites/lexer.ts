import type { Rules, Token } from "../../dist/lexer.js";
import { growthCase } from "../harness/growth.js";
import type { Case, Contender, Suite } from "../harness/suite.js";
import { jsonText, keywordList, programText } from "../inputs/lexer.js";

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

type Work = "objects" | "iterated" | "offsets";

const fieldsOf = ({ kind, text, start, line, column }: Token) => [kind, text, start, line, column];

function runecut(language: Language, work: Work): Contender<string> {
  return {
    name: "runecut",
    role: "ours",
    async prepare(text) {
      const lexer = await ourLexer(language);
      if (work === "objects") {
        const run = () => lexer.tokenize(text);
        return { run, output: () => run().map(fieldsOf) };
      }
      if (work === "iterated") {
        const run = () => {
          let length = 0;
          for (const token of lexer.tokens(text)) length += token.text.length;
          return length;
        };
        return { run, output: () => Array.from(lexer.tokens(text), fieldsOf) };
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
      const output = () => objects().map((t) => [t.type, t.text, t.offset, t.line, t.col]);
      if (work === "objects") return { run: objects, output };
      // It has no compact form either. For offsets too, it is only asked to go through the tokens, keeping none.
      const run = () => {
        let length = 0;
        lexer.reset(text);
        for (let token = lexer.next(); token; token = lexer.next()) if (isKept(token)) length += token.text.length;
        return length;
      };
      if (work === "iterated") return { run, output };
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
  // Chevrotain can only give all its tokens at once.
  const contenders = work === "iterated" ? [runecut, moo] : [runecut, moo, chevrotain];
  return INPUTS.map(([inputName, language, load]) => ({
    work: title,
    inputName,
    load,
    size: (text) => Buffer.byteLength(text),
    contenders: contenders.map((contender) => contender(language, work)),
  }));
}

type KeywordRules = (words: readonly string[]) => Rules;

/** It has no peer: moo refuses the i flag. `--build` sets it beside another build. */
function building(inputName: string, rulesOf: KeywordRules): Case<string[]> {
  const prepare = async (words: string[]) => {
    const { createLexer } = await import("../../dist/lexer.js");
    const rules = { ...rulesOf(words), space: /\s+/, number: /\d+/, string: /'[^']*'/, mark: [..."(),;=<>"] };
    const run = () => createLexer(rules);
    return { run, output: () => run().tokenize(words.join(" ")).map(fieldsOf) };
  };
  const contenders = [{ name: "runecut", role: "ours", prepare } as const];
  return { work: "build a lexer", inputName, load: () => keywordList(150), contenders };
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
  ...lexing("iterated tokens", "iterated"),
  ...lexing("token offsets", "offsets"),
  building("150 rules that ignore case", (words) => ({
    ...Object.fromEntries(words.map((word) => [word, new RegExp(word, "i")])),
    name: /[a-z_]\w*/i,
  })),
  building("150 keywords that ignore case", (keywords) => ({ name: { match: /[a-z_]\w*/i, keywords } })),
  growth("small language", SMALL_LANGUAGE, programText),
  steppingBack(/a*b/, "a"),
  steppingBack(/(?:aaa)*b/, "a"),
  steppingBack(/a(?=a*b)/, "a"),
  steppingBack(/\/\*[\s\S]*?\*\//, "/* x "),
  steppingBack(SMALL_LANGUAGE.skipped.blockComment, "/* x "),
] satisfies Suite;
