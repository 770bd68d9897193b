// Runs the DFA and notes, for each unit, what ended before it. Each step waits for the load before it, which
// leaves the processor half idle. So a second lane runs further on at the same time, from a guessed state:
//   text    ....1111111111112222222222222....
//               ^ known     ^ guessed, by a short run up to here
// Its notes stay only if the first lane arrives in that very state. A wrong guess costs time and nothing else.
import { Address, CLASS_MAP_SIZE } from "../../src/engine/lexer-layout";

// Places and lengths here are in bytes of UTF-16, so that they serve as addresses in the text and the notes.
const UNIT: usize = 2;
const SHORTEST_LANE: usize = 512 * UNIT;
const LONGEST_RUN_UP: usize = 96 * UNIT;
const SHORTEST_RUN_UP: usize = 48 * UNIT;

/** The state where a run stopped: AssemblyScript cannot return a pair. */
let lastState: usize = 0;

// @inline
function step(automaton: usize, columnSize: usize, at: usize, state: usize): usize {
  const unit = load<u16>(at, Address.Text) as usize;
  const cell = automaton + (load<u16>(automaton + (unit << 1)) as usize) * columnSize + state;
  store<u16>(at, load<u16>(cell, CLASS_MAP_SIZE + 2), Address.Endings);
  return load<u16>(cell, CLASS_MAP_SIZE);
}

/** Gives how far the text is done. */
function runOneLane(automaton: usize, columnSize: usize, state: usize, from: usize, to: usize): usize {
  let at = from;
  for (; at < to && state != 0; at += UNIT) state = step(automaton, columnSize, at, state);
  lastState = state;
  return at;
}

/** The state at `to` of the longest run-up that gets there, or the dead one. A run from within a token soon dies. */
function guessState(automaton: usize, columnSize: usize, start: usize, to: usize): usize {
  for (let from = to - LONGEST_RUN_UP; from <= to - SHORTEST_RUN_UP; from += UNIT) {
    runOneLane(automaton, columnSize, start, from, to);
    if (lastState != 0) break;
  }
  return lastState;
}

/** Runs two lanes of `length` each, and gives how far the text is done. */
function runTwoLanes(
  automaton: usize,
  columnSize: usize,
  state: usize,
  guess: usize,
  from: usize,
  length: usize,
): usize {
  const middle = from + length;
  let second = guess;
  let at = from;
  // The dead state stays dead and ends nothing, so the second lane needs no test.
  for (; at < middle && state != 0; at += UNIT) {
    state = step(automaton, columnSize, at, state);
    second = step(automaton, columnSize, at + length, second);
  }
  const wasRight = state != 0 && state == guess;
  lastState = wasRight ? second : state;
  return wasRight ? at + length : at;
}

/** Runs from unit `first` until the state dies or the text ends at `last`, and gives the unit where the notes end. */
export function findEndings(automaton: usize, columnSize: usize, start: usize, first: usize, last: usize): usize {
  const from = first * UNIT;
  const to = last * UNIT;
  let at = runOneLane(automaton, columnSize, start, from, min(from + SHORTEST_LANE, to));
  while (lastState != 0 && to - at >= 2 * SHORTEST_LANE) {
    const state = lastState;
    // No longer than the text already passed, so that a call which stops early wastes little.
    const length = min(at - from, ((to - at) / (2 * UNIT)) * UNIT);
    at = runTwoLanes(automaton, columnSize, state, guessState(automaton, columnSize, start, at + length), at, length);
  }
  return runOneLane(automaton, columnSize, lastState, at, to) / UNIT;
}

// @inline
function sixteenEndings(at: usize): u32 {
  const none = i16x8.splat(0);
  const low = i16x8.ne(v128.load(at, Address.Endings), none);
  const high = i16x8.ne(v128.load(at, Address.Endings + 16), none);
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
}

/**
 * Bit i says whether a token ends before unit `first + i`, for 32 units and none from `stop` on.
 *   text    {"a": 12}    (bit 0 on the left)
 *   mask    .1..111.1
 */
// @inline
export function endingMask(first: usize, stop: usize): u32 {
  const at = first * UNIT;
  const count = min<usize>(stop - first, 32) as u32;
  if (ASC_FEATURE_SIMD) return (sixteenEndings(at) | (sixteenEndings(at + 32) << 16)) & (0xffffffff >>> (32 - count));
  let mask: u32 = 0;
  for (let i: u32 = 0; i < count; i++) if (load<u16>(at + (i as usize) * UNIT, Address.Endings)) mask |= 1 << i;
  return mask;
}
