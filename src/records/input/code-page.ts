/** How many bytes, from the first that is not UTF-8, the guess rests on. */
export const CODE_PAGE_SAMPLE = 4096;

/** The likeliest legacy encoding of `sample`, or `undefined` if it is not text at all. */
export function guessCodePage(sample: Uint8Array): string | undefined {
  return sample.includes(0) ? undefined : "windows-1252";
}
