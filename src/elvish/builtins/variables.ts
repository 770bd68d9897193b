import { type Pending, perform } from "../fibers/pending.js";
import type { FileSystem } from "../host/host.js";
import { Exception } from "../run/exception.js";
import type { Frame } from "../run/frame.js";
import { changeDirectory } from "../run/process-state.js";
import { ELVISH_VERSION, type Runtime } from "../run/runtime.js";
import { Variable, variables } from "../run/variable.js";
import { ElvishList } from "../values/list.js";
import { ElvishMap } from "../values/map.js";
import type { Value } from "../values/value.js";

export function workingDirectoryOf(files: FileSystem): string {
  try {
    return files.workingDirectory();
  } catch {
    return "/unknown/pwd";
  }
}

class WorkingDirectory extends Variable {
  constructor(private readonly files: FileSystem) {
    super();
  }

  get(): Value {
    return workingDirectoryOf(this.files);
  }

  assign(path: Value, frame: Frame): Pending {
    if (typeof path !== "string") throw new Error("path must be string");
    return perform(changeDirectory(frame, path));
  }
}

export function builtinVariables(runtime: Runtime): Record<string, Variable> {
  const { host, settings, jobs } = runtime;
  const { readOnly, computed } = variables;
  return {
    ...runtime.variables,
    nil: readOnly(null),
    true: readOnly(true),
    false: readOnly(false),
    ok: readOnly(Exception.OK),
    _: variables.discarding(),
    args: readOnly(ElvishList.from(settings.args)),
    pid: readOnly(String(host.system.pid)),
    "num-bg-jobs": computed(() => String([...jobs].filter((job) => job.isBackground).length)),
    version: readOnly(ELVISH_VERSION),
    buildinfo: readOnly(ElvishMap.of({ version: ELVISH_VERSION, "go-version": "none" })),
    pwd: new WorkingDirectory(host.files),
    paths: variables.environmentList(host.env, "PATH"),
  };
}
