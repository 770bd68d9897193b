// The lexing kernel. It has no allocator and no imports but its memory: see src/engine/lexer-layout.ts.
import { Address, CLASS_MAP_SIZE, Ending } from "../../src/engine/lexer-layout";
import { narrow, setMask } from "../vector";

export { findTwins } from "./twins";

/** Runs until the state dies or the text ends, and gives the address after the last ending it noted. */
function findEndings(automaton: usize, columnSize: usize, state: usize, from: usize, to: usize): usize {
  const columns = automaton + CLASS_MAP_SIZE;
  let out: usize = 0;
  for (let at = from; at < to; at++) {
    const unit = load<u16>(at << 1, Address.Text) as usize;
    const cell = columns + (load<u16>(automaton + (unit << 1)) as usize) * columnSize + state;
    const ending = load<u16>(cell, 2) as usize;
    state = load<u16>(cell);
    // Always written, and kept only if something ended: a branch here would be mispredicted once a token.
    store<u32>(out, at | (ending << 16), Address.Endings);
    out += ((ending != 0) as usize) << 2;
    if (state == 0) break;
  }
  return out;
}

/**
 * Lexes the window from `from` to `to`, and counts the tokens, whose offsets get `base` added. It stops
 * before a token that needs more than the table: a step back, an action, or text that the window lacks.
 */
export function lex(automaton: usize, columnSize: usize, state: usize, from: usize, to: usize, base: u32): u32 {
  const size = findEndings(automaton, columnSize, state, from, to);
  let start = base + (from as u32);
  let count: usize = 0;
  for (let at: usize = 0; at < size; at += 4) {
    const end = base + load<u16>(at, Address.Endings);
    const ending = load<u16>(at, Address.Endings + 2) as i32;
    store<u32>(count << 2, start, Address.Starts);
    store<u32>(count << 2, end, Address.Ends);
    store<u16>(count << 1, ending - Ending.FirstKind, Address.Kinds);
    count += (ending != Ending.Skipped) as usize;
    start = end;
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
