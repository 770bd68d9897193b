// `use`: finds a module, and runs it once.
import { prepare } from "../compile/index.js";
import { awaited, type Task } from "../fibers/pending.js";
import { hasCode } from "../host/errors.js";
import { absolutePath, readFile } from "../host/files.js";
import { directoryOf, joinPath } from "../host/paths.js";
import type { Frame } from "../run/frame.js";
import { Namespace } from "../run/namespace.js";
import type { Modules } from "../run/runtime.js";
import type { Source } from "../run/source.js";
import { decode, hasStrayBytes } from "../values/bytes.js";
import { PREDEFINED } from "./predefined.js";

export class ModuleLoader implements Modules {
  /** By spec, or by the path of a file. */
  private readonly loaded = new Map<string, Namespace>();
  private readonly sources = new Map<string, string>();

  register(spec: string, module: Namespace | string): void {
    this.loaded.delete(spec);
    if (typeof module === "string") this.sources.set(spec, module);
    else this.loaded.set(spec, module);
  }

  isPredefined(spec: string): boolean {
    return PREDEFINED.has(spec) || this.sources.has(spec) || this.loaded.has(spec);
  }

  *load(frame: Frame, spec: string): Task<Namespace> {
    const isRelative = /^\.\.?\//.test(spec);
    const named = isRelative ? undefined : yield* this.loadNamed(frame, spec);
    if (named) return named;
    const { source } = frame.scope.layout;
    for (const directory of isRelative
      ? [source.isFile ? directoryOf(source.name) : "."]
      : frame.runtime.settings.libDirs) {
      const module = yield* this.loadFile(frame, absolutePath(frame.host.files, `${joinPath([directory, spec])}.elv`));
      if (module) return module;
    }
    throw new Error(`no such module: ${spec}`);
  }

  private *loadNamed(frame: Frame, spec: string): Task<Namespace | undefined> {
    if (this.loaded.has(spec)) return this.loaded.get(spec);
    const code = this.sources.get(spec);
    if (code !== undefined) return yield* this.run(frame, spec, { name: `[bundled ${spec}]`, code, isFile: false });
    const made = PREDEFINED.get(spec)?.(frame.runtime);
    const module = made instanceof Promise ? yield* awaited(made) : made;
    if (module && !this.loaded.has(spec)) this.loaded.set(spec, module);
    return this.loaded.get(spec);
  }

  private *loadFile(frame: Frame, path: string): Task<Namespace | undefined> {
    if (this.loaded.has(path)) return this.loaded.get(path);
    let code: string;
    try {
      code = decode(yield* readFile(frame.host.files, path));
    } catch (error) {
      if (hasCode(error, "ENOENT", "ENOTDIR")) return undefined;
      throw error;
    }
    if (hasStrayBytes(code)) throw new Error(`${path}: source is not valid UTF-8`);
    // Another fiber may have begun the same module while this one read it.
    return this.loaded.get(path) ?? (yield* this.run(frame, path, { name: path, code, isFile: true }));
  }

  /** The module is known before it runs, so that a circular import ends. */
  private *run(frame: Frame, key: string, source: Source): Task<Namespace> {
    const module = new Namespace();
    const run = prepare(frame.runtime, source, module);
    this.loaded.set(key, module);
    try {
      yield run(frame);
    } catch (error) {
      this.loaded.delete(key);
      throw error;
    }
    return module;
  }
}
