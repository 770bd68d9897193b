import type { Pending } from "../fibers/pending.js";
import type { Environment } from "../host/host.js";
import { asList, type Converter } from "../values/convert.js";
import { ElvishList } from "../values/list.js";
import { assoc, index } from "../values/operations.js";
import type { Value } from "../values/value.js";
import type { Caller } from "./caller.js";

/** A getter and a setter. Make one with `variables`. */
export abstract class Variable {
  get isReadOnly(): boolean {
    return false;
  }

  abstract get(): Value;

  /** @internal Assigning `$pwd` runs hooks, so it may wait. */
  abstract assign(value: Value, caller: Caller): Pending;

  /** @internal Gives the function that undoes later assignments, for `tmp` and `with`. */
  save(caller: Caller): () => Pending {
    const value = this.get();
    return () => this.assign(value, caller);
  }
}

/** A variable that a host can also set. */
export abstract class SettableVariable extends Variable {
  abstract set(value: Value): void;

  /** @internal */
  assign(value: Value): Pending {
    this.set(value);
    return undefined;
  }
}

export class Cell extends SettableVariable {
  constructor(private value: Value) {
    super();
  }

  get(): Value {
    return this.value;
  }

  set(value: Value): void {
    this.value = value;
  }
}

class TypedCell extends Cell {
  constructor(
    value: Value,
    private readonly convert: Converter<Value>,
  ) {
    super(value);
  }

  override set(value: Value): void {
    super.set(this.convert(value));
  }
}

export class Constant extends Cell {
  override get isReadOnly(): boolean {
    return true;
  }

  override set(): void {
    throw new Error("cannot set read-only variable");
  }
}

class Computed extends SettableVariable {
  constructor(
    readonly get: () => Value,
    private readonly store: ((value: Value) => void) | undefined,
  ) {
    super();
  }

  override get isReadOnly(): boolean {
    return !this.store;
  }

  set(value: Value): void {
    if (!this.store) throw new Error("cannot set read-only variable");
    this.store(value);
  }
}

class EnvironmentVariable extends SettableVariable {
  constructor(
    protected readonly env: Environment,
    protected readonly name: string,
  ) {
    super();
  }

  get(): Value {
    return this.env.get(this.name) ?? "";
  }

  set(value: Value): void {
    if (typeof value !== "string") throw new Error("environment variable can only be set string values");
    this.env.set(this.name, value);
  }

  override save(): () => Pending {
    const { env, name } = this;
    const value = env.get(name);
    return () => void (value === undefined ? env.delete(name) : env.set(name, value));
  }
}

function asPathEntry(entry: Value): string {
  if (typeof entry !== "string") throw new Error("path must be string");
  if (/[\0:]/.test(entry)) throw new Error("path cannot contain NUL byte, colon on Unix or semicolon on Windows");
  return entry;
}

class EnvironmentList extends EnvironmentVariable {
  override get(): Value {
    return ElvishList.adopt((this.env.get(this.name) ?? "").split(":"));
  }

  override set(value: Value): void {
    super.set(Array.from(asList(value), asPathEntry).join(":"));
  }
}

class Element extends Variable {
  /** What each key indexes. As in Elvish, these are read now and not at the assignment. */
  private readonly containers: Value[];

  constructor(
    private readonly base: Variable,
    private readonly keys: readonly Value[],
  ) {
    super();
    this.containers = [base.get()];
    for (let i = 0; i < keys.length - 1; i++) this.containers.push(index(this.containers[i], keys[i]));
  }

  override get isReadOnly(): boolean {
    return this.base.isReadOnly;
  }

  get(): Value {
    return this.keys.reduce(index, this.base.get());
  }

  assign(value: Value, caller: Caller): Pending {
    const whole = this.keys.reduceRight((inner, key, i) => assoc(this.containers[i], key, inner), value);
    return this.base.assign(whole, caller);
  }

  override save(caller: Caller): () => Pending {
    return this.base.save(caller);
  }
}

/** The kinds of variable that a namespace can hold. */
export const variables = {
  plain: (value: Value = null): SettableVariable => new Cell(value),
  readOnly: (value: Value): Variable => new Constant(value),
  /** Each assigned value passes through `convert`, which may refuse it. */
  typed: (value: Value, convert: Converter<Value>): SettableVariable => new TypedCell(value, convert),
  /** Read-only without `set`. */
  computed: (get: () => Value, set?: (value: Value) => void): SettableVariable => new Computed(get, set),
  /** Like `$E:NAME`. */
  environment: (env: Environment, name: string): SettableVariable => new EnvironmentVariable(env, name),
  /** Like `$paths`: a list whose elements are joined by colons. */
  environmentList: (env: Environment, name: string): SettableVariable => new EnvironmentList(env, name),
  /** Like `$_`. */
  discarding: (): SettableVariable =>
    new Computed(
      () => null,
      () => undefined,
    ),
  /** Like the `m[a][b]` of an assignment, which stores a changed copy in `base`. */
  element: (base: Variable, keys: readonly Value[]): Variable => (keys.length > 0 ? new Element(base, keys) : base),
};
