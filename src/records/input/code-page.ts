// Guesses the encoding of bytes that are not UTF-8. Anything short of clear evidence is windows-1252.

/** Fewer characters outside ASCII than this tell nothing. */
const LEAST_EVIDENCE = 8;
const SHARED_PUNCTUATION = /[\xa0§°«»–—‘’“”„…€№]/g;

/** The byte pairs of each encoding's everyday characters. Earlier sets lie within later ones. */
const EVERYDAY_PAIRS: readonly (readonly [string, RegExp, number])[] = [
  ["shift_jis", /[\x81-\x83\x88-\x98][@-\xfc]/, 0.85],
  ["euc-kr", /[\xa1\xb0-\xc8][\xa1-\xfe]/, 0.97],
  ["gbk", /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/, 0.9],
  ["euc-jp", /[\xa1-\xa5\xb0-\xcf][\xa1-\xfe]/, 0.95],
  ["big5", /[\xa1-\xc6][@-\xfe]/, 0.9],
];

/** The commonest letters of other scripts, which make up well over half of a text in them. */
const COMMON_LETTERS: readonly (readonly [string, RegExp])[] = [
  ["windows-1251", /[оеаинтсрвлк]/gi],
  ["koi8-r", /[оеаинтсрвлк]/g],
  ["ibm866", /[оеаинтсрвлк]/gi],
  ["windows-1253", /[αοιετσνηρκςάίό]/gi],
  ["windows-1255", /[יוהלאמרתבשנ]/g],
  ["windows-1256", /[اليمونرتبةد]/g],
];

/** A language's letters, and a use of them that would be nonsense in windows-1252. */
const ALPHABETS: readonly (readonly [string, RegExp, RegExp])[] = [
  ["windows-1250", /[ąćęłńóśźż]/gi, /[ąłśż][a-z]/g],
  ["windows-1250", /[áäčćďđéěíľňóôřšťúůýž]/gi, /[ěšžý][a-z]/gi],
  ["windows-1250", /[áéíóöőúüű]/gi, /ő(?!e)|ű/g],
  ["windows-1250", /[ăâîşţ]/gi, /[şţ][a-z]/g],
  ["windows-1254", /[âçğıİöşü]/gi, /[ğış]/g],
  ["windows-1257", /[āąčēėęģīįķļņšūųž]/gi, /[šž]/g],
  ["macintosh", /[àáâäçèéêëíîïñóôöùúûüß]/gi, /[a-z][éüä]/g],
];

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** Empty where the runtime lacks the encoding. */
function decode(sample: Uint8Array, encoding: string): string {
  try {
    return new TextDecoder(encoding).decode(sample, { stream: true }).replace(SHARED_PUNCTUATION, " ");
  } catch {
    return "";
  }
}

/** The share of the characters outside ASCII that `letters` matches. */
function shareOf(text: string, letters: RegExp): number {
  return count(text, letters) / Math.max(LEAST_EVIDENCE, count(text, /[\x80-\uffff]/g));
}

function guessDoubleByte(sample: Uint8Array, bytes: string): string | undefined {
  const pairs = bytes.match(/[\x80-\xff]./gs) ?? [];
  // An accented letter and the next one may pass for a character, but seldom two in a row.
  const inWords = bytes.match(/(?:[\x80-\xff][@-\xfe]){2,}/g)?.join("").length ?? 0;
  // Only Shift_JIS starts characters with bytes that are punctuation elsewhere, so it needs less evidence.
  if (new Set(pairs).size < (/[\x81-\x83].[\x81-\x98]/.test(bytes) ? 4 : 6) || inWords < 1.4 * pairs.length)
    return undefined;
  return EVERYDAY_PAIRS.find(
    ([encoding, everyday, share]) =>
      pairs.filter((pair) => everyday.test(pair)).length >= share * pairs.length &&
      /^[^\ufffd]+$/.test(decode(sample, encoding)),
  )?.[0];
}

function guessScript(sample: Uint8Array, bytes: string): string | undefined {
  const inWords = bytes.match(/[\x80-\xff]{3,}/g)?.join("") ?? "";
  if (new Set(inWords).size < 6 || 2 * inWords.length < count(bytes, /[\x80-\xff]/g)) return undefined;
  const shares = COMMON_LETTERS.map(([encoding, letters]) => shareOf(decode(sample, encoding), letters));
  const best = Math.max(...shares);
  return best >= 0.5 ? COMMON_LETTERS[shares.indexOf(best)][0] : undefined;
}

function guessAlphabet(sample: Uint8Array): string | undefined {
  return ALPHABETS.find(([encoding, letters, telltale]) => {
    const text = decode(sample, encoding);
    const isTelling = count(text, telltale) >= 3 && shareOf(text, telltale) >= 0.08;
    return isTelling && shareOf(text, letters) >= 0.95 && new Set(text.match(letters)).size >= 3;
  })?.[0];
}

/** The likeliest legacy encoding of `sample`. It is the default `guessEncoding`. */
export function guessCodePage(sample: Uint8Array): string {
  const bytes = String.fromCharCode(...sample);
  if (count(bytes, /[\x80-\xff]/g) < LEAST_EVIDENCE) return "windows-1252";
  return guessDoubleByte(sample, bytes) ?? guessScript(sample, bytes) ?? guessAlphabet(sample) ?? "windows-1252";
}
