// The modules that describe where a script runs: `platform:`, `runtime:` and `unix:`.
import { command, moduleOf } from "../run/builtin.js";
import { Namespace } from "../run/namespace.js";
import type { Runtime } from "../run/runtime.js";
import { options } from "../run/signature.js";
import { variables } from "../run/variable.js";
import { sprintf } from "../text/printf.js";
import { asBoolean } from "../values/convert.js";
import { badValue, outOfRange } from "../values/errors.js";
import { fromJs } from "../values/javascript.js";
import { ElvishList } from "../values/list.js";
import { Float, isInteger, isMachineInteger, isNumber } from "../values/numbers.js";
import { kindOf } from "../values/operations.js";
import { parseInteger } from "../values/parse-number.js";
import { toText } from "../values/repr.js";
import type { Value } from "../values/value.js";

const { readOnly, computed } = variables;

export function platformModule({ host: { system } }: Runtime): Namespace {
  const hostname = command([options({ stripDomain: [asBoolean, false] })], (frame, { stripDomain }) =>
    frame.put(stripDomain ? system.hostname().split(".")[0] : system.hostname()),
  );
  return moduleOf("platform", { hostname }).define({
    os: readOnly(system.os),
    arch: readOnly(system.arch),
    "is-unix": readOnly(system.os !== "windows" && system.os !== "js"),
    "is-windows": readOnly(system.os === "windows"),
  });
}

export function runtimeModule({ settings: { paths, libDirs } }: Runtime): Namespace {
  return new Namespace().define({
    "elvish-path": readOnly(paths.executable ?? null),
    "lib-dirs": readOnly(ElvishList.from(libDirs)),
    "rc-path": readOnly(paths.rc ?? null),
    "effective-rc-path": readOnly(paths.effectiveRc ?? null),
  });
}

/** A string is octal unless it has a base prefix. */
function umaskFrom(value: Value): number {
  let mask: Value | undefined = value;
  if (typeof value === "string") mask = parseInteger(value.replace(/^([+-]?)(?=[0-7]+$)/, "$10o"));
  else if (value instanceof Float && Number.isInteger(value.value)) mask = value.value;
  if (mask === undefined || !isInteger(mask)) {
    const actual = typeof value === "string" || isNumber(value) ? toText(value) : kindOf(value);
    throw badValue("umask", "integer in the range [0..0o777]", actual);
  }
  if (mask >= 0 && mask <= 0o777) return Number(mask);
  throw outOfRange("umask", 0, "0o777", isMachineInteger(mask) ? sprintf("%O", [mask]) : mask);
}

export function unixModule({ host: { system } }: Runtime): Namespace {
  return new Namespace().define({
    umask: computed(
      () => sprintf("%03O", [system.umask()]),
      (value) => system.setUmask(umaskFrom(value)),
    ),
    rlimits: computed(
      () => fromJs(system.resourceLimits()),
      () => {
        throw new Error("setting $unix:rlimits is not supported: JavaScript has no setrlimit; use ulimit or prlimit");
      },
    ),
  });
}
