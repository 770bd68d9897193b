// How many cells of a terminal some printable text takes.
import { eastAsianWidth } from "get-east-asian-width";

/** A flag; or a character with its marks, skin tone, Hangul vowel and final, and the pictures that are joined to it. */
const CLUSTER = /\p{RI}\p{RI}|.(?:[\p{Mn}\p{Me}\p{EMod}\u1160-\u11ff\u{e0020}-\u{e007f}]|\u200d\p{ExtPict})*/gsu;
const INVISIBLE = /^(?!\xad)[\p{Mn}\p{Me}\p{Cf}]/u;
const PICTURE = /^(?:\p{RI}\p{RI}|\p{Emoji}(?:\ufe0f|\p{EMod}))/u;

function clusterWidth(cluster: string): number {
  if (INVISIBLE.test(cluster)) return 0;
  return PICTURE.test(cluster) ? 2 : eastAsianWidth(cluster.codePointAt(0) as number);
}

export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const [cluster] of text.matchAll(CLUSTER)) width += clusterWidth(cluster);
  return width;
}

/** As many whole characters as leave room for an ellipsis, and that. */
export function cutToWidth(text: string, width: number): string {
  let room = width - 1;
  for (const { 0: cluster, index } of text.matchAll(CLUSTER)) {
    room -= clusterWidth(cluster);
    if (room < 0) return `${text.slice(0, index)}…`;
  }
  return text;
}
