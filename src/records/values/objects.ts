// Spans -> objects.
import type { KeyHeader } from "../header/keys.js";
import type { RecordLayout, RecordSpan } from "../header/span.js";
import { addRows, isPositional, type Row } from "./rows.js";

export type RecordObject = Record<string, unknown>;

/** A store that always meets the same name is as fast as generated code, which a loop's one store never is. */
function fill(object: RecordObject, names: readonly string[], values: readonly unknown[], count: number): void {
  if (count > 0) object[names[0]] = values[0];
  if (count > 1) object[names[1]] = values[1];
  if (count > 2) object[names[2]] = values[2];
  if (count > 3) object[names[3]] = values[3];
  if (count > 4) object[names[4]] = values[4];
  if (count > 5) object[names[5]] = values[5];
  if (count > 6) object[names[6]] = values[6];
  if (count > 7) object[names[7]] = values[7];
  if (count > 8) object[names[8]] = values[8];
  if (count > 9) object[names[9]] = values[9];
  if (count > 10) object[names[10]] = values[10];
  if (count > 11) object[names[11]] = values[11];
  if (count > 12) object[names[12]] = values[12];
  if (count > 13) object[names[13]] = values[13];
  if (count > 14) object[names[14]] = values[14];
  if (count > 15) object[names[15]] = values[15];
  for (let i = 16; i < count; i++) object[names[i]] = values[i];
}

/** Makes the objects of one layout. */
export class ObjectMaker {
  private readonly layout: RecordLayout;
  private readonly names: readonly string[];
  /** Has every name as an own property, `__proto__` too, and `null` for every value. */
  private readonly template: RecordObject;

  constructor(layout: RecordLayout) {
    this.layout = layout;
    this.names = layout.selection?.names ?? layout.header.names();
    // `JSON.parse` lays the properties out inside the object, so that a copy is one allocation.
    this.template = JSON.parse(`{${this.names.map((name) => `${JSON.stringify(name)}:null`)}}`);
  }

  /** Values that are missing stay `null`, and those past the header get names of their own. */
  make(values: readonly unknown[]): RecordObject {
    const { names } = this;
    const object = { ...this.template };
    const shared = Math.min(values.length, names.length);
    fill(object, names, values, shared);
    for (let i = shared; i < values.length; i++) object[this.layout.header.nameAt(i)] = values[i];
    return object;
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

const makers = /* @__PURE__ */ new WeakMap<RecordLayout, ObjectMaker>();

export function makerFor(layout: RecordLayout): ObjectMaker {
  let maker = makers.get(layout);
  if (!maker) {
    maker = new ObjectMaker(layout);
    makers.set(layout, maker);
  }
  return maker;
}

export function addObjects(span: RecordSpan, out: RecordObject[]): RecordObject[] {
  if (span.layout.format.naming === "keys") {
    for (let row = span.from; row < span.to; row++) out.push(keyedObject(span.layout, span.fields(row)));
    return out;
  }
  const maker = makerFor(span.layout);
  const rows: Row[] = [];
  if (isPositional(span)) addRows(span, rows);
  else for (let row = span.from; row < span.to; row++) rows.push(span.record(row));
  for (const values of rows) out.push(maker.make(values));
  return out;
}
