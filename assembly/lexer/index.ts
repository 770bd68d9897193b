// The lexing kernel. It has no allocator and no imports but its memory: see src/engine/lexer-layout.ts.
import { Address, Ending } from "../../src/engine/lexer-layout";
import { narrow, setMask } from "../vector";
import { endingMask, findEndings } from "./endings";

export { findTwins } from "./twins";

/**
 * Lexes the window from `from` to `to`, and counts the tokens, whose offsets get `base` added. It stops
 * before a token that needs more than the table: a step back, an action, or text that the window lacks.
 */
export function lex(automaton: usize, columnSize: usize, state: usize, from: usize, to: usize, base: u32): u32 {
  const stop = findEndings(automaton, columnSize, state, from, to);
  let start = base + (from as u32);
  let count: usize = 0;
  for (let block = from; block < stop; block += 32) {
    for (let mask = endingMask(block, stop); mask != 0; mask &= mask - 1) {
      const at = block + (ctz(mask) as usize);
      const end = base + (at as u32);
      const ending = load<u16>(at << 1, Address.Endings) as i32;
      store<u32>(count << 2, start, Address.Starts);
      store<u32>(count << 2, end, Address.Ends);
      store<u16>(count << 1, ending - Ending.FirstKind, Address.Kinds);
      count += (ending != Ending.Skipped) as usize;
      start = end;
    }
  }
  store<u32>(Address.Reached, start);
  return count as u32;
}

/** How many of the `length` units at `Address.SpanText` are in the set before one is not. */
export function span(length: i32): i32 {
  narrow(Address.SpanText, Address.SpanBytes, length);
  for (let at = 0; at < length; at += 32) {
    const outside = ~setMask(Address.SpanBytes + at, Address.Set);
    if (outside) return min(at + (ctz(outside) as i32), length);
  }
  return length;
}
