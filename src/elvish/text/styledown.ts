// Styled text written as pairs of lines: the text, and below it a style character for each column.
import { PLAIN, restyled, type Style } from "../values/style.js";
import { appendSegment, Segment, StyledText } from "../values/styled.js";
import { charWidth, textWidth } from "./width.js";

const errorAt = (lineIndex: number, message: string): Error => new Error(`line ${lineIndex + 1}: ${message}`);

const BUILT_IN_STYLES: readonly [string, Style][] = [
  [" ", PLAIN],
  ["*", { ...PLAIN, bold: true }],
  ["_", { ...PLAIN, underlined: true }],
  ["#", { ...PLAIN, inverse: true }],
];

function readSettings(lines: readonly string[], from: number): { styles: Map<string, Style>; endsLine: boolean } {
  const styles = new Map(BUILT_IN_STYLES);
  const defined = new Set<string>();
  for (const [i, line] of lines.entries()) {
    if (i < from || line === "" || line === "no-eol") continue;
    const [char, ...words] = line.trim().split(/\s+/);
    if (words.length === 0) throw errorAt(i, "invalid configuration line");
    if ([...char].length !== 1) throw errorAt(i, `style character "${char}" not a single character`);
    if (charWidth(char) !== 1) throw errorAt(i, `style character "${char}" not single-width`);
    if (defined.has(char)) throw errorAt(i, `duplicate style definition for "${char}"`);
    const style = restyled(PLAIN, words.join(" "));
    if (!style) throw errorAt(i, `invalid styling string "${words.join(" ")}"`);
    defined.add(char);
    styles.set(char, style);
  }
  return { styles, endsLine: !lines.includes("no-eol", from) };
}

export function renderStyledown(source: string, showsColor: boolean): StyledText {
  const lines = source.split("\n");
  let end = 0;
  while (end + 1 < lines.length && textWidth(lines[end]) === textWidth(lines[end + 1])) end += 2;
  if (end < lines.length && lines[end] !== "") throw errorAt(end, "text line must be matched by a style line");
  const { styles, endsLine } = readSettings(lines, end);
  const segments: Segment[] = [];
  for (let i = 0; i < end; i += 2) {
    const marks = [...lines[i + 1]];
    for (const char of lines[i]) {
      const below = marks.splice(0, charWidth(char));
      if (below.length === 0) throw errorAt(i, "zero-width character is not allowed");
      if (below.some((mark) => mark !== below[0])) {
        throw errorAt(i + 1, `inconsistent style "${below.join("")}" for multi-width character "${char}"`);
      }
      const style = styles.get(below[0]);
      if (!style) throw errorAt(i + 1, `unknown style "${below[0]}"`);
      appendSegment(segments, new Segment(char, style, showsColor));
    }
    if (endsLine || i + 2 < end) appendSegment(segments, new Segment("\n"));
  }
  return new StyledText(segments);
}
