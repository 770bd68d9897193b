// Go's durations, such as `1h2m3.5s`. Here they are numbers of nanoseconds.

export const SECOND = 1e9;
export const MILLISECOND = 1e6;

const UNITS: Readonly<Record<string, number>> = {
  ns: 1,
  us: 1e3,
  µs: 1e3,
  μs: 1e3,
  ms: MILLISECOND,
  s: SECOND,
  m: 60 * SECOND,
  h: 3600 * SECOND,
};
const PART = /(\d+(?:\.\d*)?|\.\d+)([nu\u00b5\u03bcm]?s|m|h)/gy;

export function parseDuration(text: string): number | undefined {
  const unsigned = text.replace(/^[+-]/, "");
  if (unsigned === "0") return 0;
  const parts = [...unsigned.matchAll(PART)];
  if (parts.length === 0 || parts.map(([whole]) => whole).join("") !== unsigned) return undefined;
  const size = parts.reduce((sum, [, amount, unit]) => sum + Number(amount) * UNITS[unit], 0);
  return text.startsWith("-") ? -size : size;
}

export function formatDuration(duration: number): string {
  const whole = Math.round(duration);
  if (whole === 0) return "0s";
  const small = ["ns", "µs", "ms"].find((unit) => whole < 1000 * UNITS[unit]);
  if (small) return `${whole / UNITS[small]}${small}`;
  const [hours, minutes] = [Math.floor(whole / UNITS.h), Math.floor(whole / UNITS.m) % 60];
  const seconds = ((whole % UNITS.m) / SECOND).toFixed(9).replace(/\.?0+$/, "");
  return `${hours > 0 ? `${hours}h` : ""}${whole >= UNITS.m ? `${minutes}m` : ""}${seconds}s`;
}
