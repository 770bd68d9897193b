/** A scanner also reads bytes, but a syntax tree's positions are those of a string. */
export function checkText(text: string): string {
  if (typeof text === "string") return text;
  throw new TypeError(`text must be a string, not ${text === null ? "null" : typeof text}; decode bytes first`);
}
