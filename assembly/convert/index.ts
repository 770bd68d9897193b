// The convert kernel: the splitting kernel's window and offsets -> JSON or CSV. See src/engine/convert-layout.ts.
import { Area, Column, Word } from "../../src/engine/convert-layout";
import { Address, NO_VALUE } from "../../src/engine/layout";
import { skipAscii } from "../vector";
import { copy } from "./bytes";
import { misleads, writeCsvCell, writeQuoted } from "./csv";
import { judge, Verdict } from "./formula";
import { writeJsonString } from "./json";
import { spellOut } from "./value";

/** As a little-endian word. */
const NULL: u32 = 0x6c6c756e;

// @inline
function planned(word: Word): i32 {
  return load<i32>(Area.Plan + word);
}

// @inline
function convertRecords(from: i32, to: i32, isWide: bool, isJson: bool): i32 {
  const delimiter = planned(Word.Delimiter) as u8;
  const escapesFormulas = planned(Word.EscapesFormulas) != 0;
  let out: usize = Area.Output;
  let formulas = 0;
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
      let value: usize = Area.Value;
      let length = 0;
      const end = field < (fields as u32) ? load<i32>((firstCell + field) << 3, Address.Cells + 4) : ~NO_VALUE;
      if (~end < NO_VALUE) {
        const start = load<i32>((firstCell + field) << 3, Address.Cells);
        value = Address.Bytes + start;
        length = end - start;
        if (end < 0 || (isWide && skipAscii(value, value + length) < value + length)) {
          value = Area.Value;
          length = spellOut(start, end, isWide);
          if (length < 0) return row;
        }
      } else if (isJson) {
        store<u32>(out - 1, NULL, 0, 1);
        out += 3;
        continue;
      }

      if (isJson) {
        out = writeJsonString(out, value, length);
        continue;
      }
      const verdict = escapesFormulas && length > 0 ? judge(value, value + length) : Verdict.Harmless;
      if (verdict == Verdict.Unknown) return row;
      const isFormula = verdict == Verdict.Formula;
      formulas += isFormula as i32;
      if (column == firstColumn && misleads(value, length, count == 1))
        out = writeQuoted(out, value, length, isFormula);
      else out = writeCsvCell(out, value, length, delimiter, isFormula);
    }

    store<u32>(out, planned(Word.Ending), 0, 1);
    out += planned(Word.EndingLength);
    store<u32>(Area.Plan + Word.Written, out - Area.Output);
    if (!isJson) store<i32>(Area.Plan + Word.Formulas, formulas);
    firstCell += fields;
  }
  return to;
}

/**
 * Writes the records from `from` on, as the plan says. Gives the first one that is not written: `to`, or one that
 * did not fit or is beyond the plan. `isWide` says that units above ASCII are to be taken from `Address.Wide`.
 */
export function convert(from: i32, to: i32, isWide: bool): i32 {
  if (planned(Word.Delimiter)) return convertRecords(from, to, isWide, false);
  return isWide ? convertRecords(from, to, true, true) : convertRecords(from, to, false, true);
}
