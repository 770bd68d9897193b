import { functionVariables } from "../run/builtin.js";
import { NOP } from "../run/callable.js";
import type { Runtime } from "../run/runtime.js";
import { Constant } from "../run/variable.js";
import { containers } from "./containers.js";
import { debugging } from "./debugging.js";
import { evaluation } from "./evaluation.js";
import { flow } from "./flow.js";
import { input } from "./input.js";
import { numbers } from "./numbers.js";
import { ordering } from "./ordering.js";
import { output } from "./output.js";
import { predicates } from "./predicates.js";
import { processControl } from "./process.js";
import { random } from "./random.js";
import { streams } from "./streams.js";
import { styling } from "./styling.js";
import { time } from "./time.js";
import { builtinVariables } from "./variables.js";

const GROUPS = [
  containers,
  debugging,
  evaluation,
  flow,
  input,
  numbers,
  ordering,
  output,
  predicates,
  processControl,
  random,
  streams,
  styling,
  time,
];

export function installBuiltins(runtime: Runtime): void {
  runtime.builtins.define({ ...builtinVariables(runtime), "nop~": new Constant(NOP) });
  for (const group of GROUPS) runtime.builtins.define(Object.fromEntries(functionVariables(group)));
}
