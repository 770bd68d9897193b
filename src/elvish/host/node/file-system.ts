import type { BigIntStats } from "node:fs";
import { decode } from "../../values/bytes.js";
import type { FileStatus, FileSystem, FileType, HostFile, OpenMode } from "../host.js";
import { isAbsolute } from "../paths.js";
import { DiskFile } from "./disk-file.js";
import { openTwin, StreamFile } from "./stream-file.js";
import { checkedText, fs, nativePath, systemCall, systemError } from "./system-call.js";

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND, O_EXCL, S_IFMT } = fs.constants;
const ACCESS_FLAGS = { read: O_RDONLY, write: O_WRONLY, "read-write": O_RDWR };
const EXISTENCE_FLAGS = { truncate: O_TRUNC, append: O_APPEND, error: O_EXCL };

const TYPES = new Map<number, FileType>([
  [fs.constants.S_IFREG, "regular"],
  [fs.constants.S_IFDIR, "dir"],
  [fs.constants.S_IFLNK, "symlink"],
  [fs.constants.S_IFIFO, "named-pipe"],
  [fs.constants.S_IFSOCK, "socket"],
  [fs.constants.S_IFBLK, "device"],
  [fs.constants.S_IFCHR, "char-device"],
]);

function describe({ mode, size, dev, ino, nlink, uid, gid, rdev, blksize, blocks }: BigIntStats): FileStatus {
  const type = TYPES.get(Number(mode) & S_IFMT) ?? "irregular";
  return { type, size, mode: Number(mode) & 0o7777, system: { dev, ino, nlink, uid, gid, rdev, blksize, blocks } };
}

/** Takes over an open descriptor. `flags` are those it was opened with. */
export function fileOfDescriptor(fd: number, name: string, flags: number, wantsTwin = true): HostFile {
  const status = fs.fstatSync(fd);
  if (!status.isFIFO() && !status.isSocket() && !status.isCharacterDevice()) return new DiskFile(fd, name, flags);
  return new StreamFile(fd, name, wantsTwin ? openTwin(fd, flags & (O_WRONLY | O_RDWR)) : undefined);
}

function open(path: string, { access, create, ifExists }: OpenMode): HostFile | Promise<HostFile> {
  const flags =
    ACCESS_FLAGS[access] | (create === undefined ? 0 : O_CREAT) | (ifExists ? EXISTENCE_FLAGS[ifExists] : 0);
  const [operation, native] = [`open ${path}`, nativePath(path)];
  // Opening a named pipe waits for its other end, which this same script may be about to open.
  if (!systemCall(operation, () => fs.statSync(native, { throwIfNoEntry: false }))?.isFIFO()) {
    return fileOfDescriptor(
      systemCall(operation, () => fs.openSync(native, flags, create)),
      path,
      flags,
    );
  }
  return new Promise((resolve, reject) => {
    fs.open(native, flags, create, (error, fd) =>
      error ? reject(systemError(operation, error)) : resolve(fileOfDescriptor(fd, path, flags)),
    );
  });
}

/** As `$E:PWD` spells it, if that is still right. `process.cwd` would not notice a directory that is moved or lost. */
function workingDirectory(): string {
  const real = decode(fs.realpathSync.native(".", "latin1"));
  const { PWD: spelled = "" } = process.env;
  return isAbsolute(spelled) && fs.existsSync(spelled) && fs.realpathSync.native(spelled) === real ? spelled : real;
}

function remove(path: string): void {
  const native = nativePath(path);
  if (fs.lstatSync(native).isDirectory()) fs.rmdirSync(native);
  else fs.unlinkSync(native);
}

export const nodeFiles: FileSystem = {
  open,
  workingDirectory: () => systemCall("getwd", workingDirectory),
  changeDirectory: (path) => systemCall(`chdir ${path}`, () => process.chdir(checkedText("a working directory", path))),
  status(path, followsLinks) {
    const [operation, call] = followsLinks ? ["stat", fs.statSync] : ["lstat", fs.lstatSync];
    return describe(systemCall(`${operation} ${path}`, () => call(nativePath(path), { bigint: true })));
  },
  list: (path) => systemCall(`open ${path}`, () => fs.readdirSync(nativePath(path), "latin1")).map(decode),
  readLink: (path) => decode(systemCall(`readlink ${path}`, () => fs.readlinkSync(nativePath(path), "latin1"))),
  makeDirectory: (path, mode) => systemCall(`mkdir ${path}`, () => fs.mkdirSync(nativePath(path), mode)),
  remove: (path) => systemCall(`remove ${path}`, () => remove(path)),
  rename: (from, to) => systemCall(`rename ${from} ${to}`, () => fs.renameSync(nativePath(from), nativePath(to))),
  symlink: (target, link) =>
    systemCall(`symlink ${target} ${link}`, () => fs.symlinkSync(nativePath(target), nativePath(link))),
  changeMode: (path, mode) => systemCall(`chmod ${path}`, () => fs.chmodSync(nativePath(path), mode)),
  truncate: (path, size) => systemCall(`truncate ${path}`, () => fs.truncateSync(nativePath(path), size)),
};
