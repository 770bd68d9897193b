// Command-line arguments -> checked values.
import { parseArgs } from "node:util";
import { quoted } from "../errors/printable.js";

/** Wrong usage, which exits with status 2. */
export class UsageError extends Error {}

/** A `"list"` may be given several times. */
export type FlagKinds = Readonly<Record<string, "switch" | "value" | "list">>;

const SHORT_FORMS: Readonly<Record<string, string>> = {
  help: "h",
  version: "V",
  delimiter: "d",
  select: "s",
  to: "t",
  output: "o",
  quiet: "q",
};

const ESCAPES: Readonly<Record<string, string>> = {
  "\\t": "\t",
  tab: "\t",
  "\\n": "\n",
  "\\r": "\r",
  "\\r\\n": "\r\n",
  "\\0": "\0",
};
const SIZE_UNITS = ["", "k", "m", "g"];

export class Flags {
  readonly operands: string[] = [];
  private readonly given = new Map<string, string[]>();

  constructor(args: string[], kinds: FlagKinds) {
    const options = Object.fromEntries(
      Object.entries(kinds).map(([name, kind]) => [
        name,
        {
          type: kind === "switch" ? "boolean" : "string",
          ...(name in SHORT_FORMS && { short: SHORT_FORMS[name] }),
        } as const,
      ]),
    );
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.operands.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value, inlineValue } = token;
      if (!Object.hasOwn(kinds, name)) {
        const near = Object.keys(kinds).find((known) => name.length > 2 && known.startsWith(name.slice(0, 3)));
        throw new UsageError(`unknown option ${quoted(rawName)}${near ? `; did you mean --${near}?` : ""}`);
      }
      const isMissing = value === undefined || (!inlineValue && /^--[a-z]/.test(value));
      if (kinds[name] === "switch" ? value !== undefined : isMissing) {
        throw new UsageError(`--${name} ${kinds[name] === "switch" ? "takes no" : "needs a"} value`);
      }
      this.given.set(name, [...(kinds[name] === "list" ? this.all(name) : []), value ?? ""]);
    }
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  /** `true` for `--NAME`, `false` for `--no-NAME`. */
  toggle(name: string): boolean | undefined {
    this.refuseTogether(name, `no-${name}`);
    return this.has(`no-${name}`) ? false : this.has(name) || undefined;
  }

  refuseTogether(first: string, second: string): void {
    if (this.has(first) && this.has(second)) throw new UsageError(`--${first} and --${second} cannot both be given`);
  }

  all(name: string): string[] {
    return this.given.get(name) ?? [];
  }

  text(name: string): string | undefined {
    return this.all(name)[0];
  }

  /** As `all`, with `\t` or `tab` for a tab, which is hard to type. */
  marks(name: string): string[] {
    return this.all(name).map((mark) => (Object.hasOwn(ESCAPES, mark) ? ESCAPES[mark] : mark));
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(name);
    if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
    throw this.wrong(name, `one of ${choices.join(", ")}`);
  }

  number(name: string, least: number): number | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    if (!/^\d{1,15}$/.test(value) || Number(value) < least) throw this.wrong(name, `a whole number from ${least}`);
    return Number(value);
  }

  size(name: string): number | undefined {
    if (!this.has(name)) return undefined;
    const [, digits, unit] = /^([1-9]\d{0,14})([kmg]?)(?:i?b)?$/.exec(this.all(name)[0].toLowerCase()) ?? [];
    if (!digits) throw this.wrong(name, "a size such as 5000, 64k or 128M");
    return Number(digits) * 1024 ** SIZE_UNITS.indexOf(unit);
  }

  wrong(name: string, wanted: string): UsageError {
    return new UsageError(`--${name} must be ${wanted}, not ${quoted(this.text(name) ?? "")}`);
  }
}
