// The quick exit: most tables are so regular that a pattern or two can vouch for them, with no trial.
import { RecentCache } from "../../dialect/cache.js";
import { count, MILLISECONDS } from "./text.js";
import type { Sample } from "./trial.js";

/** A line with one of the usual delimiters, never padded or doubled at its first use, and no rival to it. */
const ONE_DELIMITER = /^[^,;|\t~^]*(?!\|\|)(?=([,;|\t]))(?:\1(?! )[^,;|\t~^]*)+$/;
/** Cells that start with a letter, and so are neither empty nor values. */
const ONLY_NAMES = /^(?:"?(?!true|false)[a-z_\xc0-\u1fff\u3000-\uffff][^,;|\t:@]*(?:[,;|\t](?!$)|$))+$/i;

const evenRowPatterns = /* @__PURE__ */ new RecentCache<RegExp>();

/**
 * Matches a few rows of that shape, as more would grow the matcher's stack.
 * A cell that hints at single quotes or padding ends the match.
 */
function evenRows(mark: string, marksPerRow: number): RegExp {
  return evenRowPatterns.get(mark + marksPerRow, () => {
    const cell = `(?:(?!["']| ["'])[^${mark}\\r\\n]*|(?:"[^"]*")+)`;
    return new RegExp(`(?:${cell}(?:[${mark}]${cell}){${marksPerRow}}(?:[\\r\\n]+|$)){1,8}`, "y");
  });
}

/** The delimiter of a sample that is plain RFC 4180, with every row as wide as `line`, its first. */
export function plainDelimiter({ text, isWhole, given }: Sample, line: string): string | undefined {
  const mark = ONE_DELIMITER.exec(line)?.[1];
  if (!mark || (given.delimiter ?? mark) !== mark || given.comment === mark) return undefined;
  if (mark === "," && MILLISECONDS.test(line)) return undefined;
  if (given.limit || given.escape || (given.quote !== undefined && given.quote !== '"')) return undefined;
  const rows = evenRows(mark, count(line, mark));
  let end = 0;
  for (rows.lastIndex = 0; end < text.length && rows.test(text); ) end = rows.lastIndex;
  const isCovered = end === text.length || (end > 0 && !isWhole && !/[\r\n]/.test(text.slice(end)));
  return isCovered ? mark : undefined;
}

/** Whether the first line of a plain table is beyond doubt its header. */
export function isPlainHeader(line: string): boolean {
  return ONLY_NAMES.test(line);
}
