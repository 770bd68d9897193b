// Values with named fields, which can be indexed and listed but not changed. They print as `[^kind &k=v]`.
import { compareStrings } from "./bytes.js";
import { mapRepr } from "./repr.js";
import { UniqueObject, type Value } from "./value.js";

type Fields = Readonly<Record<string, Value>>;

export function fieldOf(fields: Fields, key: Value): Value | undefined {
  return typeof key === "string" && Object.hasOwn(fields, key) ? fields[key] : undefined;
}

export function pseudoMapRepr(kind: string, fields: Fields, depth: number): string {
  const pairs = Object.entries(fields).sort(([a], [b]) => compareStrings(a, b));
  return mapRepr(pairs, depth, kind);
}

/** A record that scripts can only read. A subclass gives its `kind` and its `fields`. */
export abstract class PseudoMap extends UniqueObject {
  protected abstract fields(): Fields;

  override index(key: Value): Value | undefined {
    return fieldOf(this.fields(), key);
  }

  override keys(): string[] {
    return Object.keys(this.fields());
  }

  override repr(depth: number): string {
    return pseudoMapRepr(this.kind, this.fields(), depth);
  }
}
