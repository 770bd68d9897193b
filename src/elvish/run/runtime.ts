import type { Task } from "../fibers/pending.js";
import type { Host } from "../host/host.js";
import { asBoolean, asList, asString } from "../values/convert.js";
import { ElvishList } from "../values/list.js";
import type { Caller } from "./caller.js";
import { Namespace } from "./namespace.js";
import { variables } from "./variable.js";

/** The release of Elvish that this follows. */
export const ELVISH_VERSION = "0.21.0";

/** What a host is told. */
export interface Hooks {
  /** These two get the path as it was given to `cd`. */
  beforeChdir?(path: string): void;
  afterChdir?(path: string): void;
  /** `exit` was called, and `$before-exit` has run. The evaluation then ends with an `ExitError`. */
  beforeExit?(status: number): void;
  /** A background job has ended: `job SOURCE finished`. */
  jobNotice?(message: string): void;
}

export interface Settings {
  /** `$args`. */
  readonly args: readonly string[];
  /** Where `use` looks for modules. */
  readonly libDirs: readonly string[];
  /** Warns of what was deprecated up to Elvish 0.n. */
  readonly deprecationLevel: number;
  /** What the `runtime:` module shows. */
  readonly paths: { readonly executable?: string; readonly rc?: string; readonly effectiveRc?: string };
  readonly hooks: Hooks;
}

export interface Modules {
  load(caller: Caller, spec: string): Task<Namespace>;
  isPredefined(spec: string): boolean;
}

export interface RunningJob {
  readonly isBackground: boolean;
  interrupt(): void;
  stop(): void;
}

/** The state of one interpreter. */
export class Runtime {
  readonly builtins = new Namespace();
  readonly jobs = new Set<RunningJob>();
  readonly shownDeprecations = new Set<string>();
  readonly widthOverrides = new Map<string, number>();
  readonly showsColor: boolean;
  evalCount = 0;
  /** Gives numbers in [0, 1). */
  random: () => number = Math.random;
  /** Where `-log` sends the debug log. */
  log: { write(line: string): void; close(): void } | undefined;

  /** The builtin variables that the interpreter itself reads. */
  readonly variables = {
    "before-chdir": variables.typed(ElvishList.EMPTY, asList),
    "after-chdir": variables.typed(ElvishList.EMPTY, asList),
    "before-exit": variables.typed(ElvishList.EMPTY, asList),
    "value-out-indicator": variables.typed("▶ ", asString),
    "notify-bg-job-success": variables.typed(true, asBoolean),
  };

  constructor(
    readonly host: Host,
    readonly settings: Settings,
    readonly modules: Modules,
  ) {
    this.showsColor = !host.env.get("NO_COLOR");
  }
}
