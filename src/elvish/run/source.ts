// Places in source code, and how Elvish shows them.
import { byteLength } from "../values/bytes.js";

export interface Source {
  /** What traces call it: an absolute path for a file. */
  readonly name: string;
  readonly code: string;
  /** Whether `use ./x` is relative to `name`, and not to the working directory. */
  readonly isFile: boolean;
}

/** A half-open range of a source, in UTF-16 code units. */
export interface Site {
  readonly source: Source;
  readonly from: number;
  readonly to: number;
}

export const inRed = (text: string): string => `\x1b[31;1m${text}\x1b[m`;
const underlined = (text: string): string => `\x1b[1;4m${text}\x1b[m`;

export function withoutColors(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are terminal sequences
  return text.replace(/\x1b\[[\d;]*m/g, "");
}

/** `NAME:LINE:FROM-TO: ` and the line of source; or, for several lines, those below it. Columns count bytes. */
export function showSite({ source: { name, code }, from, to }: Site, indent: string): string {
  const linesBefore = code.slice(0, from).split("\n");
  const head = linesBefore.at(-1) as string;
  const range = code.slice(from, to);
  const endsLine = range.endsWith("\n");
  const lines = (endsLine ? range.slice(0, -1) : range).split("\n");
  const [tail] = endsLine ? [""] : code.slice(to).split("\n", 1);
  const start = `${name}:${linesBefore.length}:${byteLength(head) + 1}`;
  const excerpt = head + lines.map(underlined).join(`\n${indent}  `) + tail;
  if (lines.length > 1) {
    const end = `${linesBefore.length + lines.length - 1}:${byteLength(lines.at(-1) as string)}`;
    return `${start}-${end}:\n${indent}  ${excerpt}`;
  }
  return lines[0] === "" ? `${start}: ${excerpt}` : `${start}-${byteLength(head + lines[0])}: ${excerpt}`;
}

/** A message, and its place on the next line. */
export function showAt(message: string, site: Site, indent: string): string {
  return `${inRed(message)}\n${indent}  ${showSite(site, `${indent}  `)}`;
}
