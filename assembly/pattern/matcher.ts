// Runs a pattern's instructions on one line. It knows no format: see `Op`.
import { Address } from "../../src/engine/layout";
import { Op, Seek, Text } from "../../src/engine/pattern-layout";
import { afterRun, BACKSLASH, byteAt, find, fourAt, hasShape, isBlank, isTrailing, unitAt } from "./input";

// A pattern gives no spans, so their room is free. A table's size bounds each of these lists.
/** For each open choice: where to go on, the position, and the end of the captures. */
const CHOICES: usize = Address.Spans;
/** For each capture so far: its slot, start and end. */
export const CAPTURES: usize = CHOICES + (1 << 17);

export const NO_MATCH = -2;

/** After a match, the end of its captures. */
export let capturesEnd: usize = 0;
/** After a failure, the furthest position that was reached, and the instruction that failed there. */
export let failedAt = 0;
export let failedOp = 0;

// @inline
function push(list: usize, first: i32, second: i32, third: i32): usize {
  store<i32>(list, first);
  store<i32>(list, second, 4);
  store<i32>(list, third, 8);
  return list + 12;
}

// @inline
function afterText(text: usize): usize {
  return text + Text.Units + (load<i32>(text) << 2);
}

// @inline
function hasText(text: usize, at: i32, end: i32): bool {
  const length = load<i32>(text);
  if (at + length > end || (fourAt(at) & load<i32>(text, Text.Mask)) != load<i32>(text, Text.Prefix)) return false;
  let same = load<i32>(text, Text.Settled);
  while (same < length && unitAt(at + same) == load<i32>(text + (same << 2), Text.Units)) same++;
  return same == length;
}

/** Gives `end` if the text is not there. */
// @inline
function findText(text: usize, at: i32, end: i32, skipsEscapes: bool): i32 {
  const first = load<u8>(text, Text.Prefix) as i32;
  if (!skipsEscapes) {
    // As a rule, the first unit is found only where the text is.
    at = find(at, end, first, first);
    if (load<i32>(text, Text.Settled) == 1 || hasText(text, at, end)) return at;
  }
  while (true) {
    at = find(at, end, first, skipsEscapes ? BACKSLASH : first);
    if (at >= end || hasText(text, at, end)) break;
    at += skipsEscapes && byteAt(at) == BACKSLASH ? 2 : 1;
  }
  return min(at, end);
}

// @inline
function isLetter(at: i32): bool {
  return (((byteAt(at) | 32) - 97) as u32) < 26;
}

/** The length of the word at `at` if it is in the list, or else 0. */
function listedWord(list: usize, listEnd: usize, at: i32, end: i32): i32 {
  const lowerCase = fourAt(at) | 0x20202020;
  for (; list < listEnd; list = afterText(list)) {
    if ((lowerCase & load<i32>(list, Text.Mask)) != load<i32>(list, Text.Prefix)) continue;
    const length = load<i32>(list);
    let same = load<i32>(list, Text.Settled);
    while (same < length && (byteAt(at + same) | 32) == load<i32>(list + (same << 2), Text.Units)) same++;
    if (same == length && (at + length == end || (at + length < end && !isLetter(at + length)))) return length;
  }
  return 0;
}

function afterCharacters(at: i32, end: i32, count: i32): i32 {
  for (; at < end && count > 0; count--) {
    at++;
    while (at < end && isTrailing(at)) at++;
  }
  return at;
}

/** A word that lies across `at` goes to the side that has most of it. */
function besideWord(from: i32, at: i32, end: i32): i32 {
  let left = at;
  let right = at;
  let lead = 0;
  for (; left > from && !isBlank(left - 1); left--) lead += !isTrailing(left - 1) as i32;
  for (; right < end && !isBlank(right); right++) lead -= !isTrailing(right) as i32;
  return lead >= 0 ? right : left;
}

/** Gives the operand of the `Op.Accept` that the line from `start` to `end` leads to, or `NO_MATCH`. */
// @inline
export function match(table: usize, op: usize, start: i32, end: i32): i32 {
  let at = start;
  let opened = start;
  let columnAt = start;
  let column = 0;
  let choices = CHOICES;
  let captures = CAPTURES;
  failedAt = -1;
  while (true) {
    const operand = load<i32>(op, 4);
    switch (load<u8>(op) as i32) {
      case Op.Text: {
        if (!hasText(op + 4, at, end)) break;
        at += operand;
        op = afterText(op + 4);
        continue;
      }
      case Op.Until: {
        const flags = load<i32>(op, 8);
        const text = op + 12;
        const found = findText(text, at, end, (flags & Seek.SkipsEscapes) != 0);
        if (found == end) break;
        if (operand >= 0) captures = push(captures, operand, at, found);
        at = found + load<i32>(text);
        if (flags & Seek.Pads) while (hasText(text, at, end)) at += load<i32>(text);
        op = afterText(text);
        continue;
      }
      case Op.Run: {
        const to = afterRun(at, min(end, at + load<i32>(op, 8)), op + 12, load<u32>(op, 44));
        if (to - at < operand) break;
        at = to;
        op += 48;
        continue;
      }
      case Op.Shape: {
        if (at + operand > end || !hasShape(at, op + 8)) break;
        at += operand;
        op += 40;
        continue;
      }
      case Op.Word: {
        const length = listedWord(op + 8, op + 8 + operand, at, end);
        if (length == 0) break;
        at += length;
        op += 8 + operand;
        continue;
      }
      case Op.Column: {
        columnAt = afterCharacters(columnAt, end, operand - column);
        column = operand;
        if (columnAt > at) at = load<i32>(op, 8) ? besideWord(at, columnAt, end) : columnAt;
        op += 12;
        continue;
      }
      case Op.Rest: {
        at = end;
        op += 4;
        continue;
      }
      case Op.End: {
        if (at < end) break;
        op += 4;
        continue;
      }
      case Op.Open: {
        opened = at;
        op += 4;
        continue;
      }
      case Op.Close: {
        captures = push(captures, operand, opened, at);
        op += 8;
        continue;
      }
      case Op.Choice: {
        choices = push(choices, operand, at, captures as i32);
        op += 8;
        continue;
      }
      case Op.Commit: {
        choices -= 12;
        op = table + operand;
        continue;
      }
      case Op.Jump: {
        op = table + operand;
        continue;
      }
      case Op.Call: {
        // No routine calls itself, and no failure goes back into one that has ended, so this needs no stack.
        store<i32>(table + load<i32>(op, 8), (op + 12 - table) as i32);
        op = table + operand;
        continue;
      }
      case Op.Refuse: {
        choices -= 12;
        break;
      }
      default: {
        capturesEnd = captures;
        return operand;
      }
    }

    if (at >= failedAt) {
      failedAt = at;
      failedOp = load<i32>(op);
    }
    if (choices == CHOICES) break;
    choices -= 12;
    op = table + load<i32>(choices);
    at = load<i32>(choices, 4);
    captures = load<i32>(choices, 8);
  }
  return NO_MATCH;
}
