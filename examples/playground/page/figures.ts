import type { Pace } from "../jobs.js";

/** Below this size, starting takes longer than reading, and a speed says little. */
export const SMALLEST_TIMED = 1e6;
const LONGEST_CELL = 300;

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}

function rounded(value: number): string {
  return value.toLocaleString("en", value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

export function size(bytes: number): string {
  if (bytes < 1000) return count(bytes, "byte");
  const power = Math.min(3, Math.floor(Math.log10(bytes) / 3));
  return `${rounded(bytes / 1000 ** power)} ${"kMG"[power - 1]}B`;
}

export function megabytesPerSecond({ bytes, milliseconds }: Pace): number {
  return bytes / 1000 / Math.max(milliseconds, 0.1);
}

export function speed(pace: Pace): string {
  return `${rounded(megabytesPerSecond(pace))} MB/s`;
}

export function duration({ milliseconds }: Pace): string {
  return milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${rounded(milliseconds / 1000)} s`;
}

export function shortened(text: string): string {
  return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
}
