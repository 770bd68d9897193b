import { optionError } from "../../errors/options.js";

/** The encoding's own name, for any of its labels. Unset for what is no label. */
export function findEncoding(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    // Node lacks these two, which have no other labels.
    return /^\s*(iso-8859-16|x-user-defined)\s*$/.exec(label.toLowerCase())?.[1];
  }
}

/** As `findEncoding`, for the value of an option. */
export function encodingName(label: string | undefined, option = "encoding"): string | undefined {
  if (label === undefined) return undefined;
  const name = findEncoding(label);
  if (name === undefined) throw optionError(option, "a WHATWG encoding label", label);
  return name;
}

export function isSingleByte(encoding: string): boolean {
  return !/^(?:utf-|shift_jis|euc-|gb|big5|iso-2022)/.test(encoding);
}

export function fallbackName(label: string | undefined): string | undefined {
  const name = encodingName(label, "fallbackEncoding");
  if (name === undefined || isSingleByte(name)) return name;
  throw optionError("fallbackEncoding", "a code page of single bytes, such as windows-1252", label);
}
