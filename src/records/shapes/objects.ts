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
function objectOfPairs(pairs: Row): Named {
  const object: Named = {};
  for (let i = 0; i < pairs.length; i += 2) {
    const key = pairs[i] ?? "";
    if (!Object.hasOwn(object, key)) define(object, key, pairs[i + 1]);
    else if (Array.isArray(object[key])) object[key].push(pairs[i + 1]);
    else object[key] = [object[key], pairs[i + 1]];
  }
  return object;
}

function addKeyedObjects(run: Run, out: Named[]): void {
  const { selection, options } = run.layout;
  const header = run.layout.header as KeyHeader;
  for (let row = run.from; row < run.to; row++) {
    const object = objectOfPairs(run.fields(row));
    if (selection && options.select) {
      for (const key in object) header.columnOf(key, 0);
      const keys = options.select.map((key) => {
        const at = typeof key === "number" ? key : header.find(key);
        return at >= 0 && at < header.width ? header.nameAt(at) : undefined;
      });
      out.push(
        Object.fromEntries(
          keys.map((key, i) => [
            selection.names[i],
            key !== undefined && Object.hasOwn(object, key) ? object[key] : null,
          ]),
        ),
      );
    } else {
      out.push(object);
    }
  }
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
    addKeyedObjects(run, out);
    return;
  }
  const maker = makerFor(run.layout);
  const rows: Row[] = [];
  if (isPositional(run)) addRows(run, rows);
  else for (let row = run.from; row < run.to; row++) rows.push(run.record(row));
  for (const values of rows) out.push(maker.make(values));
}
