// Spans -> objects.
import type { KeyHeader } from "../header/keys.js";
import type { RecordLayout, RecordSpan } from "../header/span.js";
import { firstCell } from "../scan/block.js";
import { type Builder, builderFor, type RecordObject } from "./builders.js";
import { type Cells, cellsOf, valueAt } from "./cells.js";
import { addRecords } from "./fillers.js";
import { isPositional, type Row, rowFiller } from "./rows.js";

export type { RecordObject };

function itemAt(values: readonly unknown[], index: number): unknown {
  return index < values.length ? values[index] : null;
}

/** Makes the objects of one layout. */
export class ObjectMaker {
  private readonly layout: RecordLayout;
  private readonly names: readonly string[];
  private builder: Builder | undefined;

  constructor(layout: RecordLayout) {
    this.layout = layout;
    this.names = layout.selection?.names ?? layout.header.names();
  }

  /** Values that are missing are `null`, and those past the header get names of their own. */
  make(values: readonly unknown[]): RecordObject {
    const object = this.build(itemAt, values, 0);
    for (let i = this.names.length; i < values.length; i++) object[this.layout.header.nameAt(i)] = values[i];
    return object;
  }

  /** Adds an object for each record of a positional span. */
  addAll(span: RecordSpan, out: RecordObject[]): void {
    addRecords(this.layout, cellsOf(span), span.from, span.to, out, this.fill.bind(this), this.names);
  }

  private fill(source: Cells, from: number, to: number, out: RecordObject[], at: number): void {
    const { build, layout } = this;
    const { rows } = source;
    const width = layout.selection ? -1 : this.names.length;
    let row = from;
    for (let first = firstCell(source, from); row < to && rows[3 * row] === first + width; row++, first += width) {
      out[at++] = build(valueAt, source, first);
    }
    if (row === to) return;
    // Under `select`, and from the first record that is not as wide as the header.
    const others: Row[] = [];
    rowFiller(layout)(source, row, to, others, 0);
    for (const values of others) out[at++] = this.make(values);
  }

  /** A generated loop may never need it. */
  private get build(): Builder {
    this.builder ??= builderFor(this.names);
    return this.builder;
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

export function toObjects(span: RecordSpan): RecordObject[] {
  const out: RecordObject[] = [];
  if (span.layout.format.naming === "keys") {
    for (let row = span.from; row < span.to; row++) out.push(keyedObject(span.layout, span.fields(row)));
    return out;
  }
  const maker = new ObjectMaker(span.layout);
  if (isPositional(span)) maker.addAll(span, out);
  else for (let row = span.from; row < span.to; row++) out.push(maker.make(span.record(row)));
  return out;
}
