// Which code points an atom of a pattern matches. The platform's own RegExp gives the answers, so classes,
// properties and case folding mean exactly what they mean there. It is asked only where the answer can change.
import type { Atom, Char } from "./pattern.js";

/** Rising code points: each even entry opens a range of members, and the next is the first one past it. */
export type Ranges = readonly number[];

export const CODE_POINTS = 0x110000;
const PLANE = 0x10000;
export const FIRST_HALVES = 0xd800;
export const SECOND_HALVES = 0xdc00;
const AFTER_SURROGATES = 0xe000;
const BLOCK = 0x1000;

/** Every escape but `\u` and `\p` names characters below this, except for the spaces and line ends. */
const LATIN1 = 256;
const SPACES = "\\s";
const CASED = "[\\p{Cased}\\p{CWCM}\\p{CWCF}]";
/** The long s and the Kelvin sign: with the flags i and u, the only other cases of an ASCII letter. */
const WIDE_CASES: Readonly<Record<string, number>> = { s: 0x17f, k: 0x212a };
const MAX_REMEMBERED = 4096;

let secondHalves: readonly string[] | undefined;
const edgesBySource = new Map<string, readonly number[]>();
const rangesByFlags = new Map<string, Map<string, Ranges>>();

export function pairOf(first: number, second: number): number {
  return PLANE + ((first - FIRST_HALVES) << 10) + (second - SECOND_HALVES);
}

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
  secondHalves ??= ["", ...textOf(SECOND_HALVES, AFTER_SURROGATES)];
  for (let row = from >> 10; row << 10 < to; row++) text += secondHalves.join(String.fromCharCode(0xd7c0 + row));
  return text.slice(2 * (from & 0x3ff), 2 * ((from & 0x3ff) + to - from));
}

/** The stretches in which a property can vary. An empty or private plane varies only in its last two places. */
function variedStretches(): [from: number, to: number][] {
  const stretches: [number, number][] = [
    [LATIN1, FIRST_HALVES],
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
  const places = [FIRST_HALVES, AFTER_SURROGATES, 0x2028, 0x202a];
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
    named(pairOf(Number.parseInt(high, 16), Number.parseInt(low, 16)));
  }
  if (/\\s/i.test(atom)) places.push(...edgesOf(SPACES));
  for (const [token, property] of atom.matchAll(/\\p(\{[^}]*\})|\\./gis)) {
    if (token.length > 2) places.push(...edgesOf(`\\p${property}`));
  }
  for (const char of Object.values(WIDE_CASES)) named(char);
  // Those two aside, ASCII folds only to ASCII.
  if (flags.includes("i") && /[^\0-\x7f]|\\[uxpP0-7]|\[.*\\[DSW]/.test(atom)) {
    const edges = edgesOf(CASED);
    for (let i = 0; i < edges.length; i += 2) for (let char = edges[i]; char <= edges[i + 1]; char++) places.push(char);
  }
  return Int32Array.from(places).sort();
}

function askPlatform({ source, flags }: Atom): Ranges {
  const pattern = new RegExp(`^(?:${source})`, flags);
  const readsHalves = !/[uv]/.test(flags);
  const ranges: number[] = [];
  let previous = -1;
  for (const char of placesToAsk(source, flags)) {
    if (char === previous || char < 0) continue;
    // A set of some halves holds no whole pair. surrogates.ts makes pairs of such sets.
    if (char >= CODE_POINTS || (char >= PLANE && readsHalves && splitsSurrogates(ranges))) break;
    previous = char;
    if (pattern.test(String.fromCodePoint(char)) === (ranges.length % 2 === 0)) ranges.push(char);
  }
  if (ranges.length % 2 === 1) ranges.push(previous < PLANE ? PLANE : CODE_POINTS);
  return ranges;
}

/** Keywords are made of little else than letters that ignore case, so these need no asking. */
function casesOf(letter: string, flags: string): Ranges {
  const lower = letter.toLowerCase();
  const wide = /[uv]/.test(flags) && lower in WIDE_CASES ? [WIDE_CASES[lower]] : [];
  return [lower.charCodeAt(0) - 0x20, lower.charCodeAt(0), ...wide].flatMap((char) => [char, char + 1]);
}

/** The code points that a pattern for one character matches. */
export function rangesOf(part: Atom | Char): Ranges {
  if (part.type === "char") return [part.code, part.code + 1];
  const { source, flags } = part;
  const bySource = rangesByFlags.get(flags) ?? new Map<string, Ranges>();
  const known = bySource.get(source);
  if (known) return known;
  const ranges = flags.includes("i") && /^[a-zA-Z]$/.test(source) ? casesOf(source, flags) : askPlatform(part);
  if (bySource.size === MAX_REMEMBERED) bySource.clear();
  rangesByFlags.set(flags, bySource.set(source, ranges));
  return ranges;
}

export function contains(ranges: Ranges, char: number): boolean {
  const above = ranges.findIndex((edge) => edge > char);
  return above % 2 === 1;
}

/** Does the set hold some surrogates, but not all? */
export function splitsSurrogates(ranges: Ranges): boolean {
  return ranges.some((edge) => edge > FIRST_HALVES && edge < AFTER_SURROGATES);
}
