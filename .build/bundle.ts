// Brings dist/ up to date. Several builds may run at once, and programs may use dist/ meanwhile.
import { rmSync, statSync } from "node:fs";
import { basename } from "node:path";
import { buildCommonJs } from "./commonjs.js";
import { buildDeclarations } from "./declarations.js";
import { ALL, EXECUTABLES, type Output } from "./entries.js";
import { filesUnder, replaceFile } from "./files.js";
import { buildModules } from "./modules.js";
import { whenChanged } from "./stamp.js";
import { buildWorkerScript } from "./worker-script.js";

/** A running program may still import a chunk of an earlier build. Packing starts from an empty dist/. */
const KEEP_OLD_FILES_MS = 10 * 60_000;

const isEntry = ([path]: Output): boolean => basename(path, ".js") in ALL;

await whenChanged("dist/.stamp", ["src", ".build", "package.json", "tsconfig.json"], async () => {
  const modules = buildModules();
  const builds = [modules, modules.then(buildCommonJs), buildWorkerScript(), buildDeclarations()];
  const outputs = (await Promise.all(builds)).flat();
  // An entry point is replaced only once the chunks that it names are there.
  for (const [path, content] of [...outputs.filter((output) => !isEntry(output)), ...outputs.filter(isEntry)]) {
    replaceFile(path, content, basename(path, ".js") in EXECUTABLES ? 0o755 : 0o644);
  }
  for (const file of filesUnder("dist")) {
    const written = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - written > KEEP_OLD_FILES_MS) rmSync(file, { force: true });
  }
});
