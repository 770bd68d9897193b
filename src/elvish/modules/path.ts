import { awaited } from "../fibers/pending.js";
import { absolutePath, resolveLinks, statusIfAny } from "../host/files.js";
import type { FileType, Host } from "../host/host.js";
import { baseName, cleanPath, directoryOf, extensionOf, isAbsolute, joinPath } from "../host/paths.js";
import { OpenFile } from "../io/file.js";
import { command, type Definition, type Definitions, pure, task } from "../run/builtin.js";
import { optional, options, rest } from "../run/signature.js";
import { type Variable, variables } from "../run/variable.js";
import { asBoolean, asString } from "../values/convert.js";

export const FOLLOW_OPTION = options({ followSymlink: [asBoolean, false] });
const TEMPORARY_PARAMETERS = [optional(asString), options({ dir: [asString, ""] })] as const;

function typeTest(type: FileType): Definition {
  return command([asString, FOLLOW_OPTION], (frame, path, { followSymlink }) =>
    frame.put(statusIfAny(frame.host.files, path, followSymlink)?.type === type),
  );
}

/** The digits are too many to guess or to meet twice, and whoever creates the path refuses one that exists. */
function temporaryPath({ env }: Host, operation: string, directory: string, pattern = "elvish-*"): string {
  if (pattern.includes("/")) throw new Error(`${operation} ${pattern}: pattern contains path separator`);
  const digits = String(crypto.getRandomValues(new BigUint64Array(1))[0]);
  const name = pattern.includes("*") ? pattern.replace(/\*(?=[^*]*$)/, digits) : pattern + digits;
  const folder = directory || env.get("TMPDIR") || "/tmp";
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

/** These are in both `path:` and `os:`. */
export const sharedWithOs = (): Definitions => ({
  "is-dir": typeTest("dir"),
  "is-regular": typeTest("regular"),
  "eval-symlinks": command([asString], (frame, path) => frame.put(resolveLinks(frame.host.files, path))),
  "temp-dir": command(TEMPORARY_PARAMETERS, (frame, pattern, { dir }) => {
    const path = temporaryPath(frame.host, "mkdirtemp", dir, pattern);
    frame.host.files.makeDirectory(path, 0o700);
    return frame.put(path);
  }),
  "temp-file": task(TEMPORARY_PARAMETERS, function* (frame, pattern, { dir }) {
    const path = temporaryPath(frame.host, "createtemp", dir, pattern);
    const file = yield* awaited(
      frame.host.files.open(path, { access: "read-write", create: 0o600, ifExists: "error" }),
    );
    yield frame.put(new OpenFile(path, file));
  }),
});

export const deviceVariables = (): Record<string, Variable> => ({
  "dev-null": variables.readOnly("/dev/null"),
  "dev-tty": variables.readOnly("/dev/tty"),
});

export const pathVariables = (): Record<string, Variable> => ({
  ...deviceVariables(),
  separator: variables.readOnly("/"),
  "list-separator": variables.readOnly(":"),
});

export const path = (): Definitions => ({
  ...sharedWithOs(),
  clean: pure([asString], cleanPath),
  join: pure([rest(asString)], joinPath),
  abs: command([asString], (frame, relative) => frame.put(absolutePath(frame.host.files, relative))),
  "is-abs": pure([asString], isAbsolute),
  base: pure([asString], baseName),
  dir: pure([asString], directoryOf),
  ext: pure([asString], extensionOf),
});
