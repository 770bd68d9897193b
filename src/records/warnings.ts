// Where warnings go. Describing one costs far more than reading a record, so that waits until it is wanted.
import type { ParseError } from "../errors/parse-error.js";

export type WarningHandler = ((warning: ParseError) => void) & {
  /** Is asked first, once for each warning. True means that it need not be described. */
  readonly declines?: (code: string) => boolean;
};

/** For a look at the input before the real reading, which is the one to report. */
export const UNHEARD: WarningHandler = /* @__PURE__ */ Object.assign(() => {}, { declines: () => true });

const printedCodes = /* @__PURE__ */ new Set<string>();

/** Without a handler, the first warning of each kind in a process goes to the console. */
export function warn({ onWarning }: { onWarning?: WarningHandler }, code: string, describe: () => ParseError): void {
  if (onWarning) {
    if (!onWarning.declines?.(code)) onWarning(describe());
  } else if (!printedCodes.has(code)) {
    printedCodes.add(code);
    console.warn("%s", `runecut: ${describe().message} (${code}; pass onWarning to get every warning yourself)`);
  }
}
