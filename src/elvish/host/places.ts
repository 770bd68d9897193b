// Where things are: home directories, Elvish's own folders, and programs.
import { messageOf } from "../values/errors.js";
import { namesIn, statusIfAny } from "./files.js";
import type { FileStatus, Host } from "./host.js";
import { isAbsolute, joinPath, withoutFinalSlashes } from "./paths.js";

/** An empty `user` is the own. */
export function homeOf({ env, system }: Host, user = ""): string {
  const own = user === "" && env.get("HOME");
  try {
    return withoutFinalSlashes(own || system.homeDirectory(user || undefined));
  } catch (error) {
    throw new Error(`can't resolve ~${user}: ${messageOf(error)}`);
  }
}

/** Expands the text that follows a `~`. */
export function expandTilde(host: Host, text: string): string {
  const [user] = text.split("/", 1);
  return homeOf(host, user) + text.slice(user.length);
}

export function abbreviateHome(host: Host, path: string): string {
  try {
    const home = homeOf(host);
    return home !== "" && (path === home || path.startsWith(`${home}/`)) ? `~${path.slice(home.length)}` : path;
  } catch {
    return path;
  }
}

const UNDER_HOME = { CONFIG: ".config", DATA: ".local/share", STATE: ".local/state" };

/** A path in one of the user's XDG folders, or `undefined` if there is no home. */
export function userPath(host: Host, folder: keyof typeof UNDER_HOME, path: string): string | undefined {
  try {
    return joinPath([host.env.get(`XDG_${folder}_HOME`) || `${homeOf(host)}/${UNDER_HOME[folder]}`, path]);
  } catch {
    return undefined;
  }
}

export const LIBRARY = "elvish/lib";

export function defaultLibDirs(host: Host): string[] {
  const shared = (host.env.get("XDG_DATA_DIRS") || "/usr/local/share:/usr/share").split(":");
  const own = [userPath(host, "CONFIG", LIBRARY), userPath(host, "DATA", LIBRARY)];
  return [...own, ...shared.map((folder) => folder && joinPath([folder, LIBRARY]))].filter((folder): folder is string =>
    Boolean(folder),
  );
}

function searchPath({ env }: Host): string[] {
  const path = env.get("PATH");
  return path ? path.split(":") : [];
}

function isProgram(status: FileStatus | undefined): boolean {
  return status !== undefined && status.type !== "dir" && (status.mode & 0o111) !== 0;
}

function searchProgram(host: Host, name: string): string {
  if (name.includes("/")) {
    const status = host.files.status(name, true);
    if (!isProgram(status)) throw new Error(status.type === "dir" ? "is a directory" : "permission denied");
    return name;
  }
  for (const folder of searchPath(host)) {
    const path = joinPath([folder, name]);
    if (!isProgram(statusIfAny(host.files, path, true))) continue;
    if (!isAbsolute(path)) throw new Error("cannot run executable found relative to current directory");
    return path;
  }
  throw new Error("executable file not found in $PATH");
}

/** The path of an external command. */
export function findProgram(host: Host, name: string): string {
  try {
    return searchProgram(host, name);
  } catch (error) {
    throw new Error(`exec: ${JSON.stringify(name)}: ${messageOf(error)}`);
  }
}

export function programsOnPath(host: Host, prefix = ""): string[] {
  const names = searchPath(host).flatMap((folder) =>
    namesIn(host.files, folder).filter(
      (name) => name.startsWith(prefix) && isProgram(statusIfAny(host.files, `${folder}/${name}`, true)),
    ),
  );
  return [...new Set(names)].sort();
}
