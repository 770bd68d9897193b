import { asInstance } from "../values/convert.js";
import { UniqueObject, type Value } from "../values/value.js";
import { asCallable, NOP } from "./callable.js";
import { type Variable, variables } from "./variable.js";

/** Variables by name. The function `f` is the variable `f~`, and the namespace `m` the variable `m:`. */
export class Namespace extends UniqueObject {
  /** @internal */
  variables: Map<string, Variable>;

  /** Later entries win, so `new Namespace([...a.entries(), ...b.entries()])` combines two. */
  constructor(entries: Iterable<readonly [string, Variable]> = []) {
    super();
    this.variables = new Map(entries);
  }

  get kind(): string {
    return "ns";
  }

  lookUp(name: string): Variable | undefined {
    return this.variables.get(name);
  }

  entries(): Iterable<[string, Variable]> {
    return this.variables.entries();
  }

  /** Adds or replaces variables. Code that is compiled later sees them. */
  define(added: Readonly<Record<string, Variable>>): this {
    for (const [name, variable] of Object.entries(added)) this.variables.set(name, variable);
    return this;
  }

  override keys(): Iterable<string> {
    return this.variables.keys();
  }

  override hasKey(key: Value): boolean {
    return typeof key === "string" && this.variables.has(key);
  }

  override index(key: Value): Value | undefined {
    return typeof key === "string" ? this.variables.get(key)?.get() : undefined;
  }

  override repr(): string {
    return `<ns ${this.address}>`;
  }
}

export const asNamespace = asInstance(Namespace, "ns");

/** How to make a new variable of this name, which says what it may hold. */
export function makerOfVariable(name: string): () => Variable {
  if (name.endsWith("~")) return () => variables.typed(NOP, asCallable);
  return name.endsWith(":") ? () => variables.typed(new Namespace(), asNamespace) : variables.plain;
}

/** `a:b:c` is `a:`, `b:` and `c`. */
export const splitName = (name: string): string[] => name.split(/(?<=:)/);

/** Follows the later parts of a qualified name, such as `["b:", "c"]` from the variable `a:`. */
export function memberOf(first: Variable | undefined, path: readonly string[]): Variable | undefined {
  let variable = first;
  for (let i = 0; i < path.length; i++) {
    const namespace = variable?.get();
    variable = namespace instanceof Namespace ? namespace.lookUp(path[i]) : undefined;
  }
  return variable;
}
