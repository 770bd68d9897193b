import { optionError } from "../../errors/options.js";

/** The encoding's own name, for any of its labels. */
export function encodingName(label: string | undefined): string | undefined {
  try {
    return label === undefined ? undefined : new TextDecoder(label).encoding;
  } catch {
    throw optionError("encoding", "a WHATWG encoding label", label);
  }
}
