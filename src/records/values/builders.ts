// Names -> a function that builds objects with them. A store is fast only where it always meets one name, and code
// that serves every header does not. So where that is allowed, each header gets code of its own.
import { RecentCache } from "../../dialect/cache.js";
import { optionError } from "../../errors/options.js";

export type RecordObject = Record<string, unknown>;

/** Gives an object whose nth name has the value `read(source, first + n)`. */
export type Builder = <Source>(
  read: (source: Source, index: number) => unknown,
  source: Source,
  first: number,
) => RecordObject;

/** An engine keeps a wider object as a hash table, however it is built. */
const MOST_NAMES = 127;
/** The length of a header, as JSON, up to which its builder is worth keeping. */
const LONGEST_KEPT = 8192;

let generates: boolean | undefined;
let builders: RecentCache<Builder> | undefined;
/** Spares a reading's later batches, and a program that reads one kind of table, the making of a key. */
let latest: { readonly names: readonly string[]; readonly build: Builder } | undefined;

/**
 * Says whether objects may be built by code from `new Function`, which is faster and gives the same objects. Unless
 * this is called, they are in Node, Bun and Deno, and not in a page or worker, whose Content-Security-Policy might
 * report it. Where it turns out to be forbidden, it is tried only once.
 *
 * @throws {TypeError} for anything but a boolean.
 */
export function useGeneratedCode(isAllowed: boolean): void {
  if (typeof isAllowed !== "boolean") throw optionError("the argument of useGeneratedCode", "true or false", isAllowed);
  generates = isAllowed;
  builders = undefined;
  latest = undefined;
}

/** Electron's pages and workerd may have a `process` too, and Node 20 has no `navigator`. */
function isServerRuntime(): boolean {
  const agent = globalThis.navigator?.userAgent;
  return agent ? /^(Node|Bun|Deno)\b/.test(agent) : globalThis.process?.versions?.node !== undefined;
}

function generatedBuilder(names: readonly string[]): Builder | undefined {
  generates ??= isServerRuntime();
  if (!generates) return undefined;
  // With all values at hand, the object is allocated and filled in one step.
  const values = names.map((_, i) => `const v${i} = read(source, first + ${i});`);
  // JSON's strings are JavaScript's. Nothing else of a name enters the code.
  const properties = names.map((name, i) => `${JSON.stringify(name)}: v${i}`);
  try {
    return new Function("read", "source", "first", `${values.join("")} return {${properties}};`) as Builder;
  } catch {
    generates = false;
    return undefined;
  }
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
  // A literal takes `__proto__` for the prototype.
  if (names.length > MOST_NAMES || names.includes("__proto__")) return copyingBuilder(names);
  // A store to an inherited name may be refused, and one to a number makes room for all lower numbers.
  const isStorable = (name: string): boolean => !(name in Object.prototype) && !/^\d+$/.test(name);
  return generatedBuilder(names) ?? (names.every(isStorable) ? constructingBuilder(names) : copyingBuilder(names));
}

export function builderFor(names: readonly string[]): Builder {
  if (latest?.names.length === names.length && latest.names.every((name, i) => name === names[i])) return latest.build;
  const key = JSON.stringify(names);
  // The names themselves may be slices, which would keep their whole input alive.
  const copies: string[] = JSON.parse(key);
  builders ??= new RecentCache();
  const build = key.length > LONGEST_KEPT ? createBuilder(copies) : builders.get(key, () => createBuilder(copies));
  latest = { names: copies, build };
  return build;
}
