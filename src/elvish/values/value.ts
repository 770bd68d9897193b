/**
 * An Elvish value. `null` is `$nil`. A `number` is always a safe integer and a `bigint` always lies beyond those,
 * so each integer has one form; floats and fractions are objects.
 */
export type Value = null | boolean | string | number | bigint | ElvishObject;

/** The depth that asks `repr` for one line. Adding to it changes nothing, so containers need not test for it. */
export const ONE_LINE = Number.NEGATIVE_INFINITY;

/**
 * The base of every value that is not a JavaScript primitive. A host's own type extends it, and defines only the
 * operations that it supports.
 *
 * @example
 * class Point extends ElvishObject {
 *   readonly kind = "point";
 *   constructor(readonly x: number) { super(); }
 *   index(key: Value) { return key === "x" ? this.x : undefined; }
 * }
 */
export abstract class ElvishObject {
  /** What `kind-of` outputs. */
  abstract readonly kind: string;

  isTrue(): boolean {
    return true;
  }

  /** By default, objects of one class are equal if their own fields are. */
  equals(other: unknown): boolean {
    return haveEqualFields(this, other);
  }

  /** Equal values must give the same 32-bit number. */
  hashCode(): number {
    return 0;
  }

  /** `depth` is the indentation of the pretty form, or negative for one line. */
  repr(_depth: number): string {
    return `<unknown ${this.kind}>`;
  }

  /** What `echo` writes. */
  toString(): string {
    return this.repr(ONE_LINE);
  }

  count?(): number;
  /** Gives `undefined` if there is no such key. */
  index?(key: Value): Value | undefined;
  hasKey?(key: Value): boolean;
  keys?(): Iterable<Value>;
  [Symbol.iterator]?(): Iterator<Value>;
  assoc?(key: Value, value: Value): Value;
  dissoc?(key: Value): Value;
  /** This value followed by `right`, or `undefined` to let `right` try. */
  concat?(right: Value): Value | undefined;
  /** This value preceded by `left`, or `undefined` if they cannot be joined. */
  concatAfter?(left: Value): Value | undefined;
  /** Negative, zero or positive; or `undefined` if the two have no order. */
  compare?(other: Value, compareParts: Comparison): number | undefined;
}

export type Comparison = (a: Value, b: Value) => number | undefined;

function haveEqualFields(a: object, b: unknown): boolean {
  if (typeof b !== "object" || b === null || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  const fields = Object.entries(a);
  const others = new Map(Object.entries(b));
  return fields.length === others.size && fields.every(([name, field]) => areEqualFields(field, others.get(name)));
}

function areEqualFields(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a instanceof ElvishObject) return a.equals(b);
  const isData = Array.isArray(a) || (a instanceof Object && Object.getPrototypeOf(a) === Object.prototype);
  return isData && haveEqualFields(a, b);
}

let lastIdentity = 0;

/** A value that equals only itself. */
export abstract class UniqueObject extends ElvishObject {
  private identity = 0;

  override equals(other: unknown): boolean {
    return this === other;
  }

  override hashCode(): number {
    this.identity ||= ++lastIdentity;
    return this.identity;
  }

  /** Stands where Elvish prints an address. */
  protected get address(): string {
    return `0x${this.hashCode().toString(16).padStart(10, "0")}`;
  }
}
