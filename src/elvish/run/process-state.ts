// Changes to the process as a whole, with their hooks: the working directory, and the exit.
import type { Pending, Task } from "../fibers/pending.js";
import { interruption } from "../fibers/scheduler.js";
import type { Environment } from "../host/host.js";
import { asList } from "../values/convert.js";
import { ElvishList } from "../values/list.js";
import type { Value } from "../values/value.js";
import { Callable } from "./callable.js";
import { toException } from "./exception.js";
import type { Frame } from "./frame.js";
import { type Site, showAt } from "./source.js";

/** Hooks run on the top level's ports, and their errors are only printed. */
function* runHooks(caller: Frame, name: "before-chdir" | "after-chdir" | "before-exit", args: Value[]): Task {
  const frame = caller.withPorts(caller.job.ports);
  const variable = frame.runtime.variables[name];
  const hooks = [...asList(variable.get())];
  // A hook that exits must not start these again.
  if (name === "before-exit") variable.set(ElvishList.EMPTY);
  for (const [i, hook] of hooks.entries()) {
    try {
      yield hook instanceof Callable
        ? frame.call(hook, args)
        : frame.printError(`hook ${name}[${i}] must be callable\n`);
    } catch (error) {
      if (frame.job.isInterrupted) throw error;
      yield frame.printError(`${toException(error, frame.trace).show()}\n`);
    }
  }
}

export function* changeDirectory(frame: Frame, path: string): Task {
  const { host, settings } = frame.runtime;
  settings.hooks.beforeChdir?.(path);
  yield* runHooks(frame, "before-chdir", [path]);
  host.files.changeDirectory(path);
  settings.hooks.afterChdir?.(path);
  yield* runHooks(frame, "after-chdir", [path]);
  host.env.set("PWD", host.files.workingDirectory());
}

export const prepareToExit = (frame: Frame): Task => runHooks(frame, "before-exit", []);

/** No more code of the job runs, not even `finally`: each later pipeline fails as interrupted. */
export function exitNow({ job, runtime }: Frame, status: number): never {
  runtime.settings.hooks.beforeExit?.(status);
  job.exitStatus = status;
  job.stop();
  throw interruption();
}

/** `SHLVL` counts the shells that run one inside another. */
export function shiftShellLevel(env: Environment, by: number): void {
  const level = env.get("SHLVL") ?? "";
  env.set("SHLVL", String((/^[+-]?\d+$/.test(level) ? Number(level) : 0) + by));
}

/** Shows a deprecation once for each place. */
export function deprecate(frame: Frame, message: string, site: Site | undefined): Pending {
  const shown = `Deprecation: ${site ? showAt(message, site, "") : message}\n`;
  const { shownDeprecations } = frame.runtime;
  if (shownDeprecations.has(shown)) return undefined;
  shownDeprecations.add(shown);
  return frame.printError(shown);
}
