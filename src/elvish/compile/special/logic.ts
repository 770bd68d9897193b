// `and`, `or` and `coalesce`.
import type { Form } from "../../../grammars/elvish/index.js";
import type { Task } from "../../fibers/pending.js";
import type { Frame } from "../../run/frame.js";
import { isTrue } from "../../values/operations.js";
import type { Value } from "../../values/value.js";
import type { Compiler } from "../compiler.js";
import { type Command, commandTask, located, locatedLater, type Single, singlesOf, valuesOf } from "../expression.js";

/** Outputs the first value that decides, and evaluates no further. Failing that, the last value, or `initial`. */
function shortCircuit(initial: Value, decides: (value: Value) => boolean) {
  return (compiler: Compiler, form: Form): Command => {
    const site = compiler.site(form);
    const words = form.args.map((word) => compiler.word(word));
    function* resultOf(frame: Frame): Task<Value> {
      let last = initial;
      for (const word of words) for (last of yield* valuesOf(word, frame)) if (decides(last)) return last;
      return last;
    }
    const singles = singlesOf(words);
    const single: Single | undefined =
      singles &&
      ((frame) => {
        let last = initial;
        for (const read of singles) {
          last = read(frame);
          if (decides(last)) break;
        }
        return last;
      });
    const { run } = commandTask(function* (frame) {
      const result = yield* resultOf(frame);
      yield locatedLater(
        located(frame, site, () => frame.put(result)),
        frame,
        site,
      );
    });
    return { run, single };
  };
}

export const compileAnd = shortCircuit(true, (value) => !isTrue(value));
export const compileOr = shortCircuit(false, isTrue);
export const compileCoalesce = shortCircuit(null, (value) => value !== null);
