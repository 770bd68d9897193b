// The notations that a dialect lists as its `codes` -> the marks that start them, and how the facade reads on.
import { Code } from "../engine/codes.js";
import { Action, Replacement } from "../engine/layout.js";
import type { EscapeCode } from "./dialect.js";
import type { MachineMode } from "./machine.js";

/** For each notation, the characters that start it after the escape, and its `Code`. */
export const CODES: Readonly<Record<EscapeCode, readonly [starts: string, code: number]>> = {
  xHH: ["x", 2],
  xHh: ["x", 2 | Code.MayBeShort],
  uHHHH: ["u", 4 | Code.Char],
  uHhhh: ["u", 4 | Code.Char | Code.MayBeShort],
  UHHHHHHHH: ["U", 8 | Code.Char],
  UHhhhhhhh: ["U", 8 | Code.Char | Code.MayBeShort],
  Ooo: ["01234567", 3 | Code.Octal | Code.MayBeShort],
  cX: ["c", Code.Control],
  backslashes: ["\\", Code.BackslashPair],
};

/** Gives `mode` the rules for `codes` after the escape `mark`. */
export function addCodes(
  mode: MachineMode,
  codes: readonly EscapeCode[],
  mark: string,
  to: MachineMode,
  flags: number,
): void {
  for (const name of codes) {
    const [starts, code] = CODES[name];
    const isPair = code === Code.BackslashPair;
    if (isPair && mark !== starts) continue;
    mode.on(
      [...starts].map((start) => mark + start),
      {
        action: Action.Cut,
        to,
        // An octal code starts with its first digit.
        cut: code & Code.Octal ? mark : undefined,
        replacement: Replacement.Coded + code,
        flags: isPair ? 0 : flags,
      },
    );
  }
}
