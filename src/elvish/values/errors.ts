// Elvish's recurring messages. Any JavaScript error that a builtin throws becomes an Elvish exception.

export function badValue(what: string, valid: string, actual: string): Error {
  return new Error(`bad value: ${what} must be ${valid}, but is ${actual}`);
}

type Bound = string | number | bigint;

export function outOfRange(what: string, low: Bound, high: Bound, actual: Bound): Error {
  return new Error(`out of range: ${what} must be from ${low} to ${high}, but is ${actual}`);
}

const countOfValues = (count: number): string => (count === 1 ? "1 value" : `${count} values`);

/** `most` may be `Infinity`. */
export function arityMismatch(what: string, least: number, most: number, actual: number): Error {
  const range = most === Infinity ? `${least} or more values` : `${least} to ${most} values`;
  const wanted = least === most ? countOfValues(least) : range;
  return new Error(`arity mismatch: ${what} must be ${wanted}, but is ${countOfValues(actual)}`);
}

export function exactlyOne<Item>(what: string, items: readonly Item[]): Item {
  if (items.length !== 1) throw arityMismatch(what, 1, 1, items.length);
  return items[0];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
