import { moduleOf } from "../run/builtin.js";
import type { Namespace } from "../run/namespace.js";
import type { Runtime } from "../run/runtime.js";
import { epmModule } from "./epm/index.js";
import { file } from "./file.js";
import { flag } from "./flag.js";
import { math, mathVariables } from "./math.js";
import { os } from "./os.js";
import { deviceVariables, path, pathVariables } from "./path.js";
import { re } from "./re.js";
import { loadEngine } from "./re-engine.js";
import { runecut } from "./runecut/index.js";
import { str } from "./str.js";
import { platformModule, runtimeModule, unixModule } from "./system.js";

/** Makes a module when it is first used. */
export type ModuleFactory = (runtime: Runtime) => Namespace | Promise<Namespace>;

export const PREDEFINED: ReadonlyMap<string, ModuleFactory> = new Map<string, ModuleFactory>([
  ["builtin", (runtime) => runtime.builtins],
  ["str", () => moduleOf("str", str())],
  ["math", () => moduleOf("math", math()).define(mathVariables())],
  ["re", async () => moduleOf("re", re(await loadEngine()))],
  ["path", () => moduleOf("path", path()).define(pathVariables())],
  ["os", () => moduleOf("os", os()).define(deviceVariables())],
  ["file", () => moduleOf("file", file())],
  ["flag", () => moduleOf("flag", flag())],
  ["platform", platformModule],
  ["runtime", runtimeModule],
  ["unix", unixModule],
  ["epm", epmModule],
  ["runecut", async () => moduleOf("runecut", runecut(await import("../../index.js")))],
]);
