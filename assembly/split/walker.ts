// The scanner for every dialect. It knows none of them: the vector unit finds the next byte that may start a
// mark, and the table's rule for that mark, in the current mode, says what to do and which mode follows.
import { Action, Address, Fault, FieldFlag, Mode, Rule, ScanFlag, Search, Slot, Table } from "../../src/engine/layout";
import { nextInSet, nextSetBit, writeSetMasks } from "../vector";
import {
  cut,
  endField,
  endRecord,
  moveFieldStart,
  noteBlank,
  noteFault,
  startField,
  startRecord,
  unquote,
} from "./fields";
import { takePlainFields } from "./plain-fields";
import { firstRule, get, set } from "./state";

const UNDECIDED: usize = 0;

/** The first rule of the chain whose mark is at `index` of the window. Chains go from long marks to short. */
function matchingRule(table: usize, rule: usize, index: i32, available: i32, flags: i32): usize {
  while (true) {
    const length = load<i32>(rule, Rule.Length);
    let i = 0;
    for (; i < length && i < available; i++) {
      const at = index + i;
      const unit = flags & ScanFlag.Wide ? load<u16>(at << 1, Address.Wide) : (load<u8>(at, Address.Bytes) as u16);
      if (unit != load<u16>(rule + (i << 1), Rule.Units)) break;
    }
    if (i == length) return rule;
    if (i == available && !(flags & ScanFlag.Final)) return UNDECIDED;
    rule = table + load<i32>(rule, Rule.Next);
  }
}

/** Marks the units from `from` to `to` of the window that may start a mark, and `to` itself, to end every search. */
// @inline
function classify(table: usize, from: i32, to: i32): void {
  const first = from & ~31;
  const bits = first >> 3;
  writeSetMasks(
    Address.Bytes + first,
    Address.Bytes + to,
    table,
    Address.OutsideBits + bits,
    Address.InsideBits + bits,
  );
  const word = (to >> 5) << 2;
  store<u32>(word, load<u32>(word, Address.OutsideBits) | (1 << (to & 31)), Address.OutsideBits);
  store<u32>(word, load<u32>(word, Address.InsideBits) | (1 << (to & 31)), Address.InsideBits);
}

/**
 * Goes on from `Slot.Position` to `end`, in a window that starts at position `base`. Gives true if it paused
 * after a record because `oneRecord` asked for that, and false when it can go no further.
 */
export function walk(table: usize, base: i32, end: i32, flags: i32, limit: i32, oneRecord: bool): bool {
  const input: usize = Address.Bytes - base;
  const dropsEmpty = load<i32>(table, Table.DropsEmpty) != 0;
  let at = get(Slot.Position);
  let mode = table + get(Slot.Mode);
  let paused = false;
  if (ASC_FEATURE_SIMD) classify(table, at - base, end - base);

  while (true) {
    let search = load<i32>(mode, Mode.Search);
    if (ASC_FEATURE_SIMD && search == Search.Field) {
      mode = takePlainFields(table, mode, base, at, end, flags, limit, !oneRecord);
      at = get(Slot.FieldStart);
      search = load<i32>(mode, Mode.Search);
    }
    if (search != Search.None) {
      const isInside = search == Search.Inside;
      const found = ASC_FEATURE_SIMD
        ? base + nextSetBit(isInside ? Address.InsideBits : Address.OutsideBits, at - base)
        : ((nextInSet(input + at, input + end, table + (isInside ? Table.InsideSet : Table.OutsideSet)) -
            input) as i32);
      if (search == Search.Field && found > at) mode = table + load<i32>(mode, Mode.Body);
      at = found;
    }

    let rule: usize;
    if (at < end) {
      rule = firstRule(table, mode, load<u8>(input + at));
      if (load<i32>(rule, Rule.Length)) {
        rule = matchingRule(table, rule, at - base, end - at, flags);
        if (rule == UNDECIDED) break;
      }
      if (at + load<i32>(rule, Rule.Reach) > end) {
        if (!(flags & ScanFlag.Final)) break;
        rule = table + load<i32>(rule, Rule.AtEnd);
      }
    } else {
      if (!(flags & ScanFlag.Final)) break;
      rule = table + load<i32>(mode, Mode.EndRule);
    }

    let action = load<i32>(rule, Rule.Action);
    let fault = load<i32>(rule, Rule.Fault);
    if (fault) {
      // A quote that runs over lines and closes in mid-field has taken the opening mark of a later record.
      if (fault == Fault.TextAfterQuote && get(Slot.FieldFlags) & FieldFlag.Multiline) {
        fault = Fault.UnclosedQuote;
        action = Action.Stop;
      }
      noteFault(fault == Fault.BlankAfterQuote ? Fault.TextAfterQuote : fault, at);
    }
    const ruleFlags = load<i32>(rule, Rule.Flags);
    if (ruleFlags) {
      set(Slot.FieldFlags, get(Slot.FieldFlags) | ruleFlags);
      if (ruleFlags & FieldFlag.Quoted) set(Slot.QuoteStart, at);
    }

    const after = at + load<i32>(rule, Rule.Advance);
    mode = table + load<i32>(rule, Rule.Mode);
    if (action == Action.Cut) {
      cut(at, at + load<i32>(rule, Rule.Cut), load<i32>(rule, Rule.Replacement));
    } else if (action == Action.EndField) {
      endField(at, dropsEmpty, flags);
      startField(after);
      if (get(Slot.FieldsInRecord) == limit) mode = table + load<i32>(table, Table.RestMode);
    } else if (action == Action.EndFieldAndRecord || action == Action.EndRecord) {
      const isBlankLine = get(Slot.FieldsInRecord) == 0 && at == get(Slot.FieldStart);
      if (action == Action.EndFieldAndRecord && !(isBlankLine && flags & ScanFlag.SkipEmptyLines)) {
        endField(at, dropsEmpty, flags);
      }
      endRecord(at, flags);
      startRecord(after);
      if (oneRecord) {
        at = after;
        paused = true;
        break;
      }
    } else if (action == Action.Skip) {
      moveFieldStart(after);
    } else if (action == Action.SkipLine) {
      startRecord(after);
    } else if (action == Action.Blank) {
      noteBlank(at, after);
    } else if (action == Action.Unquote) {
      unquote();
    } else if (action == Action.Stop) {
      set(Slot.Stopped, 1);
      break;
    }
    at = after;
  }

  set(Slot.Position, at);
  set(Slot.Mode, (mode - table) as i32);
  return paused;
}
