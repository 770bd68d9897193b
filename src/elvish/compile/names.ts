// From the name of a variable to a way of finding it.
import { quoteVariableName } from "../../grammars/elvish/index.js";
import { External } from "../run/external.js";
import type { Frame } from "../run/frame.js";
import { memberOf, splitName } from "../run/namespace.js";
import type { Address } from "../run/scope.js";
import type { Site } from "../run/source.js";
import { Constant, type Variable, variables } from "../run/variable.js";
import type { Compiler } from "./compiler.js";
import type { Single } from "./expression.js";

export interface Reference {
  readonly name: string;
  /** Only a member of a namespace can turn out to be missing. */
  readonly find: (frame: Frame) => Variable | undefined;
  /** The variable, where it is the same in every run. */
  readonly fixed?: Variable;
  readonly isReadOnly: boolean;
}

export const spelled = (name: string): string => `$${quoteVariableName(name)}`;

function finderOf(address: Address): Reference["find"] {
  const { hops, slot } = address;
  if (hops === 0) return (frame) => frame.scope.variables[slot];
  return hops === 1 ? (frame) => frame.scope.parent?.variables[slot] : (frame) => frame.scope.at(address);
}

export function referenceTo(name: string, address: Address): Reference {
  return { name, isReadOnly: address.isReadOnly, find: finderOf(address) };
}

function fixedReference(name: string, fixed: Variable): Reference {
  return { name, fixed, isReadOnly: fixed.isReadOnly, find: () => fixed };
}

/** `$E:NAME` and `$e:name~`. */
function pseudoVariable({ runtime }: Compiler, name: string): Variable | undefined {
  if (/^E:./s.test(name)) return variables.environment(runtime.host.env, name.slice(2));
  return /^e:.*~$/s.test(name) ? new Constant(new External(name.slice(2, -1))) : undefined;
}

export function resolveName(compiler: Compiler, name: string): Reference | undefined {
  if (name.startsWith(":")) return undefined;
  const [first, ...path] = splitName(name);
  const address = compiler.scope.resolve(first);
  const pseudo = address ? undefined : pseudoVariable(compiler, name);
  if (pseudo) return fixedReference(name, pseudo);
  const builtin = compiler.runtime.builtins.lookUp(first);
  const head = address ? referenceTo(name, address) : builtin && fixedReference(name, builtin);
  if (!head || path.length === 0) return head;
  return { name, isReadOnly: false, find: (frame) => memberOf(head.find(frame), path) };
}

/** Notes a name that did not resolve, if a `use` would cure that. */
export function noteMissingModule(compiler: Compiler, name: string): void {
  const module = name.slice(0, Math.max(0, name.indexOf(":")));
  if (compiler.runtime.modules.isPredefined(module)) compiler.missingModules.add(module);
}

export function readerOf({ name, find }: Reference, site: Site): Single {
  return (frame) => {
    try {
      const variable = find(frame);
      if (!variable) throw new Error(`variable ${spelled(name)} not found`);
      return variable.get();
    } catch (error) {
      throw frame.errorAt(site, error);
    }
  };
}
