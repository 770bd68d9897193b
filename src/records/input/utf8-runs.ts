// Finds the UTF-8 among bytes that are otherwise in a code page.

/** A longer run of bytes outside ASCII is judged in pieces, so that little has to wait for its end. */
const LONGEST_RUN = 1024;

/** The length of the character of UTF-8 at `at`, which is not ASCII, or 0 if there is none. */
export function utf8Length(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const second = bytes[at + 1];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) if (bytes[at + i] >> 6 !== 2) return 0;
  const isOverlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const isNoCharacter = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f);
  return isOverlong || isNoCharacter ? 0 : length;
}

/** Where the run of bytes outside ASCII that starts at `from` ends. */
export function runEnd(bytes: Uint8Array, from: number): number {
  let to = from;
  // A piece ends between characters.
  while (bytes[to] > 0x7f && to - from < LONGEST_RUN + (bytes[to] < 0xc0 ? 3 : 0)) to++;
  return to;
}

/**
 * Western text passes for one character of UTF-8 where an accented letter stands before a closing quote, a dash, a
 * no-break space or the like. As UTF-8 that would glue another script to a word, or be Syriac, N'Ko or Samaritan.
 */
function isWesternWordEnd(bytes: string): boolean {
  return (
    /(?:[A-Z]{2}[\xc6-\xde]|[A-Za-z](?:[\xe0\xe3-\xf4]|\xe1(?!\xbb)))[\x85\x86\x91-\x94\x96\x97\x99\x9b\xa0\xab\xae\xb0\xb2\xb3\xb7\xb9\xbb]+$/.test(
      bytes,
    ) || /(?:[A-Z]{2}[\xc4\xc5][\x85\x93\x94]|[\xdc-\xdf].|\xe0[\xa0-\xa3].|[\xd7\xd8]\xa0|\d\xd7.)$/.test(bytes)
  );
}

/** The characters of UTF-8 that a run is, or 0 if any of it is not that. */
export function countUtf8(bytes: Uint8Array, from: number, to: number): number {
  let characters = 0;
  for (let at = from, length = 0; at < to; at += length, characters++) {
    length = utf8Length(bytes, at);
    if (length === 0) return 0;
  }
  return characters;
}

/** Whether a whole run of bytes outside ASCII is more likely to be UTF-8 than to be in `codePage`. */
export function isUtf8Run(bytes: Uint8Array, from: number, to: number, codePage: string): boolean {
  const characters = countUtf8(bytes, from, to);
  if (characters === 0) return false;
  if (characters > 2) return true;
  const text = (start: number, end: number): string => String.fromCharCode(...bytes.subarray(Math.max(0, start), end));
  if (codePage === "windows-1252") return characters > 1 || !isWesternWordEnd(text(from - 2, to));
  // In the others, whole short words pass for UTF-8. That leaves punctuation, and accents in Latin words.
  return /[a-z][\xc2-\xc5]|[\xc2-\xc5].[a-z]|\xe2[\x80\x82]/.test(text(from - 1, to + 1));
}
