import { streamRows } from "../../src/index.js";

/** `input`, a string or bytes, cut at each of `cuts`. */
export function cutAt(input, cuts: number[]) {
  const ends = [...cuts.toSorted((a, b) => a - b), input.length];
  return ends.map((end, i) => input.slice(ends[i - 1] ?? 0, end));
}

export function* inPieces(input, size: number) {
  for (let at = 0; at < input.length; at += size) yield input.slice(at, at + size);
}

export async function collect(batches) {
  const items = [];
  for await (const batch of batches) for (const item of batch) items.push(item);
  return items;
}

export function collectRows(source, options?) {
  return collect(streamRows(source, options));
}
