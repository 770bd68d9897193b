// The flags that cut the output into parts.
import { type FlagKinds, type Flags, UsageError } from "./flags.js";

const RULES = ["split-rows", "split-size", "split-by"];

export const SPLIT_FLAGS: FlagKinds = {
  "split-rows": "value",
  "split-size": "value",
  "split-by": "value",
  overwrite: "switch",
};

/** The folder that `-o` names, if there are to be parts. */
export function partsFolderOf(flags: Flags): string | undefined {
  const [rule, other] = RULES.filter((name) => flags.has(name));
  if (other) flags.refuseTogether(rule, other);
  if (!rule && flags.has("overwrite"))
    throw new UsageError("--overwrite needs --split-rows, --split-size or --split-by");
  const folder = rule && flags.text("output");
  if (rule && (!folder || folder === "-")) throw new UsageError(`--${rule} needs -o FOLDER`);
  return folder;
}
