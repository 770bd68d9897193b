import type { Environment, ResourceLimits, System } from "../host.js";
import { checkedText, fs } from "./system-call.js";

const GO_NAMES: Readonly<Record<string, string>> = { win32: "windows", sunos: "solaris", x64: "amd64", ia32: "386" };

/** In the order of the lines of /proc/self/limits. */
const RESOURCES = "cpu fsize data stack core rss nproc nofile memlock as locks sigpending msgqueue nice rtprio rttime";

const os = (): typeof import("node:os") => process.getBuiltinModule("node:os");

function homeDirectory(user?: string): string {
  if (user === undefined) return os().userInfo().homedir;
  const accounts = fs.readFileSync("/etc/passwd", "utf8").split("\n");
  const home = accounts.find((line) => line.split(":")[0] === user)?.split(":")[5];
  if (home === undefined && user !== os().userInfo().username) throw new Error(`user: unknown user ${user}`);
  return home ?? homeDirectory();
}

function resourceLimits(): ResourceLimits {
  if (process.platform !== "linux") throw new Error("$unix:rlimits is not supported: Node can read them only on Linux");
  const rows = [...fs.readFileSync("/proc/self/limits", "latin1").matchAll(/ (\d+|unlimited) +(\d+|unlimited)\b/g)];
  const limit = (name: string, text: string): object => (text === "unlimited" ? {} : { [name]: BigInt(text) });
  const resources = RESOURCES.split(" ");
  return Object.fromEntries(
    rows.map(([, cur, max], i) => [resources[i], { ...limit("cur", cur), ...limit("max", max) }]),
  );
}

function collectGarbage(): void {
  // V8 gives the function only to contexts that are made after this flag is set.
  process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  process.getBuiltinModule("node:vm").runInNewContext("gc")();
}

export const nodeSystem: System = {
  pid: process.pid,
  os: GO_NAMES[process.platform] ?? process.platform,
  arch: GO_NAMES[process.arch] ?? process.arch,
  hostname: () => os().hostname(),
  homeDirectory,
  umask: () => process.umask(),
  setUmask: (mask) => void process.umask(mask),
  resourceLimits,
  interfaceAddresses: () =>
    Object.values(os().networkInterfaces()).flatMap((all = []) => all.map(({ cidr, address }) => cidr ?? address)),
  collectGarbage,
};

export const nodeEnvironment: Environment = {
  // `process.env` inherits `constructor` and the like.
  get: (name) => (Object.hasOwn(process.env, name) ? process.env[name] : undefined),
  set(name, value) {
    process.env[checkedText("the name of an environment variable", name)] = checkedText(
      "an environment variable",
      value,
    );
  },
  delete: (name) => void delete process.env[name],
  names: () => Object.keys(process.env),
};
