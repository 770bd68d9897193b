// The walker's short cut. Most fields are plain: bare text, or one quoted stretch with nothing special in it, up
// to a mark of one unit. They need none of a field's state, so they are taken here, by the same rules.
import { Address, FieldFlag, Mode, Plain, Rule, ScanFlag, Search, Slot, Table } from "../../src/engine/layout";
import { nextSetBit } from "../vector";
import { moveFieldStart, writeCell, writeSpan } from "./fields";
import { append, firstRule, get, set } from "./state";

// @inline
function ruleAt(table: usize, mode: usize, index: i32): usize {
  return firstRule(table, mode, load<u8>(index, Address.Bytes));
}

// @inline
function modeAfter(table: usize, rule: usize): usize {
  return table + load<i32>(rule, Rule.Mode);
}

/** Takes fields from position `from` until one is not plain. Gives the mode for that one, at `Slot.FieldStart`. */
export function takePlainFields(
  table: usize,
  mode: usize,
  base: i32,
  from: i32,
  to: i32,
  flags: i32,
  limit: i32,
  crossesRecords: bool,
): usize {
  const end = to - base;
  let at = from - base;
  let cell = get(Slot.CellCount);
  let recordCell = cell - get(Slot.FieldsInRecord);
  let body = table + load<i32>(mode, Mode.Body);

  while (true) {
    let next = nextSetBit(Address.OutsideBits, at);
    if (next >= end) break;
    let rule: usize;
    let marks = 0;
    if (next > at) {
      rule = ruleAt(table, body, next);
    } else {
      rule = ruleAt(table, mode, at);
      if (load<i32>(rule, Rule.Plain) == Plain.Opener) {
        next = nextSetBit(Address.InsideBits, at + 1) + 1;
        if (next >= end) break;
        rule = ruleAt(table, modeAfter(table, rule), next - 1);
        if (load<i32>(rule, Rule.Plain) != Plain.Closer || (next == at + 2 && load<i32>(table, Table.DropsEmpty)))
          break;
        rule = ruleAt(table, modeAfter(table, rule), next);
        marks = 1;
      } else if (cell == recordCell) {
        // It may be an empty line.
        break;
      }
    }
    const kind = load<i32>(rule, Rule.Plain);
    if (kind != Plain.Separator && !(kind == Plain.LineEnd && crossesRecords)) break;

    writeCell(cell, base + at + marks, base + next - marks);
    if (flags & ScanFlag.Spans) writeSpan(cell, base + at, base + next, marks * FieldFlag.Quoted);
    cell++;
    at = next + 1;
    let nextMode = modeAfter(table, rule);
    if (kind == Plain.LineEnd) {
      append(Address.Rows, Slot.RowCount, cell, get(Slot.RecordStart), base + next);
      set(Slot.RecordStart, base + at);
      set(Slot.FaultsInRecord, 0);
      recordCell = cell;
    } else if (cell - recordCell == limit) {
      nextMode = table + load<i32>(table, Table.RestMode);
    }
    // The mode seldom changes. With a branch on that, the next field need not wait for this one's chain of rules.
    if (nextMode == mode) continue;
    mode = nextMode;
    if (load<i32>(mode, Mode.Search) != Search.Field) break;
    body = table + load<i32>(mode, Mode.Body);
  }

  set(Slot.CellCount, cell);
  set(Slot.FieldsInRecord, cell - recordCell);
  moveFieldStart(base + at);
  return mode;
}
