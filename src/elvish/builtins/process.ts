// The environment, the working directory, external commands, and the end of the process.
import { SystemError } from "../host/errors.js";
import { abbreviateHome, findProgram, homeOf } from "../host/places.js";
import { command, type Definitions, pure, task } from "../run/builtin.js";
import { External, runProgram } from "../run/external.js";
import type { Frame } from "../run/frame.js";
import { changeDirectory, exitNow, prepareToExit, shiftShellLevel } from "../run/process-state.js";
import { optional, rest, VALUES } from "../run/signature.js";
import { asInteger, asString } from "../values/convert.js";
import { toText } from "../values/repr.js";

const SIGNALLED_STATUS = 128;

function hasProgram({ host }: Frame, name: string): boolean {
  try {
    return Boolean(findProgram(host, name));
  } catch {
    return false;
  }
}

export const processControl: Definitions = {
  "has-env": command([asString], (frame, name) => frame.put(frame.host.env.get(name) !== undefined)),
  "get-env": command([asString], (frame, name) => {
    const value = frame.host.env.get(name);
    if (value === undefined) throw new Error("non-existent environment variable");
    return frame.put(value);
  }),
  "set-env": command([asString, asString], (frame, name, value) => {
    if (!/^[^=\0]+$/.test(name) || value.includes("\0")) throw new SystemError("setenv", "EINVAL");
    return void frame.host.env.set(name, value);
  }),
  "unset-env": command([asString], (frame, name) => void frame.host.env.delete(name)),
  cd: task([optional(asString)], (frame, path) => changeDirectory(frame, path ?? (homeOf(frame.host) || "/"))),
  "tilde-abbr": command([asString], (frame, path) => frame.put(abbreviateHome(frame.host, path))),
  external: pure([asString], (name) => new External(name)),
  "has-external": command([asString], (frame, name) => frame.put(hasProgram(frame, name))),
  "search-external": command([asString], (frame, name) => frame.put(findProgram(frame.host, name))),
  exit: task([optional(asInteger)], function* (frame, status = 0) {
    yield* prepareToExit(frame);
    exitNow(frame, status);
  }),
  // JavaScript cannot replace its process, so this waits for the program and exits as that did.
  exec: task([VALUES], function* (frame, [program = frame.runtime.settings.paths.executable ?? "elvish", ...args]) {
    const path = findProgram(frame.host, toText(program));
    yield* prepareToExit(frame);
    shiftShellLevel(frame.host.env, -1);
    const { end } = yield* runProgram(frame, path, args);
    exitNow(frame, "status" in end ? end.status : SIGNALLED_STATUS + end.signal);
  }),
  fg: command([rest(asInteger)], () => {
    throw new Error("fg is not supported: JavaScript cannot hand the terminal to a stopped process");
  }),
};
