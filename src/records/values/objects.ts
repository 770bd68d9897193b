// Spans -> objects.
import type { KeyHeader } from "../header/keys.js";
import type { RecordLayout, RecordSpan } from "../header/span.js";
import { firstCell } from "../scan/block.js";
import { type Builder, builderFor, type RecordObject } from "./builders.js";
import { type Cells, cellsOf, valueAt } from "./cells.js";
import { addRows, addWholeRows, isPositional, makeRoom } from "./rows.js";

export type { RecordObject };

function itemAt(values: readonly unknown[], index: number): unknown {
  return index < values.length ? values[index] : null;
}

/** Makes the objects of one layout. */
export class ObjectMaker {
  private readonly layout: RecordLayout;
  private readonly width: number;
  private readonly build: Builder;

  constructor(layout: RecordLayout) {
    const names = layout.selection?.names ?? layout.header.names();
    this.layout = layout;
    this.width = names.length;
    this.build = builderFor(names);
  }

  /** Values that are missing are `null`, and those past the header get names of their own. */
  make(values: readonly unknown[]): RecordObject {
    const object = this.build(itemAt, values, 0);
    for (let i = this.width; i < values.length; i++) object[this.layout.header.nameAt(i)] = values[i];
    return object;
  }

  /** Adds an object for each of the records from `from` up to `to`, with all of its fields. */
  addWhole(source: Cells, from: number, to: number, out: RecordObject[]): void {
    const { build, width } = this;
    const { rows } = source;
    let at = makeRoom(out, to - from);
    let row = from;
    for (let first = firstCell(source, from); row < to && rows[3 * row] === first + width; row++, first += width) {
      out[at++] = build(valueAt, source, first);
    }
    // From the first record that is not as wide as the header.
    if (row < to) for (const values of addWholeRows(source, row, to, [])) out[at++] = this.make(values);
  }
}

/** A repeated key gets an array of its values. */
function objectOfPairs(pairs: readonly unknown[]): RecordObject {
  let object: RecordObject = {};
  for (let i = 0; i < pairs.length; i += 2) {
    const key = String(pairs[i] ?? "");
    const value = pairs[i + 1];
    const earlier = object[key];
    if (!Object.hasOwn(object, key)) {
      // Assigning to `__proto__` would set the object's prototype, but a computed key defines it.
      if (key === "__proto__") object = { ...object, [key]: value };
      else object[key] = value;
    } else if (Array.isArray(earlier)) earlier.push(value);
    else object[key] = [earlier, value];
  }
  return object;
}

/** The object for a flat list of keys and values. */
export function keyedObject({ header, selection, options }: RecordLayout, pairs: readonly unknown[]): RecordObject {
  const object = objectOfPairs(pairs);
  if (!selection || !options.select) return object;
  for (const key in object) (header as KeyHeader).columnOf(key, 0);
  const lookUp = (wanted: string | number): unknown => {
    const at = typeof wanted === "number" ? wanted : header.find(wanted);
    const key = at >= 0 && at < header.width ? header.nameAt(at) : undefined;
    return key !== undefined && Object.hasOwn(object, key) ? object[key] : null;
  };
  return Object.fromEntries(options.select.map((wanted, i) => [selection.names[i], lookUp(wanted)]));
}

export function makerFor(layout: RecordLayout): ObjectMaker {
  return new ObjectMaker(layout);
}

export function addObjects(span: RecordSpan, out: RecordObject[]): RecordObject[] {
  if (span.layout.format.naming === "keys") {
    for (let row = span.from; row < span.to; row++) out.push(keyedObject(span.layout, span.fields(row)));
    return out;
  }
  const maker = makerFor(span.layout);
  if (!isPositional(span)) for (let row = span.from; row < span.to; row++) out.push(maker.make(span.record(row)));
  else if (span.layout.selection) for (const values of addRows(span, [])) out.push(maker.make(values));
  else maker.addWhole(cellsOf(span), span.from, span.to, out);
  return out;
}
