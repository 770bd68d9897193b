// Picks the delimiter, and the quoting that goes with it.
import type { Candidate } from "../scan/format.js";
import { isConvincing, isPunctuation } from "./one-column.js";
import { type Scored, scoreOf } from "./score.js";
import { CLOCK_TIME, count, firstLine, isSpaced, isValue, linesOf, withoutColours } from "./text.js";
import { type Sample, Trial } from "./trial.js";

/** In the order in which they win a tie. */
const USUAL = [",", "\t", ";", "|"];
/** Runs of the symbols and control characters that seldom occur inside values. */
const RARE = /(?:[:#~^*!|\xa6\xa7\xac\u2016\u2502]|[^\t\n\r -\uffff])+/g;
/** Colons in times, URLs, Windows paths and prose. */
const OWNED_COLONS = /\d\d?:\d\d(?::\d+){0,3}\b(?!:)|:(?:\/\/|[\\ ])/g;
/** The weight of a space or a rare mark against the usual delimiters. */
const UNUSUAL_WEIGHT = 0.8;

export function delimited(delimiter: string): Candidate {
  return delimiter === "\t" ? { dialect: "tsv", delimiter } : { dialect: "csv", delimiter };
}

function tryOut(sample: Sample, candidate: Candidate): Scored {
  const trial = new Trial(sample, candidate);
  return { trial, ...scoreOf(trial, sample.given.limit) };
}

/** Whether no option that was given uses `mark` for something else. */
function isFree({ given }: Sample, mark: string): boolean {
  const { quote, comment } = given;
  const isQuote = typeof quote === "object" ? JSON.stringify(quote).includes(JSON.stringify(mark)) : quote === mark;
  return !isQuote && mark !== given.delimiter && mark !== given.escape && mark !== comment;
}

/** Whether a field might start with `quote`, after a space if `padding` is one. */
function mayOpen(text: string, delimiter: string, quote: string, padding = ""): boolean {
  return text.includes(delimiter + padding + quote) || (!padding && (text[0] === quote || /[\r\n]'/.test(text)));
}

/** Lays trimming, single quotes and backslash escapes over `candidate`, each only where the sample gains by it. */
function refine(sample: Sample, candidate: Candidate): Scored {
  const { text, given } = sample;
  const { delimiter = " " } = candidate;
  const withEscape = (base: Candidate): Scored => {
    const plain = tryOut(sample, base);
    const marks = [
      typeof given.quote === "string" ? given.quote : base.quote === "'" ? "'" : '"',
      delimiter,
      "\n",
      "\r",
    ];
    if (given.escape !== undefined || !isFree(sample, "\\") || !marks.some((mark) => text.includes(`\\${mark}`))) {
      return plain;
    }
    const escaped = tryOut(sample, { ...base, escape: "\\" });
    const mends = escaped.trial.faults < plain.trial.faults || (escaped.shape === 1 && plain.shape < 1);
    return mends && escaped.shape >= plain.shape ? escaped : plain;
  };

  let best = withEscape(candidate);
  if (given.trim === undefined && delimiter !== " " && text.includes(`${delimiter} `)) {
    const trimmed = withEscape({ ...candidate, trim: true });
    const isPadded = trimmed.trial.rows > 1 && isSpaced(text, delimiter) && isSpaced(firstLine(text), delimiter);
    const opensQuotes =
      / ["']/.test(text) &&
      trimmed.quoted > best.quoted &&
      (trimmed.shape > best.shape || best.quoted < trimmed.quoted / 2);
    if ((isPadded || opensQuotes) && trimmed.shape >= best.shape) best = trimmed;
  }
  const padding = best.trial.candidate.trim || given.trim ? " " : "";
  const mayBeSingle = mayOpen(text, delimiter, "'") || mayOpen(text, delimiter, "'", padding);
  if (given.quote !== undefined || !mayBeSingle || !isFree(sample, "'")) return best;
  const single = withEscape({ ...best.trial.candidate, quote: "'", escape: undefined });
  // Apostrophes must not join rows that are even as they stand, nor overrule a header in double quotes.
  const { trial } = best;
  const hasQuotedName = trial.rows > 0 && trial.cells(0).some((_, field) => trial.isQuoted(0, field));
  if (best.shape === 1 && (single.trial.rows < trial.rows || hasQuotedName)) return best;
  const isCommon = single.quoted * single.trial.width >= 0.5 && single.shape >= 0.9 * best.shape;
  const mends = single.shape > best.shape && single.trial.faults === 0 && single.trial.rows >= trial.rows;
  return single.quoted > best.quoted && (isCommon || mends) ? single : best;
}

/** Whether `run` occurs again and again, and its first character never outside it. */
function isAlwaysRun(text: string, run: string): boolean {
  const runs = count(text, run);
  return runs > 1 && count(text, run[0]) === runs * count(run, run[0]);
}

function unusualCandidates({ text, given }: Sample): Candidate[] {
  const line = firstLine(text);
  const bare = withoutColours(line).replace(OWNED_COLONS, "");
  const marks = new Set(bare.match(RARE));
  // A run of one mark may also be empty fields.
  for (const run of marks) if (!isAlwaysRun(bare, run)) marks.add(run[0]);
  const found = [...marks].filter((mark) => mark.length < 4 && !/^\|+$/.test(mark) && text.includes(mark));
  const candidates = found.slice(0, 4).map(delimited);
  if (!text.includes(" ")) return candidates;
  if (given.limit !== undefined && CLOCK_TIME.test(line)) return [...candidates, { dialect: "clf" }];
  // Columns that are lined up have runs of blanks between them.
  if (/^ |[ \t] | \t/m.test(text)) {
    candidates.push({ dialect: "words", delimiter: text.includes("\t") ? undefined : " ", quote: '"' });
  }
  return [...candidates, delimited(" ")];
}

/** Whether the rows are even, and their quotes enclose whole fields but for unescaped ones inside those. */
function hasInnerQuotes(trial: Trial): boolean {
  const isWhole = (field: string): boolean => field.startsWith('"') === field.endsWith('"');
  const whole = trial.lines().filter((line) => line.split(trial.candidate.delimiter as string).every(isWhole));
  return trial.faults > 0 && Math.min(trial.evenRows, whole.length) >= 0.8 * trial.rows;
}

/** The best reading of the sample. For a single column, that has a delimiter which splits nothing. */
export function choose(sample: Sample): Trial {
  const { text, given } = sample;
  if (given.delimiter !== undefined) return refine(sample, delimited(given.delimiter)).trial;
  let best: Trial | undefined;
  let bestScore = 0;
  const consider = (candidate: Candidate, weight: number, accepts: (scored: Scored) => boolean): void => {
    if (weight <= bestScore || !isFree(sample, candidate.delimiter ?? " ")) return;
    let scored = refine(sample, candidate);
    // A quote that the first record leaves open hides every delimiter.
    const isHidden = scored.trial.rows === 0;
    if (isHidden) scored = tryOut(sample, { ...candidate, quote: null });
    const fallsShort = scored.trial.width < (given.limit ?? 0);
    const score = weight * scored.shape * scored.cells * (fallsShort ? 0.6 : 1);
    if (score <= bestScore || !accepts(scored)) return;
    best = isHidden ? new Trial(sample, candidate) : scored.trial;
    bestScore = score;
  };

  for (const mark of USUAL) {
    const delimiter = mark === "|" && isAlwaysRun(text, "||") && !text.includes("|||") ? "||" : mark;
    if (text.includes(mark)) consider(delimited(delimiter), 1, (scored) => !isPunctuation(sample, scored));
  }
  const lines = linesOf(text);
  if (
    bestScore < UNUSUAL_WEIGHT &&
    !(best && hasInnerQuotes(best)) &&
    2 * lines.filter(isValue).length < lines.length
  ) {
    for (const candidate of unusualCandidates(sample)) {
      consider(candidate, UNUSUAL_WEIGHT, (scored) => isConvincing(sample, scored));
    }
  }
  if (best) return best;
  // Where a spreadsheet writes decimal commas, its delimiter is the semicolon.
  const unused = (count(text, /\d,\d/g) === count(text, ",") ? [",", ";", "\t", "|"] : USUAL)
    .filter((mark) => isFree(sample, mark))
    .map(delimited);
  const chosen = unused.find((candidate) => new Trial(sample, candidate).width === 1) ?? unused[0] ?? delimited("\x1f");
  return refine(sample, chosen).trial;
}
