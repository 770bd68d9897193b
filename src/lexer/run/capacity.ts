/** Fewer tokens say too little about the rest of the text. */
const FAIR_SAMPLE = 256;

/**
 * Room for a list that needs `needed` entries after `reached` units of a text. Given its `total` length, the
 * rest is expected to be like the part so far. That usually makes one large allocation enough, and fresh
 * memory costs more than lexing does.
 */
export function capacityFor(needed: number, reached: number, total: number | undefined): number {
  const grown = needed + (needed >> 1) + 8;
  if (total === undefined) return grown;
  const expected = needed > FAIR_SAMPLE ? Math.ceil((1.1 * needed * total) / reached) : 0;
  return Math.min(Math.max(grown, expected), needed + total - reached);
}
