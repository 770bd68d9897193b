// An interpreter on the process's own ports: what scripts and the prompt share.
import { ScriptError } from "../embed/errors.js";
import { createInterpreter, type Interpreter } from "../embed/interpreter.js";
import type { Host } from "../host/host.js";
import { nodeHost } from "../host/node/index.js";
import { userPath } from "../host/places.js";
import { asCallable } from "../run/callable.js";
import { CompileError } from "../run/compile-error.js";
import { shiftShellLevel } from "../run/process-state.js";
import type { Hooks } from "../run/runtime.js";
import type { Source } from "../run/source.js";
import type { Flags } from "./flags.js";
import { PORTS, printError } from "./streams.js";

export const defaultRcPath = (host: Host): string | undefined => userPath(host, "CONFIG", "elvish/rc.elv");

export interface ShellOptions {
  readonly args?: readonly string[];
  readonly effectiveRc?: string;
  readonly hooks?: Hooks;
}

export type RunFailure = CompileError | ScriptError;

export const showFailure = (failure: RunFailure): Promise<void> => printError(`${failure.show()}\n`);

export class Shell {
  readonly interpreter: Interpreter;
  private running: AbortController | undefined;

  private constructor(flags: Flags, { args, effectiveRc, hooks }: ShellOptions) {
    const host = nodeHost();
    shiftShellLevel(host.env, 1);
    this.interpreter = createInterpreter({
      host,
      args,
      deprecationLevel: flags["deprecation-level"],
      paths: { executable: process.argv[1], rc: defaultRcPath(host), effectiveRc },
      hooks: { ...hooks, beforeExit: (status) => process.exit(status) },
    });
    for (const signal of ["SIGINT", "SIGQUIT"]) process.on(signal, () => this.running?.abort());
  }

  static async start(flags: Flags, options: ShellOptions): Promise<Shell> {
    const shell = new Shell(flags, options);
    const { interpreter } = shell;
    if (flags.log) await interpreter.call(asCallable(interpreter.builtins.index("-log~") ?? null), [flags.log]);
    return shell;
  }

  /** Runs code until it ends or Ctrl-C stops it, and gives what went wrong. */
  async run({ code, name, isFile }: Source): Promise<RunFailure | undefined> {
    this.running = new AbortController();
    try {
      await this.interpreter.eval(code, {
        name,
        isFile,
        ports: PORTS,
        signal: this.running.signal,
        isCtrlC: true,
      });
      return undefined;
    } catch (error) {
      if (!(error instanceof CompileError || error instanceof ScriptError)) throw error;
      return error;
    } finally {
      this.running = undefined;
    }
  }

  /** Runs `$before-exit`. The processes of background jobs go on. */
  async close(): Promise<void> {
    this.running = new AbortController();
    await this.interpreter.close({ ports: PORTS, signal: this.running.signal, isCtrlC: true });
  }
}
