// The command line, in Elvish's own syntax.
import { FlagError, parseFlags } from "../text/flags.js";
import type { Value } from "../values/value.js";

/** Each flag's default, which gives its type, and its help. */
const FLAGS = {
  buildinfo: [false, "Print the versions of runecut, of the Elvish it follows and of Node"],
  c: [false, "Take the first argument as code, not as a file"],
  compileonly: [false, "Report parse and compilation errors without running the code"],
  daemon: [false, "Refused: there is no daemon"],
  db: ["", "Keep history in this file"],
  "deprecation-level": [21, "Warn of what was deprecated up to Elvish 0.N (default 21)"],
  help: [false, "Print this text"],
  i: [false, "Ignored"],
  json: [false, "Print JSON, for -buildinfo, -compileonly and -version"],
  l: [false, "Ignored"],
  log: ["", "Write a debug log to this file"],
  lsp: [false, "Run the language server on standard input and output"],
  norc: [false, "Read no rc file at the prompt"],
  rc: ["", "Read this rc file at the prompt"],
  sock: ["", "Ignored, with a notice: there is no daemon"],
  version: [false, "Print the version"],
} satisfies Record<string, [Value, string]>;

export type Flags = { readonly [Name in keyof typeof FLAGS]: Widened<(typeof FLAGS)[Name][0]> };
type Widened<Default> = Default extends boolean ? boolean : Default;

export function usage(): string {
  const rows = Object.entries(FLAGS).map(([name, [byDefault, help]]) => {
    const operand = typeof byDefault === "string" ? " PATH" : typeof byDefault === "number" ? " N" : "";
    return `  -${(name + operand).padEnd(21)}${help}\n`;
  });
  return `Usage: elvish [flags] [script] [args]\nSupported flags:\n${rows.join("")}\nThis is runecut-elvish. Without a script, it gives a prompt.\n`;
}

/** @throws {FlagError} */
export function parseCommandLine(argv: readonly string[]): { flags: Flags; operands: string[] } {
  const { flags, rest } = parseFlags(
    argv,
    new Map(Object.entries(FLAGS).map(([name, [byDefault]]) => [name, byDefault])),
  );
  if (typeof flags.get("deprecation-level") !== "number")
    throw new FlagError("-deprecation-level takes a whole number");
  if (flags.get("c") && rest.length === 0) throw new FlagError("-c needs the code as an argument");
  return { flags: Object.fromEntries(flags) as Flags, operands: rest };
}
