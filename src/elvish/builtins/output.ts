import { forEach } from "../fibers/loops.js";
import { command, type Definitions, producer } from "../run/builtin.js";
import { Exception } from "../run/exception.js";
import { INPUTS, options, VALUES } from "../run/signature.js";
import { writeJson } from "../text/json-write.js";
import { sprintf } from "../text/printf.js";
import { asInstance, asInteger, asString, asValue } from "../values/convert.js";
import { repr, toText } from "../values/repr.js";
import type { Value } from "../values/value.js";
import { checkedTerminator } from "./input.js";

const SEPARATOR = options({ sep: [asString, " "] });

function* repeated(count: number, value: Value): Iterable<Value> {
  for (let i = 0; i < count; i++) yield value;
}

export const output: Definitions = {
  put: command([VALUES], (frame, values) => (values.length === 1 ? frame.put(values[0]) : frame.putAll(values))),
  repeat: producer([asInteger, asValue], repeated),
  print: command([VALUES, SEPARATOR], (frame, values, { sep }) => frame.print(values.map(toText).join(sep))),
  echo: command([VALUES, SEPARATOR], (frame, values, { sep }) => frame.print(`${values.map(toText).join(sep)}\n`)),
  printf: command([asString, VALUES], (frame, format, values) => frame.print(sprintf(format, values))),
  repr: command([VALUES], (frame, values) => frame.print(`${values.map((value) => repr(value)).join(" ")}\n`)),
  pprint: command([VALUES], (frame, values) => forEach(values, (value) => frame.print(`${repr(value, 0)}\n`))),
  show: command([asInstance(Exception, "!!diag.Shower")], (frame, exception) => frame.print(`${exception.show()}\n`)),
  "to-lines": command([INPUTS], (frame, inputs) => inputs.visitAll((value) => frame.print(`${toText(value)}\n`))),
  "to-terminated": command([asString, INPUTS], (frame, terminator, inputs) => {
    checkedTerminator(terminator);
    return inputs.visitAll((value) => frame.print(toText(value) + terminator));
  }),
  "to-json": command([INPUTS], (frame, inputs) => inputs.visitAll((value) => frame.print(`${writeJson(value)}\n`))),
};
