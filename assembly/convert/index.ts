// The convert kernel: the splitting kernel's window and offsets -> JSON or CSV. See src/engine/convert-layout.ts.
import { Area, Column, Hole, Quoting, Style, Word } from "../../src/engine/convert-layout";
import { Address, NO_VALUE } from "../../src/engine/layout";
import { skipAscii } from "../vector";
import { copy } from "./bytes";
import { writeCsvCell, writeCsvNull } from "./csv";
import { writeJsonString } from "./json";
import { planned } from "./plan";
import { writeTyped } from "./typed";
import { spellOut } from "./value";

/** As a little-endian word. */
const NULL: u32 = 0x6c6c756e;

/** In a typed column, an empty cell has no value, and nor has a log's `-` unless the column is text. */
// @inline
function isGap(start: i32, end: i32, style: Style): bool {
  if (style == Style.Untyped) return false;
  return start == end || (style != Style.Text && start + 1 == end && load<u8>(start, Address.Bytes) == 0x2d);
}

/** As `writeCsvCell`, for any cell of either format. In JSON, an opening quote is before `out`. */
// @inline
function writeCell(out: usize, start: i32, end: i32, style: Style, isWide: bool, isJson: bool, opened: i32): usize {
  if (~end >= NO_VALUE || isGap(start, end, style)) {
    if (!isJson) return writeCsvNull(out, opened);
    store<u32>(out - 1, NULL, 0, 1);
    return out + 3;
  }
  let value: usize = Address.Bytes + start;
  let length = end - start;
  if (style > Style.Text) {
    if (end < 0) return 0;
    const target: usize = isJson ? out - ((style != Style.Date) as usize) : Area.Value;
    length = writeTyped(target, value, length, style);
    if (length == 0) return 0;
    if (isJson) {
      store<u8>(target + length, 0x22);
      return target + length + ((style == Style.Date) as usize);
    }
    value = target;
  } else if (end < 0 || (isWide && skipAscii(value, value + length) < value + length)) {
    value = Area.Value;
    length = spellOut(start, end, isWide);
    if (length <= 0) return 0;
  }
  return isJson ? writeJsonString(out, value, length) : writeCsvCell(out, value, length, opened);
}

// @inline
function convertRecords(from: i32, to: i32, isWide: bool, isJson: bool, isTyped: bool): i32 {
  const delimiter = planned(Word.Delimiter) as u8;
  let out: usize = Area.Output;
  let hole: usize = Area.Holes;
  let firstCell = from == 0 ? 0 : load<i32>(from * 12 - 12, Address.Rows);

  for (let row = from; row < to; row++) {
    const fields = load<i32>(row * 12, Address.Rows) - firstCell;
    const count = planned(Word.KeepsExtra) ? max(planned(Word.Least), fields) : planned(Word.Least);
    if (count == 0 || count > planned(Word.Columns) || out > (Area.OutputFull as usize)) return row;
    const firstColumn: usize = Area.Plan + Word.FirstColumn;
    const lastColumn: usize = firstColumn + (count - 1) * Column.Size;

    for (let column = firstColumn; column <= lastColumn; column += Column.Size) {
      if (out > (Area.OutputLimit as usize)) return row;
      if (isJson) {
        const leadLength = load<u32>(column, Column.LeadLength);
        copy(out, load<u32>(column, Column.Lead), leadLength);
        out += leadLength;
      } else if (column != firstColumn) {
        store<u8>(out++, delimiter);
      }

      const field = load<u32>(column, Column.Field);
      let start = 0;
      let end = ~NO_VALUE;
      if (field < (fields as u32)) {
        start = load<i32>((firstCell + field) << 3, Address.Cells);
        end = load<i32>((firstCell + field) << 3, Address.Cells + 4);
      }
      const style = isTyped ? load<i32>(column, Column.Style) : Style.Untyped;
      const written = writeCell(out, start, end, style, isWide, isJson, column == firstColumn ? count : 0);
      if (written) {
        out = written;
        continue;
      }
      // Without quotes the façade may refuse the cell, which it must do after the records before it are written.
      if (hole == Area.HolesEnd || planned(Word.Quoting) == Quoting.Never) return row;
      out -= isJson as usize;
      store<u32>(hole, out - Area.Output, 4 * Hole.At);
      store<i32>(hole, row, 4 * Hole.Row);
      store<u32>(hole, (column - firstColumn) / Column.Size, 4 * Hole.Column);
      store<i32>(hole, count, 4 * Hole.Width);
      hole += 4 * Hole.Size;
    }

    store<u32>(out, planned(Word.Ending), 0, 1);
    out += planned(Word.EndingLength);
    store<u32>(Area.Plan + Word.Written, out - Area.Output);
    store<u32>(Area.Plan + Word.HoleWords, (hole - Area.Holes) >> 2);
    firstCell += fields;
  }
  return to;
}

/**
 * Writes the records from `from` on, as the plan says. Gives the first one that is not written: `to`, or one that
 * did not fit or is beyond the plan. `isWide` says that units above ASCII are to be taken from `Address.Wide`.
 */
export function convert(from: i32, to: i32, isWide: bool): i32 {
  if (planned(Word.Delimiter)) return convertRecords(from, to, isWide, false, true);
  // The commonest conversion gets a copy of the loop with nothing else in it.
  if (!isWide && !planned(Word.IsTyped)) return convertRecords(from, to, false, true, false);
  return convertRecords(from, to, isWide, true, true);
}
