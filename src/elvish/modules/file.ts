import { awaited, type Task } from "../fibers/pending.js";
import type { OpenMode } from "../host/host.js";
import { ElvishFile, OpenFile } from "../io/file.js";
import { Pipe } from "../io/pipe.js";
import { command, type Definitions, task } from "../run/builtin.js";
import type { Frame } from "../run/frame.js";
import { options } from "../run/signature.js";
import { sprintf } from "../text/printf.js";
import { asBoolean, asInstance, asInteger, asNumber, asString, asValue } from "../values/convert.js";
import { badValue, outOfRange } from "../values/errors.js";
import { ElvishMap } from "../values/map.js";
import { isInteger, isMachineInteger, type Num } from "../values/numbers.js";
import { parseInteger } from "../values/parse-number.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";

const asFile = asInstance(ElvishFile, "file");

const OUTPUT_OPTIONS = options({
  alsoInput: [asBoolean, false],
  ifNotExists: [asString, "create"],
  ifExists: [asString, "truncate"],
  createPerm: [asInteger, 0o644],
});

function oneOf<const Choice extends string>(what: string, text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === text);
  if (choice === undefined) throw badValue(what, `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`, repr(text));
  return choice;
}

function offsetFrom(what: string, n: Num, lowest: "0" | "-2^64"): number {
  if (!isInteger(n)) throw badValue(what, "exact integer", String(n));
  if (!isMachineInteger(n) || (lowest === "0" && n < 0)) throw outOfRange(what, lowest, "2^64-1", n);
  return Number(n);
}

function* open(frame: Frame, path: string, mode: OpenMode): Task {
  yield frame.put(new OpenFile(path, yield* awaited(frame.host.files.open(path, mode))));
}

function isTerminal(frame: Frame, target: Value): boolean {
  if (target instanceof ElvishFile) return target.isTerminal();
  const number = typeof target === "string" ? parseInteger(target) : target;
  if (typeof number !== "number") throw badValue("argument to file:is-tty", "file value or numerical FD", repr(target));
  return frame.ports[number]?.file?.isTerminal() ?? false;
}

export const file = (): Definitions => ({
  open: task([asString], (frame, path) => open(frame, path, { access: "read" })),
  "open-output": task([asString, OUTPUT_OPTIONS], (frame, path, settings) => {
    const { createPerm } = settings;
    if (createPerm < 0 || createPerm > 0o777)
      throw outOfRange("create-perm option", 0, "0o777", sprintf("%O", [createPerm]));
    const ifMissing = oneOf("if-not-exists option", settings.ifNotExists, ["create", "error"]);
    const ifExists = oneOf("if-exists option", settings.ifExists, ["truncate", "append", "update", "error"]);
    if (ifMissing === "error" && ifExists === "error") throw new Error("both &if-not-exists and &if-exists are error");
    return open(frame, path, {
      access: settings.alsoInput ? "read-write" : "write",
      create: ifMissing === "create" ? createPerm : undefined,
      ifExists: ifExists === "update" ? undefined : ifExists,
    });
  }),
  close: command([asFile], (_, opened) => void opened.close()),
  pipe: command([], (frame) => {
    const { reader, writer } = new Pipe(frame.host.processes);
    return frame.put(ElvishMap.of({ r: reader, w: writer }));
  }),
  seek: command([asFile, asNumber, options({ whence: [asString, "start"] })], (_, opened, n, { whence }) => {
    const offset = offsetFrom("offset", n, "-2^64");
    return void opened.hostFile().seek(offset, oneOf("whence", whence, ["start", "current", "end"]));
  }),
  tell: command([asFile], (frame, opened) => frame.put(opened.hostFile().seek(0, "current"))),
  truncate: command(
    [asString, asNumber],
    ({ host }, path, n) => void host.files.truncate(path, offsetFrom("size", n, "0")),
  ),
  "is-tty": command([asValue], (frame, target) => frame.put(isTerminal(frame, target))),
});
