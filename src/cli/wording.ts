// The library's messages name options. These are the same messages in terms of flags.

const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/turn quoting off/, "pass --no-quote"],
  [/set strict\b/, "pass --strict"],
  [/name the dialect(?= to)/, "pass --dialect"],
  [/turn strict off/, "leave out --strict"],
  [/set the header option to true or false/, "pass --header or --no-header"],
  [/set escapeFormulas to false/, "pass --keep-formulas"],
  [/(?<=\bwith )(?:decimal|select)\b/, "--$&"],
  [/name its encoding/, "pass --encoding"],
  [/read it with runecut\/node or the command, .*/, "unpack it first"],
  [/,? or null or $/, ", or "],
];

const RETYPING = /set the type of "(.*)" to "(\w+)" in types/;

const OPTIONS =
  "dialect|delimiter|quote|escape|comment|limit|encoding|select|types|decimal|range|threads|parts|left|right|pattern|multiline|widths|newline|nulls|where|by|quoting";
const CAMEL_CASE =
  "skipLines|maxRows|maxRecordSize|dateOrder|allowEmpty|windowsPath|logFormat|skipFooter|fallbackEncoding|nullAs";
const OPTION_NAME = new RegExp(
  `\\b(${CAMEL_CASE})\\b|\\bthe (${OPTIONS}) option\\b|(?<=\\bset )(${OPTIONS})\\b|^(${OPTIONS})(?= (?:must|names|cannot|needs|cuts|starts|asks))`,
  "g",
);

function flagFor(_: string, ...groups: (string | undefined)[]): string {
  const name = groups.find((group) => group !== undefined) as string;
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** What stands in quotes is a user's text, and stays as it is. */
export function inFlagTerms(message: string): string {
  return message
    .replace(RETYPING, 'add "$1:$2" to --types')
    .replace(/("[^"]*")|[^"]+/g, (stretch, isQuoted?: string) => {
      if (isQuoted) return stretch;
      return PHRASES.reduce((text, [phrase, words]) => text.replace(phrase, words), stretch).replace(
        OPTION_NAME,
        flagFor,
      );
    });
}
