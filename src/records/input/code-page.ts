// Guesses the encoding of bytes that are not UTF-8. Anything short of clear evidence is windows-1252.
import { createDecoder } from "./decoders.js";
import { isUtf8Run, runEnd } from "./utf8-runs.js";

/** Fewer characters outside ASCII than this tell nothing. */
const LEAST_EVIDENCE = 8;
const SHARED_PUNCTUATION = "[\xa0§°«»–—‘’“”„…€№]";

const JAPANESE = "[ぁ-んァ-ー日本東京都大阪府県市区町田山川中年月名会社]";
const KOREAN = "[이다는의에가고하을지한로기서사도자리시대인구수정동김박최부주성산경광전상영일원남강울]";
const CHINESE =
  "[，。的一是不了在人有我中大上为為国國和地到以时時出年生会會可家发發成公司市区區省县縣北京南东東西山海州广廣台江安王李张張刘劉陈陳名号號金品部电電日月新高]";

/**
 * For each encoding: the byte pairs of its everyday characters, the share of a text that those make up at least, and
 * some of its commonest characters. Earlier sets lie within later ones, and so win a tie.
 */
const DOUBLE_BYTE: readonly (readonly [string, RegExp, number, string])[] = [
  ["shift_jis", /[\x81-\x83\x88-\x98][@-\xfc]/, 0.85, JAPANESE],
  ["euc-kr", /[\xa1\xb0-\xc8][\xa1-\xfe]/, 0.97, KOREAN],
  ["gbk", /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/, 0.6, CHINESE],
  ["euc-jp", /[\xa1-\xa5\xb0-\xcf][\xa1-\xfe]/, 0.95, JAPANESE],
  ["big5", /[\xa1-\xc6][@-\xfe]/, 0.9, CHINESE],
];

/** The commonest letters of other scripts, which make up well over half of a text in them. */
const COMMON_LETTERS: readonly (readonly [encoding: string, letters: string, flags: string])[] = [
  ["windows-1251", "[оеаинтсрвлк]", "i"],
  ["koi8-r", "[оеаинтсрвлк]", ""],
  ["ibm866", "[оеаинтсрвлк]", "i"],
  ["windows-1253", "[αοιετσνηρκςάίό]", "i"],
  ["windows-1255", "[יוהלאמרתבשנ]", ""],
  ["windows-1256", "[اليمونرتبةد]", ""],
];

/** A language's letters, and a use of them that would be nonsense in windows-1252. */
const ALPHABETS: readonly (readonly [encoding: string, letters: string, telltale: string])[] = [
  ["windows-1250", "[ąćęłńóśźż]", "[ąłśż][a-z]"],
  ["windows-1250", "[áäčćďđéěíľňóôřšťúůýž]", "[ěšžýĚŠŽÝ][a-zA-Z]"],
  ["windows-1250", "[áéíóöőúüű]", "ő(?!e)|ű"],
  ["windows-1250", "[ăâîşţ]", "[şţ][a-z]"],
  ["windows-1254", "[âçğıİöşü]", "[ğış]"],
  ["windows-1257", "[āąčēėęģīįķļņšūųž]", "[šž]"],
  ["macintosh", "[àáâäçèéêëíîïñóôöùúûüß]", "[a-z][éüä]"],
];

/** The tables hold strings, which the build escapes: other text than ASCII would slow the import of its file. */
function every(pattern: string, flags = ""): RegExp {
  return new RegExp(pattern, `g${flags}`);
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** Empty where the runtime lacks the encoding. */
function decode(sample: Uint8Array, encoding: string): string {
  try {
    return createDecoder(encoding).decode(sample, { stream: true }).replace(every(SHARED_PUNCTUATION), " ");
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
  const scores = DOUBLE_BYTE.map(([encoding, everyday, least, common]) => {
    const share = pairs.filter((pair) => everyday.test(pair)).length / pairs.length;
    const text = share >= least ? decode(sample, encoding) : "";
    return /^[^\ufffd]+$/.test(text) ? share + 2 * shareOf(text, every(common)) : 0;
  });
  const best = Math.max(...scores);
  return best >= 0.85 ? DOUBLE_BYTE[scores.indexOf(best)][0] : undefined;
}

function guessScript(sample: Uint8Array, bytes: string): string | undefined {
  const inWords = bytes.match(/[\x80-\xff]{3,}/g)?.join("") ?? "";
  if (new Set(inWords).size < 6 || 2 * inWords.length < count(bytes, /[\x80-\xff]/g)) return undefined;
  const shares = COMMON_LETTERS.map(([encoding, letters, flags]) =>
    shareOf(decode(sample, encoding), every(letters, flags)),
  );
  const best = Math.max(...shares);
  return best >= 0.5 ? COMMON_LETTERS[shares.indexOf(best)][0] : undefined;
}

function guessAlphabet(sample: Uint8Array): string | undefined {
  return ALPHABETS.find(([encoding, alphabet, use]) => {
    const [letters, telltale] = [every(alphabet, "i"), every(use)];
    const text = decode(sample, encoding);
    const isTelling = count(text, telltale) >= 3 && shareOf(text, telltale) >= 0.08;
    return isTelling && shareOf(text, letters) >= 0.95 && new Set(text.match(letters)).size >= 3;
  })?.[0];
}

/** UTF-8 that follows a stray byte is no evidence. A short word in any encoding may pass for it by chance, though. */
function withoutUtf8(sample: Uint8Array): Uint8Array {
  const kept = Uint8Array.from(sample);
  let legacy = 0;
  let utf8 = 0;
  for (let at = 0, end = 0; at < sample.length; at = Math.max(end, at + 1)) {
    end = runEnd(sample, at);
    if (end > at && isUtf8Run(sample, at, end, "windows-1252")) {
      kept.fill(32, at, end);
      utf8 += end - at;
    } else if (end < sample.length) {
      legacy += end - at;
    } else if (utf8 > legacy) {
      // The sample's end has cut a character.
      kept.fill(32, at, end);
    }
  }
  return 2 * utf8 > legacy ? kept : sample;
}

/** The likeliest legacy encoding of `sample`. It is the default `guessEncoding`. */
export function guessCodePage(sample: Uint8Array): string {
  const legacy = withoutUtf8(sample);
  const bytes = String.fromCharCode(...legacy);
  if (count(bytes, /[\x80-\xff]/g) < LEAST_EVIDENCE) return "windows-1252";
  return guessDoubleByte(legacy, bytes) ?? guessScript(legacy, bytes) ?? guessAlphabet(legacy) ?? "windows-1252";
}
