// Reads a remedy as a user would, in the library's words or the command's.

const PHRASES = [
  [/turn quoting off|pass --no-quote/, [{ quote: null }]],
  [/turn strict off|leave out --strict/, [{ strict: false }]],
  [/set strict|pass --strict/, [{ strict: true }]],
  [/header option to true or false|--header or --no-header/, [{ header: true }, { header: false }]],
  [/set (?:--)?multiline/, [{ multiline: true }]],
];

const VALUE = String.raw`"[^"]*"|\d+`;
const SETTING = new RegExp(`(and )?(?:set (?:--)?([\\w-]+)|or) to (?:[a-z ,]+ such as )?(${VALUE})`, "g");

const camelCase = (flag: string) => flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

/** Each way to follow `remedy` that it spells out, as changes to the options. */
export function waysOf(remedy: string) {
  const ways = [];
  let option = "";
  for (const [, isJoined, name = option, value] of remedy.matchAll(SETTING)) {
    option = name;
    const change = { [camelCase(name)]: value.startsWith('"') ? value.slice(1, -1) : Number(value) };
    ways.push(isJoined ? { ...ways.pop(), ...change } : change);
  }
  return [...ways, ...PHRASES.flatMap(([phrase, changes]) => (phrase.test(remedy) ? changes : []))];
}
