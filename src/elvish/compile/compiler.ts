import type { Chunk, Compound } from "../../grammars/elvish/index.js";
import type { Diagnostic } from "../run/compile-error.js";
import type { Runtime } from "../run/runtime.js";
import type { ScopeLayout } from "../run/scope.js";
import type { Site } from "../run/source.js";
import { type Command, type Expression, sequence } from "./expression.js";

export interface Range {
  readonly from: number;
  readonly to: number;
}

export const endOf = ({ to }: Range): Range => ({ from: to, to });

/** The state of one compilation. Its abstract methods are where the grammar recurs. */
export abstract class Compiler {
  readonly errors: Diagnostic[] = [];
  /** Predefined modules that the code mentions without a `use`. */
  readonly missingModules = new Set<string>();

  constructor(
    readonly runtime: Runtime,
    /** The innermost one at the point reached. */
    public scope: ScopeLayout,
  ) {}

  abstract chunk(node: Chunk): Command;
  abstract word(node: Compound): Expression;

  words(nodes: readonly Compound[]): Expression {
    return sequence(nodes.map((node) => this.word(node)));
  }

  site({ from, to }: Range): Site {
    return { source: this.scope.source, from, to };
  }

  textOf({ from, to }: Range): string {
    return this.scope.source.code.slice(from, to);
  }

  report(range: Range, message: string): undefined {
    this.errors.push({ kind: "compilation", message, ...this.site(range) });
  }
}
