// Counts as a table with shares and bars, for a terminal.
import { printable } from "../errors/printable.js";
import type { ValueCount } from "../records/filter/counts.js";
import { cutToWidth, widthOf } from "./width.js";

const GAP = "  ";
const WIDEST_BAR = 30;
const NARROWEST_CUT = 8;
/** A bar's last cell, by the eighths of it that are filled. */
const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

function barOf(share: number, width: number): string {
  const eighths = Math.max(1, Math.round(8 * share * width));
  return "█".repeat(eighths >> 3) + EIGHTHS[eighths & 7];
}

/** `counts` has the most frequent first, and `total` is the number of all records, shown or not. */
export function* countTable(
  names: readonly string[],
  counts: readonly ValueCount[],
  total: number,
  room: number,
): Generator<string, void, undefined> {
  const most = counts[0]?.count ?? 0;
  const figures = (count: string, share: string): string =>
    `${count.padStart(Math.max(5, most.toLocaleString("en-US").length))}${GAP}${share.padStart(6)}`;
  const left = room - 1 - figures("", "").length - GAP.length * (names.length + 1);
  // Long values leave a quarter of the line to the bars.
  const widest = Math.max(NARROWEST_CUT, Math.floor((0.75 * left) / names.length));
  const shown = (value: string | null): string => {
    const text = value === null ? "(none)" : printable(value) || "(empty)";
    return widthOf(text) > widest ? cutToWidth(text, widest) : text;
  };
  const widths = names.map((name, i) =>
    counts.reduce((width, { values }) => Math.max(width, widthOf(shown(values[i]))), widthOf(shown(name))),
  );
  const barWidth = Math.min(WIDEST_BAR, left - widths.reduce((sum, width) => sum + width, 0));
  const line = (values: readonly (string | null)[], ...rest: string[]): string => {
    const cells = values.map(shown).map((text, i) => text + " ".repeat(widths[i] - widthOf(text)));
    return `${[...cells, ...rest].join(GAP).trimEnd()}\n`;
  };

  yield line(names, figures("count", "share"));
  yield line(
    widths.map((width) => "─".repeat(width)),
    figures("─".repeat(figures("", "").length - GAP.length - 6), "──────"),
  );
  for (const { values, count } of counts) {
    const share = `${((100 * count) / total).toFixed(1)}%`;
    yield line(
      values,
      figures(count.toLocaleString("en-US"), share),
      barWidth > 0 ? barOf(count / most, barWidth) : "",
    );
  }
}
