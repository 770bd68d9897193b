// The default host, which has nothing of the machine.
import { SystemError } from "./errors.js";
import type { Environment, FileSystem, Host, System } from "./host.js";

/** An environment of its own, which starts with these variables. */
export function createEnvironment(initial: Readonly<Record<string, string | undefined>> = {}): Environment {
  const variables = new Map(Object.entries(initial).filter(([, value]) => value !== undefined));
  return {
    get: (name) => variables.get(name),
    set: (name, value) => void variables.set(name, value),
    delete: (name) => void variables.delete(name),
    names: () => [...variables.keys()],
  };
}

function lacking(what: string): () => never {
  return () => {
    throw new Error(`this interpreter's host has no ${what}`);
  };
}

function refusing(operation: string): (path: string) => never {
  return (path) => {
    throw new SystemError(`${operation} ${path}`, "ENOENT", "this interpreter's host has no files");
  };
}

const NO_FILES: FileSystem = {
  workingDirectory: () => "/",
  changeDirectory: refusing("chdir"),
  open: refusing("open"),
  status: refusing("stat"),
  list: refusing("open"),
  readLink: refusing("readlink"),
  makeDirectory: refusing("mkdir"),
  remove: refusing("remove"),
  rename: refusing("rename"),
  symlink: refusing("symlink"),
  changeMode: refusing("chmod"),
  truncate: refusing("truncate"),
};

const NO_SYSTEM: System = {
  pid: 0,
  os: "js",
  arch: "wasm",
  hostname: lacking("host name"),
  homeDirectory: lacking("home directories"),
  umask: lacking("umask"),
  setUmask: lacking("umask"),
  resourceLimits: lacking("resource limits"),
  interfaceAddresses: lacking("network interfaces"),
  collectGarbage: lacking("way to collect garbage"),
};

/** Fills the parts that a host leaves out with ones that reach nothing. */
export function completeHost({ env, files, processes, system }: Partial<Host>): Host {
  return {
    env: env ?? createEnvironment(),
    files: files ?? NO_FILES,
    processes: processes ?? { pipe: lacking("file descriptors"), start: lacking("processes") },
    system: system ?? NO_SYSTEM,
  };
}
