import { checkOptions, isObject } from "../../errors/options.js";
import { type Input, isInput } from "../input/decoder.js";
import type { Source } from "../input/feed.js";
import { SCANNER_OPTIONS, type ScannerOptions } from "../scanner/cursor.js";
import type { Scanner } from "../scanner/scanner.js";
import { inBatches } from "../scanner/waiting.js";
import type { Token } from "../token.js";
import { compile, type Program } from "./compile.js";
import { Run, type Sink } from "./run.js";
import { TokenList } from "./token-list.js";
import { TableBuilder, type TokenTable } from "./token-table.js";
import type { KindOf, LexerOptions, Modes, Rules } from "./types.js";

/**
 * Compiled rules. It holds no state, so it can lex any number of inputs at once. Every method throws a
 * `ParseError` where no rule matches; the lazy ones first give the tokens before that place.
 */
export interface Lexer<K extends string = string> {
  /** The kinds that it can give. A `TokenTable` holds indices into this list. */
  readonly kinds: readonly K[];
  /** All the tokens of a string, of UTF-8 bytes, or of an iterable of chunks. */
  tokenize(input: Input | Iterable<Input>): Token<K>[];
  /** The same tokens, made a window of text at a time as they are asked for. */
  tokens(input: Input | Iterable<Input>): IterableIterator<Token<K>>;
  /** The same tokens as typed arrays, without the cost of making objects. */
  offsets(input: Input): TokenTable<K>;
  /** The tokens of any source, in batches. */
  stream(source: Source): AsyncIterableIterator<Token<K>[]>;
  /** The tokens of any source, in batches of typed arrays. */
  streamOffsets(source: Source): AsyncIterableIterator<TokenTable<K>>;
}

function* eachToken<K extends string>(run: Run, list: TokenList<K>): Generator<Token<K>, undefined> {
  for (let goesOn = true; goesOn; ) {
    let failure: { error: unknown } | undefined;
    try {
      goesOn = run.advance(list);
    } catch (error) {
      failure = { error };
    }
    yield* list.take() ?? [];
    if (failure) throw failure.error;
  }
}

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

function lexerOf<K extends string>(program: Program, options: ScannerOptions | undefined): Lexer<K> {
  const kinds = program.kinds as readonly K[];
  return {
    kinds: Object.freeze([...kinds]),
    tokenize(input) {
      const run = new Run(program, input, options);
      const list = new TokenList<K>(program, isInput(input));
      while (run.advance(list));
      return list.take() ?? [];
    },
    tokens(input) {
      const run = new Run(program, input, options);
      return Object.assign(eachToken(run, new TokenList<K>(program, false)), { cursor: run.scanner });
    },
    offsets(input) {
      if (!isInput(input)) throw new TypeError("input must be a string or bytes; streamOffsets reads chunks");
      const run = new Run(program, input, options);
      const table = new TableBuilder(kinds, true);
      while (run.advance(table));
      return table.take(run.scanner);
    },
    stream(source) {
      const list = new TokenList<K>(program, false);
      return streamOf(new Run(program, source, options), list, () => list.take());
    },
    streamOffsets(source) {
      const table = new TableBuilder(kinds, false);
      return streamOf(new Run(program, source, options), table, (scanner) =>
        table.length > 0 ? table.take(scanner) : undefined,
      );
    },
  };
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
): Lexer<KindOf<R> | { [Mode in keyof M]: KindOf<M[Mode]> }[keyof M]> {
  checkOptions(options, { modes: ["an object of rules by mode", isObject], ...SCANNER_OPTIONS });
  const { modes, ...forScanner } = options;
  return lexerOf(compile(rules, modes), Object.keys(forScanner).length > 0 ? forScanner : undefined);
}
