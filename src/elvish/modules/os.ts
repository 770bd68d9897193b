import { asException } from "../builtins/flow.js";
import { hasCode, SystemError } from "../host/errors.js";
import { makeDirectories, removeTree, statusIfAny } from "../host/files.js";
import type { FileStatus } from "../host/host.js";
import { baseName, withoutFinalSlashes } from "../host/paths.js";
import { command, type Definitions, pure } from "../run/builtin.js";
import { errorBehind } from "../run/exception.js";
import { options } from "../run/signature.js";
import { asInteger, asString, asValue } from "../values/convert.js";
import { badValue, outOfRange } from "../values/errors.js";
import { fromJs } from "../values/javascript.js";
import { ElvishList } from "../values/list.js";
import { iterate } from "../values/operations.js";
import { toText } from "../values/repr.js";
import type { Value } from "../values/value.js";
import { FOLLOW_OPTION, sharedWithOs } from "./path.js";

const PERMISSIONS = 0o777;
const SPECIAL_MODES = new Map<Value, number>([
  ["setuid", 0o4000],
  ["setgid", 0o2000],
  ["sticky", 0o1000],
]);
const PERM_OPTION = options({ perm: [asInteger, 0o755] });

function nonEmpty(path: string): string {
  if (path === "") throw badValue("path", "non-empty string", "empty string");
  return path;
}

/** With a final slash, a link would count as the directory that it leads to. */
function removable(path: string): string {
  if ([".", "..", "/"].includes(baseName(nonEmpty(path)))) throw new SystemError(`RemoveAll ${path}`, "EINVAL");
  return withoutFinalSlashes(path);
}

function bitOf(specialMode: Value): number {
  const bit = SPECIAL_MODES.get(specialMode);
  if (bit === undefined) throw badValue("special mode", "setuid, setgid or sticky", toText(specialMode));
  return bit;
}

function describe(path: string, { type, size, mode, system }: FileStatus): Value {
  const specialModes = [...SPECIAL_MODES].filter(([, bit]) => mode & bit).map(([name]) => name);
  return fromJs({
    name: baseName(path),
    size,
    type,
    perm: mode & PERMISSIONS,
    "special-modes": specialModes,
    sys: system,
  });
}

export const os = (): Definitions => ({
  ...sharedWithOs(),
  exists: command([asString, FOLLOW_OPTION], (frame, path, { followSymlink }) =>
    frame.put(statusIfAny(frame.host.files, path, followSymlink) !== undefined),
  ),
  stat: command([asString, FOLLOW_OPTION], (frame, path, { followSymlink }) =>
    frame.put(describe(path, frame.host.files.status(path, followSymlink))),
  ),
  mkdir: command([asString, PERM_OPTION], ({ host }, path, { perm }) => void host.files.makeDirectory(path, perm)),
  "mkdir-all": command(
    [asString, PERM_OPTION],
    ({ host }, path, { perm }) => void makeDirectories(host.files, path, perm),
  ),
  remove: command([asString], ({ host }, path) => void host.files.remove(nonEmpty(path))),
  "remove-all": command([asString], ({ host }, path) => void removeTree(host.files, removable(path))),
  rename: command([asString, asString], ({ host }, from, to) => void host.files.rename(from, to)),
  symlink: command([asString, asString], ({ host }, target, link) => void host.files.symlink(target, link)),
  chmod: command(
    [asInteger, asString, options({ specialModes: [asValue] })],
    ({ host }, perm, path, { specialModes }) => {
      if (perm < 0 || perm > PERMISSIONS) throw outOfRange("permission bits", 0, "0o777", perm);
      const bits = Array.from(iterate(specialModes ?? ElvishList.EMPTY), bitOf);
      return void host.files.changeMode(
        path,
        bits.reduce((mode, bit) => mode | bit, perm),
      );
    },
  ),
  "-is-exist": pure([asException], (exception) => hasCode(errorBehind(exception), "EEXIST", "ENOTEMPTY")),
  "-is-not-exist": pure([asException], (exception) => hasCode(errorBehind(exception), "ENOENT")),
});
