// `fn`, `use` and `pragma`.
import type { Form } from "../../../grammars/elvish/index.js";
import { repr } from "../../values/repr.js";
import type { Compiler } from "../compiler.js";
import { type Command, commandTask, DO_NOTHING, withValues } from "../expression.js";
import { compileLambda } from "../lambda.js";
import { Arguments, ShapeError } from "./arguments.js";

export function compileFn(compiler: Compiler, form: Form): Command {
  const args = new Arguments(form);
  const name = args.literal("name");
  const lambda = args.lambda("function body");
  args.finish();
  const address = compiler.scope.declare(`${name}~`);
  const closure = compileLambda(compiler, lambda, true);
  return { run: withValues(closure, (frame, [value]) => frame.scope.at(address).assign(value, frame)) };
}

export function compileUse(compiler: Compiler, form: Form): Command {
  const args = new Arguments(form);
  const spec = args.literal("module spec");
  const name = args.remaining > 0 ? args.literal("module name") : spec.slice(spec.lastIndexOf("/") + 1);
  args.finish();
  const address = compiler.scope.declare(`${name}:`);
  const site = compiler.site(form);
  return commandTask(function* (frame) {
    try {
      yield frame.scope.at(address).assign(yield* frame.runtime.modules.load(frame.calling(site), spec), frame);
    } catch (error) {
      throw frame.errorAt(site, error);
    }
  });
}

export function compilePragma(compiler: Compiler, form: Form): Command {
  const args = new Arguments(form);
  const name = args.literal("pragma name");
  if (args.literal("literal =") !== "=") throw new ShapeError(form.args[1], "must be literal =");
  args.peek("pragma value");
  if (name !== "unknown-command") throw new ShapeError(form.args[0], `unknown pragma ${repr(name)}`);
  const value = args.literal("value for unknown-command");
  args.finish();
  if (value !== "external" && value !== "disallow") {
    throw new ShapeError(form.args[2], `invalid value for unknown-command: ${repr(value)}`);
  }
  compiler.scope.allowsUnknownCommands = value === "external";
  return DO_NOTHING;
}
