// Which code points an atom of a pattern matches. The platform's own RegExp gives the answers, so classes,
// properties and case folding mean exactly what they mean there. It is asked only where the answer can change.

/** Rising code points: each even entry opens a range of members, and the next is the first one past it. */
export type Ranges = readonly number[];

export const CODE_POINTS = 0x110000;
const PLANE = 0x10000;
const FIRST_SURROGATE = 0xd800;
const AFTER_SURROGATES = 0xe000;
const BLOCK = 0x1000;

/** Every escape but `\u` and `\p` names characters below this, except for the spaces and line ends. */
const LATIN1 = 256;
const SPACES = "\\s";
const CASED = "[\\p{Cased}\\p{CWCM}\\p{CWCF}]";
const MAX_REMEMBERED = 4096;

let secondHalves: readonly string[] | undefined;
const edgesBySource = new Map<string, readonly number[]>();
const rangesByAtom = new Map<string, Ranges>();

/** All the code points of a stretch, which lies in one plane. */
function textOf(from: number, to: number): string {
  let text = "";
  if (from < PLANE) {
    for (let block = from; block < to; block += BLOCK) {
      const units = new Array<number>(Math.min(BLOCK, to - block));
      for (let i = 0; i < units.length; i++) units[i] = block + i;
      text += String.fromCharCode.apply(null, units);
    }
    return text;
  }
  // Each first half is followed in turn by each second half, which one native join writes.
  secondHalves ??= ["", ...textOf(0xdc00, AFTER_SURROGATES)];
  for (let row = from >> 10; row << 10 < to; row++) text += secondHalves.join(String.fromCharCode(0xd7c0 + row));
  return text.slice(2 * (from & 0x3ff), 2 * ((from & 0x3ff) + to - from));
}

/** The stretches in which a property can vary. An empty or private plane varies only in its last two places. */
function variedStretches(): [from: number, to: number][] {
  const stretches: [number, number][] = [
    [LATIN1, FIRST_SURROGATE],
    [AFTER_SURROGATES, PLANE],
  ];
  for (let plane = PLANE; plane < CODE_POINTS; plane += PLANE) {
    if (/[^\p{Cn}\p{Co}]/u.test(String.fromCodePoint(plane))) stretches.push([plane, plane + PLANE]);
    else stretches.push([plane, plane + (plane === 14 * PLANE ? BLOCK + 1 : 1)], [plane + PLANE - 2, plane + PLANE]);
  }
  return stretches;
}

/** The code points above Latin-1 at which membership of `source` may change. */
function edgesOf(source: string): readonly number[] {
  const known = edgesBySource.get(source);
  if (known) return known;
  const edges: number[] = [];
  const runs = new RegExp(`${source}+`, "gu");
  const stretches =
    source === SPACES
      ? [
          [0x1680, 0x3001],
          [0xfeff, 0xff00],
        ]
      : variedStretches();
  for (const [from, to] of stretches) {
    const text = textOf(from, to);
    const width = from < PLANE ? 1 : 2;
    for (const { index, 0: run } of text.matchAll(runs)) {
      edges.push(from + index / width, from + (index + run.length) / width);
    }
  }
  edgesBySource.set(source, edges);
  return edges;
}

function placesToAsk(atom: string, flags: string): Int32Array {
  const places = [FIRST_SURROGATE, AFTER_SURROGATES, 0x2028, 0x202a];
  const named = (char: number): number => places.push(char, char + 1);
  for (let char = 0; char <= LATIN1; char++) places.push(char);
  for (let at = 0; at < atom.length; at++) {
    named(atom.charCodeAt(at));
    named(atom.codePointAt(at) as number);
  }
  for (let plane = PLANE; plane < CODE_POINTS; plane += PLANE) places.push(plane, plane + PLANE - 2);
  for (const [, digits] of atom.matchAll(/\\u([\da-f]{4})/gi)) named(Number.parseInt(digits, 16));
  for (const [, digits] of atom.matchAll(/\\u\{([\da-f]+)\}/gi)) named(Number.parseInt(digits, 16));
  for (const [, high, low] of atom.matchAll(/\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/gi)) {
    named(PLANE + ((Number.parseInt(high, 16) & 0x3ff) << 10) + (Number.parseInt(low, 16) & 0x3ff));
  }
  if (/\\s/i.test(atom)) places.push(...edgesOf(SPACES));
  for (const [token, property] of atom.matchAll(/\\p(\{[^}]*\})|\\./gis)) {
    if (token.length > 2) places.push(...edgesOf(`\\p${property}`));
  }
  // Without the u flag, ASCII folds only to ASCII.
  if (flags.includes("i") && (/[uv]/.test(flags) || /[^\0-\x7f]|\\[ux0-7]|\[.*\\[DSW]/.test(atom))) {
    const edges = edgesOf(CASED);
    for (let i = 0; i < edges.length; i += 2) for (let char = edges[i]; char <= edges[i + 1]; char++) places.push(char);
  }
  return Int32Array.from(places).sort();
}

/** The code points that `atom`, a pattern for one character, matches under `flags`. */
export function rangesOf(atom: string, flags: string): Ranges {
  const key = `${flags}/${atom}`;
  const known = rangesByAtom.get(key);
  if (known) return known;
  const pattern = new RegExp(`^(?:${atom})`, flags);
  const ranges: number[] = [];
  let previous = -1;
  for (const char of placesToAsk(atom, flags)) {
    if (char === previous || char < 0 || char >= CODE_POINTS) continue;
    previous = char;
    if (pattern.test(String.fromCodePoint(char)) === (ranges.length % 2 === 0)) ranges.push(char);
  }
  if (ranges.length % 2 === 1) ranges.push(CODE_POINTS);
  if (rangesByAtom.size === MAX_REMEMBERED) rangesByAtom.clear();
  rangesByAtom.set(key, ranges);
  return ranges;
}

/** Does the set hold some surrogates, but not all? */
export function splitsSurrogates(ranges: Ranges): boolean {
  return ranges.some((edge) => edge > FIRST_SURROGATE && edge < AFTER_SURROGATES);
}
