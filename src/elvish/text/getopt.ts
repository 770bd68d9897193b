// Command-line options in the syntax of `getopt_long`.

export interface OptionSpec {
  readonly short?: string;
  readonly long?: string;
  readonly argRequired?: boolean;
  readonly argOptional?: boolean;
}

export interface GetoptRules {
  readonly stopAfterDoubleDash: boolean;
  readonly stopBeforeNonFlag: boolean;
  readonly longOnly: boolean;
}

export interface FoundOption<Spec> {
  readonly spec: Spec;
  readonly arg: string;
  readonly isLong: boolean;
}

class Getopt<Spec extends OptionSpec> {
  readonly options: FoundOption<Spec>[] = [];
  readonly operands: string[] = [];
  private next = 0;

  constructor(
    private readonly args: readonly string[],
    private readonly specs: readonly Spec[],
    { stopAfterDoubleDash, stopBeforeNonFlag, longOnly }: GetoptRules,
  ) {
    for (let hasStopped = false; this.next < args.length; ) {
      const arg = args[this.next++];
      if (!hasStopped && arg === "--" && stopAfterDoubleDash) hasStopped = true;
      else if (hasStopped || !arg.startsWith("-") || arg === "-" || arg === "--") {
        this.operands.push(arg);
        hasStopped ||= stopBeforeNonFlag;
      } else if (longOnly || arg.startsWith("--")) this.readLong(arg.replace(/^--?/, ""));
      else this.readShort([...arg.slice(1)]);
    }
  }

  private readLong(text: string): void {
    const [name] = text.split("=", 1);
    const spec = this.specs.find(({ long }) => long && long === name);
    if (!spec) throw new Error(`unknown option --${name}`);
    const arg = name === text && spec.argRequired ? this.nextWord(`--${name}`) : text.slice(name.length + 1);
    this.options.push({ spec, arg, isLong: true });
  }

  private readShort(chars: readonly string[]): void {
    for (const [i, char] of chars.entries()) {
      const spec = this.specs.find(({ short }) => short === char);
      if (!spec) throw new Error(`unknown option -${char}`);
      const takesArgument = spec.argRequired || spec.argOptional;
      const attached = takesArgument ? chars.slice(i + 1).join("") : "";
      const arg = attached === "" && spec.argRequired ? this.nextWord(`-${char}`) : attached;
      this.options.push({ spec, arg, isLong: false });
      if (takesArgument) return;
    }
  }

  private nextWord(option: string): string {
    if (this.next === this.args.length) throw new Error(`missing argument for ${option}`);
    return this.args[this.next++];
  }
}

export function getopt<Spec extends OptionSpec>(
  args: readonly string[],
  specs: readonly Spec[],
  rules: GetoptRules,
): { options: FoundOption<Spec>[]; operands: string[] } {
  return new Getopt(args, specs, rules);
}
