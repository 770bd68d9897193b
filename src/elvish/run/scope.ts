import type { Pending } from "../fibers/pending.js";
import type { Caller } from "./caller.js";
import { makerOfVariable, Namespace } from "./namespace.js";
import type { Source } from "./source.js";
import type { Variable } from "./variable.js";

/** Where a variable is, seen from some scope: so many scopes out, and then in that slot. */
export interface Address {
  readonly hops: number;
  readonly slot: number;
  readonly isReadOnly: boolean;
}

/** What the compiler knows of a scope: the top level, or a lambda. */
export class ScopeLayout {
  /** By slot. A name that is declared again gets another, so closures made earlier keep the first. */
  readonly makers: (() => Variable)[] = [];
  readonly locals = new Map<string, Address>();
  /** The outer variables that this scope, or one inside it, mentions. */
  readonly upvalues = new Map<string, Address>();
  allowsUnknownCommands: boolean;

  constructor(
    readonly source: Source,
    readonly parent?: ScopeLayout,
  ) {
    this.allowsUnknownCommands = parent?.allowsUnknownCommands ?? true;
  }

  declare(name: string, isReadOnly = false): Address {
    const address = { hops: 0, slot: this.makers.push(makerOfVariable(name)) - 1, isReadOnly };
    this.locals.set(name, address);
    return address;
  }

  resolve(name: string): Address | undefined {
    const local = this.locals.get(name);
    if (local) return local;
    const outer = this.parent?.resolve(name);
    if (!outer) return undefined;
    const address = { ...outer, hops: outer.hops + 1 };
    this.upvalues.set(name, address);
    return address;
  }
}

/** Is given the frame of the lambda that is ending. */
export type Deferred = (owner: Caller) => Pending;

/** The variables of one run of a lambda, or of a top level. */
export class Scope {
  /** What `tmp` and `defer` have left to do, oldest first. */
  deferred: Deferred[] | undefined = undefined;

  /** `variables` fills the first slots, and is extended with new variables for the others. */
  constructor(
    readonly layout: ScopeLayout,
    readonly parent: Scope | undefined,
    readonly variables: Variable[],
  ) {
    const { makers } = layout;
    for (let slot = variables.length; slot < makers.length; slot++) variables.push(makers[slot]());
  }

  at(address: Address): Variable {
    let scope: Scope = this;
    for (let hops = address.hops; hops > 0; hops--) scope = scope.parent as Scope;
    return scope.variables[address.slot];
  }

  defer(action: Deferred): void {
    this.deferred ??= [];
    this.deferred.push(action);
  }

  /** The upvalues and locals by name. The variables themselves are shared. */
  toNamespace(): Namespace {
    const { upvalues, locals } = this.layout;
    return new Namespace([...upvalues, ...locals].map(([name, address]) => [name, this.at(address)]));
  }
}
