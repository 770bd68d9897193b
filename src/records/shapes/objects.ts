// Runs -> objects.
import type { KeyHeader } from "../keys.js";
import type { Layout, Run } from "../run.js";
import { addRows, isPositional, type Row } from "./rows.js";

export type Named = Record<string, unknown>;

/** Plain assignment would make `__proto__` the object's prototype. */
function define(object: Named, name: string, value: unknown): void {
  if (name === "__proto__")
    Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
  else object[name] = value;
}

/** Makes the objects of one layout. */
export class ObjectMaker {
  private readonly layout: Layout;
  private readonly names: readonly string[];
  /** Has every name as an own property, `__proto__` too, and `null` for every value. */
  private readonly template: Named;

  constructor(layout: Layout) {
    this.layout = layout;
    this.names = layout.selection?.names ?? layout.header.names();
    this.template = Object.fromEntries(this.names.map((name) => [name, null]));
  }

  /** Values that are missing stay `null`, and those past the header get names of their own. */
  make(values: readonly unknown[]): Named {
    const { names } = this;
    const object = { ...this.template };
    const shared = Math.min(values.length, names.length);
    for (let i = 0; i < shared; i++) object[names[i]] = values[i];
    for (let i = shared; i < values.length; i++) object[this.layout.header.nameAt(i)] = values[i];
    return object;
  }
}

/** A repeated key gets an array of its values. */
function objectOfPairs(pairs: readonly unknown[]): Named {
  const object: Named = {};
  for (let i = 0; i < pairs.length; i += 2) {
    const key = String(pairs[i] ?? "");
    if (!Object.hasOwn(object, key)) define(object, key, pairs[i + 1]);
    else if (Array.isArray(object[key])) object[key].push(pairs[i + 1]);
    else object[key] = [object[key], pairs[i + 1]];
  }
  return object;
}

/** The object for a flat list of keys and values. */
export function keyedObject({ header, selection, options }: Layout, pairs: readonly unknown[]): Named {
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

const makers = /* @__PURE__ */ new WeakMap<Layout, ObjectMaker>();

export function makerFor(layout: Layout): ObjectMaker {
  let maker = makers.get(layout);
  if (!maker) {
    maker = new ObjectMaker(layout);
    makers.set(layout, maker);
  }
  return maker;
}

export function addObjects(run: Run, out: Named[]): void {
  if (run.layout.format.naming === "keys") {
    for (let row = run.from; row < run.to; row++) out.push(keyedObject(run.layout, run.fields(row)));
    return;
  }
  const maker = makerFor(run.layout);
  const rows: Row[] = [];
  if (isPositional(run)) addRows(run, rows);
  else for (let row = run.from; row < run.to; row++) rows.push(run.record(row));
  for (const values of rows) out.push(maker.make(values));
}
