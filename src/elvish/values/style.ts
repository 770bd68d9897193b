// Colours and attributes of terminal text.

const SGR_OF_ATTRIBUTE = { bold: 1, dim: 2, italic: 3, underlined: 4, blink: 5, inverse: 7 } as const;
const COLOR_NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

export type Attribute = keyof typeof SGR_OF_ATTRIBUTE;
export const ATTRIBUTES = Object.keys(SGR_OF_ATTRIBUTE) as Attribute[];
export const DEFAULT_COLOR = "default";

/** The keys are the fields that scripts see. */
export type Style = Readonly<Record<"fg-color" | "bg-color", string> & Record<Attribute, boolean>>;

export const PLAIN: Style = {
  "fg-color": DEFAULT_COLOR,
  "bg-color": DEFAULT_COLOR,
  bold: false,
  dim: false,
  italic: false,
  underlined: false,
  blink: false,
  inverse: false,
};

export const isAttribute = (name: string): name is Attribute => Object.hasOwn(SGR_OF_ATTRIBUTE, name);

/** The SGR parameters of a colour, where `base` is 30 for the foreground and 40 for the background. */
function colorCode(color: string, base: number): string | undefined {
  const named = COLOR_NAMES.indexOf(color.replace(/^bright-/, ""));
  if (named >= 0) return String(base + named + (color.startsWith("bright-") ? 60 : 0));
  if (/^color\d+$/.test(color)) return Number(color.slice(5)) < 256 ? `${base + 8};5;${color.slice(5)}` : undefined;
  if (!/^#[\da-f]{6}$/.test(color)) return undefined;
  return `${base + 8};2;${[1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16)).join(";")}`;
}

/** A colour's usual spelling, or `undefined` if it is none. */
export function parseColor(text: string): string | undefined {
  const color = text.startsWith("#") ? text.toLowerCase() : text.replace(/^color0+(?=\d)/, "color");
  return colorCode(color, 30) === undefined ? undefined : color;
}

export function sgrOf(style: Style, showsColor: boolean): string {
  const attributes = ATTRIBUTES.filter((name) => style[name]).map((name) => SGR_OF_ATTRIBUTE[name]);
  const colors = showsColor ? [colorCode(style["fg-color"], 30), colorCode(style["bg-color"], 40)] : [];
  return [...attributes, ...colors].filter((code) => code !== undefined).join(";");
}

function withWord(style: Style, word: string): Style | undefined {
  const [, prefix, name] = /^(fg-|bg-|no-|toggle-|)(.*)$/s.exec(word) as RegExpExecArray;
  const isForColor = prefix === "fg-" || prefix === "bg-";
  if (isAttribute(name)) {
    return isForColor ? undefined : { ...style, [name]: prefix === "toggle-" ? !style[name] : prefix === "" };
  }
  const color = name === DEFAULT_COLOR ? name : parseColor(name);
  if (color === undefined || !(isForColor || prefix === "")) return undefined;
  return { ...style, [prefix === "bg-" ? "bg-color" : "fg-color"]: color };
}

/** The style after words such as `"bold bg-red"`, or `undefined` if one of them means nothing. */
export function restyled(style: Style, words: string): Style | undefined {
  return words.split(" ").reduce<Style | undefined>((sofar, word) => sofar && withWord(sofar, word), style);
}
