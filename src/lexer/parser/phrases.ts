import { MAX_IDLE_STEPS, noProgress } from "../limits.js";
import type { Kind } from "../token.js";
import type { Phrase, TokenStream } from "./token-stream.js";

/** Consumes tokens, calls `emit` to make those so far a phrase, and returns the next state, or nothing to stop. */
export type PhraseState<P extends Kind = string, K extends Kind = string> = (
  tokens: TokenStream<K>,
  emit: (kind: P) => void,
  // biome-ignore lint/suspicious/noConfusingVoidType: a last state needs no return statement
) => PhraseState<P, K> | undefined | void;

/**
 * Groups tokens with state functions, as a `StateLexer` groups characters. It stops with the tokens.
 *
 * @throws {ParseError} what a state throws, or `no-progress` when states go round without consuming.
 */
export function* phrases<P extends Kind, K extends Kind>(
  tokens: TokenStream<K>,
  start: PhraseState<P, K>,
): Generator<Phrase<P, K>, undefined> {
  const emitted: Phrase<P, K>[] = [];
  const emit = (kind: P): void => void emitted.push(tokens.phrase(kind));
  let furthest = tokens.save();
  let idleSteps = 0;
  for (let state: ReturnType<PhraseState<P, K>> = start; state && !tokens.done; ) {
    try {
      state = state(tokens, emit);
    } finally {
      yield* emitted.splice(0);
    }
    if (tokens.save() > furthest) [furthest, idleSteps] = [tokens.save(), 0];
    else if (++idleSteps > MAX_IDLE_STEPS) throw noProgress(tokens.placeOf(tokens.peek()));
  }
}
