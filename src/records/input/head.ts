// The start of an input that is no data: NULs, which a log that was truncated while open has many of.
import type { Units } from "../../engine/kernel.js";
import { HEAD_SIZE, isWide, readSignature, type Signature } from "./signatures.js";
import { unitAt } from "./tail.js";

export interface Head {
  /** How many units to skip. */
  readonly nuls: number;
  /** That of what follows them. Unset while that needs more input. */
  readonly signature: Signature | undefined;
}

function countNuls(units: Units): number {
  let count = 0;
  while (unitAt(units, count) === 0) count++;
  return count;
}

/** A source that has stalled makes do with the bytes at hand, unless all are NULs. `encoding` is the one given. */
export function readHead(
  units: Units,
  source: "open" | "stalled" | "ended",
  encoding: string | undefined,
  keepsNuls: boolean,
): Head {
  const nuls = keepsNuls ? 0 : countNuls(units);
  const isReady = nuls < units.length || source === "ended";
  const isAll = isReady && source !== "open";
  if (typeof units === "string") {
    return { nuls, signature: isReady ? { markLength: Number(units[nuls] === "\ufeff") } : undefined };
  }
  const headAt = (at: number): Head => ({
    nuls: at,
    signature: readSignature(units.subarray(at, at + HEAD_SIZE), isAll),
  });
  if (nuls === 0) return headAt(0);
  // The last three may be the start of a character in UTF-32, and the last one in UTF-16.
  const [inUtf32, afterAll] = [headAt(nuls - (nuls % 4)), headAt(nuls)];
  if (!isReady || !afterAll.signature) return { nuls: inUtf32.nuls, signature: undefined };
  if (inUtf32.signature?.binary) return inUtf32;
  return isWide(afterAll.signature) || isWide({ encoding }) ? headAt(nuls - (nuls % 2)) : afterAll;
}
