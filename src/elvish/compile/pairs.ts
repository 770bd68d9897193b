// The `&key=value` of maps and of options.
import type { MapPair } from "../../grammars/elvish/index.js";
import type { Task } from "../fibers/pending.js";
import type { Frame } from "../run/frame.js";
import type { Pair } from "../values/map.js";
import type { Compiler } from "./compiler.js";
import { constant, singlesOf, valuesOf } from "./expression.js";

export interface Pairs {
  readonly evaluate: (frame: Frame) => Task<Pair[]>;
  /** The fast path, where each key and value is single. */
  readonly direct: ((frame: Frame) => Pair[]) | undefined;
}

export function compilePairs(compiler: Compiler, nodes: readonly MapPair[]): Pairs {
  const pairs = nodes.map((node) => ({
    key: compiler.word(node.key),
    value: node.value ? compiler.word(node.value) : constant(true),
    site: compiler.site(node),
  }));
  const singleKeys = singlesOf(pairs.map(({ key }) => key));
  const singleValues = singlesOf(pairs.map(({ value }) => value));
  return {
    direct: singleKeys && singleValues && ((frame) => singleKeys.map((key, i) => [key(frame), singleValues[i](frame)])),
    *evaluate(frame) {
      const result: Pair[] = [];
      for (const { key, value, site } of pairs) {
        const keys = yield* valuesOf(key, frame);
        const values = yield* valuesOf(value, frame);
        if (keys.length !== values.length) {
          throw frame.errorAt(site, new Error(`${keys.length} keys but ${values.length} values`));
        }
        for (const [i, each] of keys.entries()) result.push([each, values[i]]);
      }
      return result;
    },
  };
}
