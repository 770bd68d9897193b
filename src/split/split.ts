import { getKernel, sliceUnits, type Units } from "../engine/kernel.js";
import { ScanFlag, Slot, WINDOW } from "../engine/layout.js";
import { cutText } from "../engine/offsets.js";
import { createPlan, type Plan, planFor, type SplitOptions } from "./plan.js";
import { readTokens, type Token } from "./tokens.js";

/** The common case, read straight from the kernel's memory. Gives `undefined` where there is more to do. */
function splitInOneWindow({ program, fieldsBeforeRest }: Plan, text: string): string[] | undefined {
  const kernel = getKernel();
  kernel.load(text);
  const count = kernel.scan(program, ScanFlag.Final, fieldsBeforeRest);
  if (count < 0) return undefined;
  const { cells } = kernel;
  const fields = new Array<string>(count);
  for (let i = 0; i < count; i++) {
    const start = cells[2 * i];
    const end = cells[2 * i + 1];
    fields[i] =
      end >= 0
        ? text.slice(start, end)
        : cutText(text, start, ~end, kernel.cuts, 3 * kernel.state[Slot.CutCount], program.replacements);
  }
  return fields;
}

export function splitBy(plan: Plan, input: Units): Units[] {
  if (typeof input === "string" && plan.isPlain && plan.fieldsBeforeRest < 0 && input.length <= WINDOW) {
    const fields = splitInOneWindow(plan, input);
    if (fields !== undefined) return fields;
  }
  return readTokens(plan, input).map(({ value }) => value);
}

/**
 * Splits `text` at each separator outside quotes, and unquotes the fields. UTF-8 bytes give views of those bytes.
 *
 * @example
 * split("git commit -m 'first try'"); // ["git", "commit", "-m", "first try"]
 * @throws {ParseError} for the first fault in reading order, such as `unclosed-quote`.
 * @throws {TypeError} naming a wrong option.
 */
export function split(text: string, options?: SplitOptions): string[];
export function split(bytes: Uint8Array, options?: SplitOptions): Uint8Array[];
export function split(input: Units, options?: SplitOptions): Units[] {
  return splitBy(planFor(options), input);
}

/**
 * `split`, with its options checked and compiled once.
 *
 * @example
 * ["a b", "c d"].map(createSplitter({ dialect: "shell" })); // [["a", "b"], ["c", "d"]]
 */
export function createSplitter(options: SplitOptions = {}): (text: string) => string[] {
  const plan = createPlan(options);
  return (text) => splitBy(plan, text) as string[];
}

/**
 * `split`, with each field's place and flags.
 *
 * @example
 * tokenize("a 'b c'")[1]; // { value: "b c", start: 2, end: 7, quoted: true, escaped: false }
 */
export function tokenize(text: string, options?: SplitOptions): Token[];
export function tokenize(bytes: Uint8Array, options?: SplitOptions): Token<Uint8Array>[];
export function tokenize(input: Units, options?: SplitOptions): Token<Units>[] {
  return readTokens(planFor(options), input);
}

/**
 * The first field, and the raw rest from where the second starts. The rest is not read, so it costs no time and
 * raises no error. Gives `undefined` where there is no field. `limit` and `process` do not apply.
 *
 * @example
 * splitOnce("say  'hi there'"); // ["say", "'hi there'"]
 */
export function splitOnce(text: string, options?: SplitOptions): [first: string, rest: string] | undefined;
export function splitOnce(bytes: Uint8Array, options?: SplitOptions): [first: Uint8Array, rest: Uint8Array] | undefined;
export function splitOnce(input: Units, options?: SplitOptions): [first: Units, rest: Units] | undefined {
  const plan = planFor(options).once();
  const [first, rest] = readTokens(plan, input);
  return first && [first.value, rest ? rest.value : sliceUnits(input, input.length, input.length)];
}
