// Draws the ratios as bars on a logarithmic scale, so that a loss shows as plainly as a win.
import type { Summary } from "./report.js";

const WIDTH = 980;
const LABELS = 520;
const TOP = 56;
const ROW = 22;

const STYLE = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328; }
  line { stroke: #d0d7de; } .even, .range { stroke: #1f2328; }
  .paper { fill: #fff; } .win { fill: #4c9be8; } .loss { fill: #e8804c; }`;

function escaped(text: string): string {
  return text.replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function drawChart(summaries: readonly Summary[]): string {
  const lowest = Math.floor(Math.log2(Math.min(0.5, ...summaries.map((summary) => summary.lowest))));
  const highest = Math.ceil(Math.log2(Math.max(2, ...summaries.map((summary) => summary.highest))));
  const x = (ratio: number): number =>
    Math.round(LABELS + ((Math.log2(ratio) - lowest) / (highest - lowest)) * (WIDTH - LABELS - 60));
  const height = TOP + ROW * summaries.length + 10;

  const grid = Array.from({ length: highest - lowest + 1 }, (_, i) => 2 ** (lowest + i)).map(
    (ratio) =>
      `<line${ratio === 1 ? ' class="even"' : ""} x1="${x(ratio)}" x2="${x(ratio)}" y1="${TOP - 6}" y2="${height - 8}"/>` +
      `<text x="${x(ratio)}" y="${TOP - 12}" text-anchor="middle">${ratio}×</text>`,
  );
  const bars = summaries.map((summary, i) => {
    const y = TOP + ROW * i;
    const [from, to] = [x(1), x(summary.mean)].sort((a, b) => a - b);
    const isFirstEngine = summary.title !== summaries[i - 1]?.title;
    return (
      (isFirstEngine ? `<text x="12" y="${y + 13}">${escaped(summary.title)}</text>` : "") +
      `<text x="${LABELS - 10}" y="${y + 13}" text-anchor="end">${escaped(summary.engine)}</text>` +
      `<rect class="${summary.mean < 1 ? "loss" : "win"}" x="${from}" y="${y + 1}" width="${to - from}" height="16"/>` +
      `<line class="range" x1="${x(summary.lowest)}" x2="${x(summary.highest)}" y1="${y + 9}" y2="${y + 9}"/>` +
      `<text x="${x(Math.max(1, summary.highest)) + 6}" y="${y + 13}">${summary.mean.toPrecision(3)}</text>`
    );
  });
  const title = "Speed as a multiple of the fastest peer's: geometric mean, and the range over the inputs";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" role="img">`,
    `<title>${title}</title><style>${STYLE}</style>`,
    `<rect class="paper" width="${WIDTH}" height="${height}"/><text x="12" y="20">${title}</text>`,
    ...grid,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
