import { checkOptions, FUNCTION, isObject, oneOf } from "../errors/options.js";
import { isInput } from "./input/decoder.js";
import type { Source } from "./input/feed.js";
import type { ResumableLexer } from "./lexer-types.js";
import { MAIN_MODE } from "./rules/check.js";
import { compile } from "./rules/compile.js";
import type { CompiledMode, Program } from "./rules/program.js";
import type { KindOf, LexerOptions, Modes, Rules } from "./rules/types.js";
import { OffsetList } from "./run/offset-list.js";
import { pushMode, Run, type Sink } from "./run/run.js";
import { TokenIterator } from "./run/token-iterator.js";
import { TokenList } from "./run/token-list.js";
import { TokenReader } from "./run/token-reader.js";
import { takeTable } from "./run/token-table.js";
import { SCANNER_OPTIONS, type ScannerOptions } from "./scanner/cursor.js";
import { Scanner } from "./scanner/scanner.js";
import { inBatches } from "./scanner/waiting.js";

function streamOf<Batch>(run: Run, sink: Sink, take: (scanner: Scanner) => Batch | undefined): AsyncGenerator<Batch> {
  const { scanner } = run;
  const step = (): boolean => {
    try {
      return run.advance(sink);
    } catch (error) {
      scanner.reset(scanner.pinned as number);
      throw error;
    }
  };
  return inBatches(scanner, step, () => take(scanner));
}

function lexerOf<K extends string>(
  program: Program,
  start: CompiledMode,
  options: ScannerOptions | undefined,
): ResumableLexer<K> {
  const { recipes } = program;
  const modes = pushMode(undefined, start);
  const runOn = (source: Source): Run => new Run(program, new Scanner(source, options), modes);
  const offsetList = (takesAll: boolean): OffsetList => {
    recipes.openEnded?.refuse("has a type function, whose kinds have no index", "use keywords, or ask for tokens");
    return new OffsetList(takesAll);
  };
  let reader: TokenReader<K> | undefined;
  const currentReader = (): TokenReader<K> => (reader ??= new TokenReader(program, options, start, "", {}));
  return {
    kinds: Object.freeze([...recipes.kinds] as K[]),
    tokenize(input) {
      const run = runOn(input);
      const list = new TokenList<K>(recipes, isInput(input));
      while (run.advance(list));
      return list.take() ?? [];
    },
    tokens: (input) => new TokenIterator(runOn(input), recipes),
    offsets(input) {
      if (!isInput(input)) throw new TypeError("input must be a string or bytes; streamOffsets reads chunks");
      const run = runOn(input);
      const list = offsetList(true);
      while (run.advance(list));
      return takeTable(list, run.scanner, recipes);
    },
    stream(source) {
      const list = new TokenList<K>(recipes, false);
      return streamOf(runOn(source), list, () => list.take());
    },
    streamOffsets(source) {
      const list = offsetList(false);
      return streamOf(runOn(source), list, (scanner) =>
        list.length > 0 ? takeTable<K>(list, scanner, recipes) : undefined,
      );
    },
    reset(text = "", state = {}) {
      reader = new TokenReader(program, options, start, text, state);
      return this;
    },
    next: () => currentReader().next(),
    save: () => currentReader().save(),
    has: (kind) => recipes.openEnded !== undefined || recipes.kinds.includes(kind),
    formatError: (token, message = "syntax error") => currentReader().formatError(token, message),
    *[Symbol.iterator]() {
      for (let token = this.next(); token !== undefined; token = this.next()) yield token;
    },
  };
}

function logWarning({ message }: TypeError): void {
  console.warn(`runecut: ${message}`);
}

/**
 * Compiles rules into a lexer that takes the longest match, then the rule listed first, in linear time.
 *
 * @example
 * const lexer = createLexer({ space: { match: /\s+/, skip: true }, word: /\p{L}+/u, "!": "!" });
 * lexer.tokenize("Grüß dich!").map((token) => token.kind); // ["word", "word", "!"]
 * @throws {TypeError} naming the rule, for a pattern that is unsupported, matches nothing or the empty text,
 * or makes the DFA too large.
 */
export function createLexer<const R extends Rules, const M extends Modes = Record<never, never>>(
  rules: R,
  options: LexerOptions<M> = {},
): ResumableLexer<KindOf<R> | { [Mode in keyof M]: KindOf<M[Mode]> }[keyof M]> {
  checkOptions(options, {
    modes: ["an object of rules by mode", isObject],
    start: oneOf(MAIN_MODE, ...Object.keys(options?.modes ?? {})),
    onWarning: FUNCTION,
    ...SCANNER_OPTIONS,
  });
  const { modes = {}, start = MAIN_MODE, onWarning = logWarning, ...forScanner } = options;
  const program = compile(rules, modes, onWarning);
  const startMode = program.modes.find(({ name }) => name === start) as CompiledMode;
  return lexerOf(program, startMode, Object.keys(forScanner).length > 0 ? forScanner : undefined);
}
