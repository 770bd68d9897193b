// Names -> a function that builds objects with them. A store is fast only where it always meets one name, and code
// that serves every header does not. So where that is allowed, each header gets code of its own.
import { RecentCache } from "../../dialect/cache.js";
import { fitLiteral, generate, mayGenerate, objectLiteral } from "./generated-code.js";

export type RecordObject = Record<string, unknown>;

/** Gives an object whose nth name has the value `read(source, first + n)`. */
export type Builder = <Source>(
  read: (source: Source, index: number) => unknown,
  source: Source,
  first: number,
) => RecordObject;

/** The length of a header, as JSON, up to which its builder is worth keeping. */
const LONGEST_KEPT = 8192;

const builders = /* @__PURE__ */ new RecentCache<Builder>();
/** Spares a reading's later batches, and a program that reads one kind of table, the making of a key. */
let latest: { readonly names: readonly string[]; readonly generates: boolean; readonly build: Builder } | undefined;

function generatedBuilder(names: readonly string[]): Builder | undefined {
  // With all values at hand, the object is allocated and filled in one step.
  const values = names.map((_, i) => `const v${i} = read(source, first + ${i});`);
  return generate("source, first", `${values.join("")} return ${objectLiteral(names)};`);
}

/** Until a second header comes, each of these stores meets one name, which a loop's one store never does. */
function storingBuilder(names: readonly string[], create: () => RecordObject): Builder {
  const { length } = names;
  return (read, source, first) => {
    const object = create();
    if (length > 0) object[names[0]] = read(source, first);
    if (length > 1) object[names[1]] = read(source, first + 1);
    if (length > 2) object[names[2]] = read(source, first + 2);
    if (length > 3) object[names[3]] = read(source, first + 3);
    if (length > 4) object[names[4]] = read(source, first + 4);
    if (length > 5) object[names[5]] = read(source, first + 5);
    if (length > 6) object[names[6]] = read(source, first + 6);
    if (length > 7) object[names[7]] = read(source, first + 7);
    if (length > 8) object[names[8]] = read(source, first + 8);
    if (length > 9) object[names[9]] = read(source, first + 9);
    if (length > 10) object[names[10]] = read(source, first + 10);
    if (length > 11) object[names[11]] = read(source, first + 11);
    if (length > 12) object[names[12]] = read(source, first + 12);
    if (length > 13) object[names[13]] = read(source, first + 13);
    if (length > 14) object[names[14]] = read(source, first + 14);
    if (length > 15) object[names[15]] = read(source, first + 15);
    for (let i = 16; i < length; i++) object[names[i]] = read(source, first + i);
    return object;
  };
}

/** A constructor for each header gives its objects a layout of their own, whatever was built before. */
function constructingBuilder(names: readonly string[]): Builder {
  function Fields(): void {}
  Fields.prototype = Object.prototype;
  const Blank = Fields as unknown as new () => RecordObject;
  // V8 gives up on a layout that many computed stores extend, but they may follow one that was defined.
  const model = new Blank();
  for (const name of names) {
    Object.defineProperty(model, name, { value: null, writable: true, enumerable: true, configurable: true });
  }
  // Its keys are the same names, in the form that the engine looks up fastest.
  return storingBuilder(Object.keys(model), () => new Blank());
}

/** The slowest way, which serves any names: a store to a property that is already there only changes its value. */
function copyingBuilder(names: readonly string[]): Builder {
  const template: RecordObject = JSON.parse(`{${names.map((name) => `${JSON.stringify(name)}:null`)}}`);
  return storingBuilder(names, () => ({ ...template }));
}

function createBuilder(names: readonly string[]): Builder {
  if (!fitLiteral(names)) return copyingBuilder(names);
  // A store to an inherited name may be refused, and one to a number makes room for all lower numbers.
  const isStorable = (name: string): boolean => !(name in Object.prototype) && !/^\d+$/.test(name);
  const generated = mayGenerate() ? generatedBuilder(names) : undefined;
  return generated ?? (names.every(isStorable) ? constructingBuilder(names) : copyingBuilder(names));
}

export function builderFor(names: readonly string[]): Builder {
  const generates = mayGenerate();
  const mayBeLatest = latest?.names.length === names.length && latest.generates === generates;
  if (mayBeLatest && latest?.names.every((name, i) => name === names[i])) return latest.build;
  const key = JSON.stringify(names);
  // The names themselves may be slices, which would keep their whole input alive.
  const copies: string[] = JSON.parse(key);
  const create = (): Builder => createBuilder(copies);
  latest = {
    names: copies,
    generates,
    build: key.length > LONGEST_KEPT ? create() : builders.get(generates + key, create),
  };
  return latest.build;
}
