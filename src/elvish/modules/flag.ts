import type { Pending } from "../fibers/pending.js";
import { command, type Definitions, producer } from "../run/builtin.js";
import { asCallable, type Callable } from "../run/callable.js";
import { Closure, distribute } from "../run/closure.js";
import { ErrorReason } from "../run/exception.js";
import type { Frame } from "../run/frame.js";
import { options } from "../run/signature.js";
import { checkFlagDefault, parseFlags } from "../text/flags.js";
import { getopt, type OptionSpec } from "../text/getopt.js";
import { asBoolean, asCharacter, asInstance, asList, asListOf, asRecord, asString, orNil } from "../values/convert.js";
import { ElvishList } from "../values/list.js";
import { ElvishMap } from "../values/map.js";
import type { Value } from "../values/value.js";

const asStrings = asListOf(asString);
const asOptionSpec = asRecord({ short: asCharacter, long: asString, argRequired: asBoolean, argOptional: asBoolean });

const GETOPT_OPTIONS = options({
  stopAfterDoubleDash: [asBoolean, true],
  stopBeforeNonFlag: [asBoolean, false],
  longOnly: [asBoolean, false],
});

function flagFrom(spec: Value): [name: string, byDefault: Value] {
  const [name = null, byDefault = null] = asList(spec);
  return [asString(name), checkFlagDefault(byDefault)];
}

function optionFrom(map: Value): OptionSpec & { map: Value } {
  const spec = asOptionSpec(map);
  if (!spec.short && !spec.long) throw new Error("at least one of &short and &long must be non-empty");
  if (spec.argRequired && spec.argOptional)
    throw new Error("at most one of &arg-required and &arg-optional may be true");
  return { ...spec, map };
}

function callWithFlags(frame: Frame, closure: Closure, args: string[], onParseError: Callable | null): Pending {
  const { optionNames, parameters, restPosition } = closure.lambda;
  const defaults = new Map(optionNames.map((name, i) => [name, checkFlagDefault(closure.optionDefaults[i])]));
  let parsed: ReturnType<typeof parseFlags>;
  try {
    parsed = parseFlags(args, defaults);
    distribute("arguments", parsed.rest, parameters.length, restPosition);
  } catch (error) {
    if (!onParseError) throw error;
    return frame.call(onParseError, [new ErrorReason(error)]);
  }
  return closure.call(frame, parsed.rest, parsed.flags);
}

export const flag = (): Definitions => ({
  parse: producer([asList, asList], (args, specs) => {
    const { flags, rest } = parseFlags(asStrings(args), new Map(Array.from(specs, flagFrom)));
    return [ElvishMap.from(flags), ElvishList.adopt(rest)];
  }),
  call: command(
    [asInstance(Closure, "fn"), asList, options({ onParseError: [orNil(asCallable), null] })],
    (frame, closure, args, { onParseError }) => callWithFlags(frame, closure, asStrings(args), onParseError),
  ),
  "parse-getopt": producer([asList, asList, GETOPT_OPTIONS], (args, specs, rules) => {
    const found = getopt(asStrings(args), Array.from(specs, optionFrom), rules);
    const described = found.options.map(({ spec, arg, isLong }) => ElvishMap.of({ spec: spec.map, arg, long: isLong }));
    return [ElvishList.adopt(described), ElvishList.adopt(found.operands)];
  }),
});
