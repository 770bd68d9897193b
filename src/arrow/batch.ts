// A table -> an Arrow record batch.
import type { Data, RecordBatch } from "apache-arrow";
import type { Column, Table } from "../records/values/typed/types.js";
import type { Arrow } from "./library.js";

/** Arrow's offsets into a column's text are signed 32-bit numbers. */
const MOST_TEXT_BYTES = 2 ** 31 - 1;
/** Each costs some objects and a hundred bytes in every batch, however few values it has. */
const MOST_COLUMNS = 100_000;

/** A bit for each row, the first in the lowest place, and the number of bits that are not set. */
function bitmapOf(length: number, isSet: (row: number) => boolean): { bits: Uint8Array; unset: number } {
  const bits = new Uint8Array(8 * Math.ceil(length / 64));
  let unset = length;
  for (let row = 0; row < length; row++) {
    if (!isSet(row)) continue;
    bits[row >> 3] |= 1 << (row & 7);
    unset--;
  }
  return { bits, unset };
}

function presence(
  length: number,
  has: (row: number) => boolean,
): { length: number; nullBitmap: Uint8Array; nullCount: number } {
  const { bits, unset } = bitmapOf(length, has);
  return { length, nullBitmap: bits, nullCount: unset };
}

function textData(arrow: Arrow, { length, get }: Column<"string">): Data {
  const encoder = new TextEncoder();
  const valueOffsets = new Int32Array(length + 1);
  let bytes = new Uint8Array(0);
  let used = 0;
  for (let row = 0; row < length; row++) {
    const text = get(row) ?? "";
    if (used + 3 * text.length > bytes.length) {
      const grown = new Uint8Array(Math.min(2 * used, MOST_TEXT_BYTES) + 3 * text.length);
      grown.set(bytes.subarray(0, used));
      bytes = grown;
    }
    // Most cells are short and ASCII, and a call to the encoder costs more than copying one.
    let copied = 0;
    while (copied < text.length && text.charCodeAt(copied) < 0x80) bytes[used++] = text.charCodeAt(copied++);
    if (copied < text.length) used += encoder.encodeInto(text.slice(copied), bytes.subarray(used)).written;
    if (used > MOST_TEXT_BYTES) throw new RangeError("a column has over 2 GiB of text; convert it with streamArrow");
    valueOffsets[row + 1] = used;
  }
  const present = presence(length, (row) => valueOffsets[row + 1] > valueOffsets[row]);
  return arrow.makeData({ type: new arrow.Utf8(), ...present, valueOffsets, data: bytes.subarray(0, used) });
}

function dataOf(arrow: Arrow, column: Column): Data {
  if (column.type === "string") return textData(arrow, column);
  const { length, type, values, get } = column;
  if (type === "number" || type === "date") {
    const present = presence(length, (row) => !Number.isNaN(values[row]));
    if (type === "number") return arrow.makeData({ type: new arrow.Float64(), ...present, data: values });
    const data = new BigInt64Array(length);
    for (let row = 0; row < length; row++) data[row] = BigInt(values[row] || 0);
    return arrow.makeData({ type: new arrow.TimestampMillisecond("UTC"), ...present, data });
  }
  const present = presence(length, (row) => get(row) !== null);
  if (type === "bigint") return arrow.makeData({ type: new arrow.Int64(), ...present, data: values });
  return arrow.makeData({
    type: new arrow.Bool(),
    ...present,
    data: bitmapOf(length, (row) => values[row] === 1).bits,
  });
}

/** Has the table's first `width` columns. */
export function toRecordBatch(arrow: Arrow, table: Table, width: number = table.names.length): RecordBatch {
  if (width > MOST_COLUMNS) {
    throw new RangeError(`${width} columns are over the ${MOST_COLUMNS} that Arrow output allows; set select to fewer`);
  }
  const children = Array.from({ length: width }, (_, i) => dataOf(arrow, table.column(i)));
  const fields = children.map(({ type }, i) => new arrow.Field(table.names[i], type, true));
  const data = arrow.makeData({ type: new arrow.Struct(fields), length: table.length, nullCount: 0, children });
  // The constructor would look up every field among all others, for each batch.
  return Object.assign(new arrow.RecordBatch(new arrow.Schema([]), undefined), {
    schema: new arrow.Schema(fields),
    data,
  });
}
