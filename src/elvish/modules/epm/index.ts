// `use epm`: the package manager.
import { absolutePath } from "../../host/files.js";
import { LIBRARY, userPath } from "../../host/places.js";
import { command, moduleOf, task } from "../../run/builtin.js";
import type { Frame } from "../../run/frame.js";
import type { Namespace } from "../../run/namespace.js";
import type { Runtime } from "../../run/runtime.js";
import { options, rest } from "../../run/signature.js";
import { variables } from "../../run/variable.js";
import { asBoolean, asString } from "../../values/convert.js";
import { isTrue } from "../../values/operations.js";
import { PackageManager } from "./manager.js";
import { PackageStore } from "./store.js";

export function epmModule({ host }: Runtime): Namespace {
  const managedDirectory = variables.plain(userPath(host, "DATA", LIBRARY) ?? null);
  const debugMode = variables.plain(false);
  function store(): PackageStore {
    const directory = managedDirectory.get();
    if (typeof directory !== "string" || directory === "")
      throw new Error("epm has no directory; set $epm:managed-dir");
    return new PackageStore(host, absolutePath(host.files, directory));
  }
  const manager = (frame: Frame): PackageManager => new PackageManager(frame, store(), isTrue(debugMode.get()));
  const names = rest(asString);
  const installed = task([], function* (frame) {
    yield frame.putAll(yield* store().installed());
  });
  const functions = {
    install: task(
      [names, options({ silentIfInstalled: [asBoolean, false] })],
      (frame, packages, { silentIfInstalled }) => manager(frame).install(packages, silentIfInstalled),
    ),
    upgrade: task([names], (frame, packages) => manager(frame).upgrade(packages)),
    uninstall: task([names], (frame, packages) => manager(frame).uninstall(packages)),
    installed,
    list: installed,
    "is-installed": command([asString], (frame, name) => frame.put(store().has(name))),
    dest: command([asString], (frame, name) => frame.put(store().destinationOf(name))),
    metadata: task([asString], function* (frame, name) {
      yield frame.put(yield* manager(frame).metadata(name));
    }),
    query: task([asString], (frame, name) => manager(frame).query(name)),
  };
  return moduleOf("epm", functions).define({ "managed-dir": managedDirectory, "debug-mode": debugMode });
}
