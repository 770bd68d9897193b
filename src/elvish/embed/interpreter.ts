import { installBuiltins } from "../builtins/index.js";
import { type CheckResult, check, prepare } from "../compile/index.js";
import type { Task } from "../fibers/pending.js";
import type { Host } from "../host/host.js";
import { defaultLibDirs, programsOnPath } from "../host/places.js";
import { completeHost } from "../host/sandbox.js";
import { ModuleLoader } from "../modules/loader.js";
import type { Callable } from "../run/callable.js";
import type { Frame } from "../run/frame.js";
import { Namespace } from "../run/namespace.js";
import { changeDirectory, prepareToExit } from "../run/process-state.js";
import { Runtime, type Settings } from "../run/runtime.js";
import type { Source } from "../run/source.js";
import { fromJs } from "../values/javascript.js";
import type { Value } from "../values/value.js";
import { optionsFromRecord } from "./call-context.js";
import type { Output } from "./errors.js";
import { createNamespace, type Members } from "./host-function.js";
import { evaluatePurely } from "./pure-word.js";
import { type RunOptions, runTopLevel } from "./run.js";

/** A namespace, the members of one, or Elvish source that runs at the first `use`. */
export type Module = Namespace | Members | string;

export interface InterpreterOptions extends Partial<Settings> {
  /** What scripts can reach, or a function that makes that. By default, and for any part left out, nothing. */
  readonly host?: Partial<Host> | (() => Partial<Host>);
  /** Added to the global namespace, as `createNamespace` makes them. */
  readonly globals?: Members;
  /** By the name that `use` takes. */
  readonly modules?: Readonly<Record<string, Module>>;
}

export interface SourceOptions extends Partial<Omit<Source, "code">> {
  /** The namespace that the code sees and changes, in place of the interpreter's own. */
  readonly global?: Namespace;
}

export interface EvalOptions extends SourceOptions, RunOptions {}

function sourceOf(code: string, { name = "[script]", isFile = false }: SourceOptions): Source {
  if (typeof code !== "string") throw new TypeError(`code must be a string, not ${typeof code}`);
  return { name, code, isFile };
}

/** Make one with `createInterpreter`. */
export class Interpreter {
  /** It persists from one evaluation to the next. */
  readonly global: Namespace;
  private readonly runtime: Runtime;
  private readonly modules = new ModuleLoader();

  /** @internal */
  constructor(options: InterpreterOptions) {
    const host = completeHost(typeof options.host === "function" ? options.host() : (options.host ?? {}));
    const {
      args = [],
      libDirs = options.host ? defaultLibDirs(host) : [],
      deprecationLevel = 21,
      paths = {},
      hooks = {},
    } = options;
    this.runtime = new Runtime(host, { args, libDirs, deprecationLevel, paths, hooks }, this.modules);
    installBuiltins(this.runtime);
    this.global = createNamespace(options.globals ?? {});
    for (const [spec, module] of Object.entries(options.modules ?? {})) this.addModule(spec, module);
  }

  /** What modules see too. */
  get builtins(): Namespace {
    return this.runtime.builtins;
  }

  get host(): Host {
    return this.runtime.host;
  }

  addModule(spec: string, module: Module): void {
    this.modules.register(
      spec,
      typeof module === "string" || module instanceof Namespace ? module : createNamespace(module),
    );
  }

  /**
   * Parses, compiles and runs code.
   *
   * @throws {CompileError} if it does not parse or compile.
   * @throws {ScriptError} if it throws an exception.
   * @throws {ExitError} if it calls `exit`.
   */
  async eval(code: string, options: EvalOptions = {}): Promise<Output> {
    const run = prepare(this.runtime, sourceOf(code, options), options.global ?? this.global);
    function* work(frame: Frame): Task {
      yield run(frame);
    }
    return runTopLevel(this.runtime, work, options);
  }

  /** Calls a function value. Arguments and options pass through `fromJs`. It fails as `eval` does. */
  call(
    callee: Callable,
    args: readonly unknown[] = [],
    options: RunOptions & { readonly options?: object } = {},
  ): Promise<Output> {
    function* work(frame: Frame): Task {
      yield callee.call(frame, args.map(fromJs), optionsFromRecord(options.options ?? {}));
    }
    return runTopLevel(this.runtime, work, options);
  }

  /** Parses and compiles code without running it, and without loading modules. */
  check(code: string, options: SourceOptions = {}): CheckResult {
    return check(this.runtime, sourceOf(code, options), options.global ?? this.global);
  }

  /** As `cd`, with its hooks. */
  chdir(path: string, options: RunOptions = {}): Promise<Output> {
    return runTopLevel(this.runtime, (frame) => changeDirectory(frame, path), options);
  }

  /** Runs `$before-exit`, and then stops all code that is still running, background jobs too. */
  async close(options: RunOptions = {}): Promise<Output> {
    try {
      return await runTopLevel(this.runtime, prepareToExit, options);
    } finally {
      for (const job of this.runtime.jobs) options.isCtrlC ? job.interrupt() : job.stop();
    }
  }

  /** The variables that top-level code sees, with functions as `f~` and namespaces as `m:`. */
  visibleNames(): string[] {
    return [...new Set([...this.global.keys(), ...this.builtins.keys()])];
  }

  /** The programs on `PATH` whose names start so. */
  externalCommands(prefix = ""): string[] {
    return programsOnPath(this.host, prefix);
  }

  /** The value of a word such as `~/$dir/x`, or `undefined` if finding that could have an effect. */
  evalWord(word: string): Value | undefined {
    return evaluatePurely(this.runtime, this.global, word);
  }
}

/**
 * Makes an Elvish interpreter, independent of all others. Without a `host` it reaches nothing outside itself.
 *
 * @example
 * const { values } = await createInterpreter().eval("put (+ 1 2) a"); // [3, "a"]
 */
export function createInterpreter(options: InterpreterOptions = {}): Interpreter {
  return new Interpreter(options);
}
