// Work on files that is built from a host's single calls.
import { awaited, type Task } from "../fibers/pending.js";
import { type Bytes, fromByteArray } from "../values/bytes.js";
import { hasCode, SystemError } from "./errors.js";
import type { FileStatus, FileSystem } from "./host.js";
import { cleanPath, directoryOf, isAbsolute, joinPath, withoutFinalSlashes } from "./paths.js";

export const CHUNK_SIZE = 65_536;

/** `undefined` on any error. */
export function statusIfAny(files: FileSystem, path: string, followsLinks: boolean): FileStatus | undefined {
  try {
    return files.status(path, followsLinks);
  } catch {
    return undefined;
  }
}

export const isDirectory = (files: FileSystem, path: string): boolean => statusIfAny(files, path, true)?.type === "dir";

/** Empty if the directory cannot be read. */
export function namesIn(files: FileSystem, directory: string): string[] {
  try {
    return files.list(directory);
  } catch {
    return [];
  }
}

export function absolutePath(files: FileSystem, path: string): string {
  return isAbsolute(path) ? cleanPath(path) : joinPath([files.workingDirectory(), path]);
}

export function* readFile(files: FileSystem, path: string): Task<Bytes> {
  const file = yield* awaited(files.open(path, { access: "read" }));
  try {
    for (let bytes = ""; ; ) {
      const chunk = file.read(CHUNK_SIZE);
      if (!chunk) yield* awaited(file.ready());
      else if (chunk.length === 0) return bytes;
      else bytes += fromByteArray(chunk);
    }
  } finally {
    file.close();
  }
}

/** Makes a directory and its missing parents. Gives those that it made, outermost first. */
export function makeDirectories(files: FileSystem, path: string, mode: number): string[] {
  const status = statusIfAny(files, path, true);
  if (status?.type === "dir") return [];
  if (status) throw new SystemError(`mkdir ${path}`, "ENOTDIR");
  const trimmed = withoutFinalSlashes(path);
  const parent = trimmed.slice(0, Math.max(0, trimmed.lastIndexOf("/")));
  const made = parent === "" ? [] : makeDirectories(files, parent, mode);
  try {
    files.makeDirectory(path, mode);
    return [...made, path];
  } catch (error) {
    if (isDirectory(files, path)) return made;
    throw error;
  }
}

/** Removes a tree, if there is one. Links are removed and not followed. */
export function removeTree(files: FileSystem, path: string): void {
  try {
    if (files.status(path, false).type === "dir") {
      for (const name of files.list(path)) removeTree(files, `${path}/${name}`);
    }
    files.remove(path);
  } catch (error) {
    if (!hasCode(error, "ENOENT")) throw error;
  }
}

const MOST_LINKS = 255;

/** A relative path stays relative unless a link is absolute. */
export function resolveLinks(files: FileSystem, path: string): string {
  let resolved = isAbsolute(path) ? "/" : ".";
  const ahead = path.split("/");
  for (let links = 0; ahead.length > 0; ) {
    const next = joinPath([resolved, ahead.shift() as string]);
    const { type } = files.status(next, false);
    if (type !== "symlink") {
      if (type !== "dir" && ahead.length > 0) throw new Error("not a directory");
      resolved = next;
      continue;
    }
    if (++links > MOST_LINKS) throw new Error("EvalSymlinks: too many links");
    const target = files.readLink(next);
    resolved = isAbsolute(target) ? "/" : directoryOf(next);
    ahead.unshift(...target.split("/"));
  }
  return resolved;
}
