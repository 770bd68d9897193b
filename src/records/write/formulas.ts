// Which cells a spreadsheet would run, after OWASP's list for CSV injection.

/** The last four are the full-width signs. */
const OPENING = /^[=+\-@\t\r\n\uff1d\uff0b\uff0d\uff20]/;
const OPENING_AFTER_SEPARATOR = /[,;\t][=+\-@\uff1d\uff0b\uff0d\uff20]/;
const NUMBER = /^[+-]\.?\d[\d,.' \u00a0\u202f]*(?:[eE][+-]?\d+)?%?$/;
const PHONE_NUMBER = /^\+(?=(?:\D*\d){6})[\d ()./-]+$/;

/** A lone sign, a number, an amount, a phone number or an @name. */
function isHarmless(text: string): boolean {
  if (text.length === 1) return text > " ";
  if (NUMBER.test(text) || PHONE_NUMBER.test(text)) return true;
  // Unicode's tables are slow to load, so the patterns wait for a cell that needs them.
  if (text[0] === "@") return /^@[\p{L}\p{N}_.-]*$/u.test(text);
  return NUMBER.test(text.replace(/^([+-])\p{Sc}[ \u00a0]?|\p{Sc}$/u, "$1"));
}

export function isFormula(text: string): boolean {
  return OPENING.test(text) && !isHarmless(text);
}

/** Whether a spreadsheet that expects another delimiter would cut a formula out of the text. */
export function hidesFormula(text: string): boolean {
  return OPENING_AFTER_SEPARATOR.test(text) && text.split(/[,;\t]/).some((piece, i) => i > 0 && isFormula(piece));
}
