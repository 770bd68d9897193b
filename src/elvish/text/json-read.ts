// Reads JSON documents as their bytes arrive, with Go's messages. `JSON.parse` would round large integers.
import { type Bytes, decode, wellFormed } from "../values/bytes.js";
import { ElvishList } from "../values/list.js";
import { ElvishMap, type Pair } from "../values/map.js";
import { Float, integer } from "../values/numbers.js";
import type { Value } from "../values/value.js";

/** What may come next, in the words of the error for anything else. */
const EXPECTED = {
  value: "looking for beginning of value",
  key: "looking for beginning of object key string",
  colon: "after object key",
  afterPair: "after object key:value pair",
  afterElement: "after array element",
};

const BLANKS = /[ \t\r\n]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids these in a string
const STRING_STOP = /["\\\x00-\x1f]/g;
const ESCAPE = /\\(?:u[\da-fA-F]{0,4}|["\\/bfnrt])?/y;
/** The longest start of a number, whole or not. */
const NUMBER = /-?(?:(?:0|[1-9]\d*)(?:\.(?!\d)|(?:\.\d+)?(?:[eE][+-]?\d*)?))?/y;
const LITERALS = new Map<string, [string, Value]>([
  ["t", ["true", true]],
  ["f", ["false", false]],
  ["n", ["null", null]],
]);

interface Open {
  readonly closer: "]" | "}";
  /** For an object, keys and values in turn. */
  readonly items: Value[];
}

function close({ closer, items }: Open): Value {
  if (closer === "]") return ElvishList.adopt(items);
  return ElvishMap.from(Array.from({ length: items.length / 2 }, (_, i): Pair => [items[2 * i], items[2 * i + 1]]));
}

function numberFrom(text: string): Value {
  if (!/[.eE]/.test(text)) return text.length < 16 ? Number(text) + 0 : integer(BigInt(text));
  if (!Number.isFinite(Number(text))) throw new Error(`json: cannot unmarshal number ${text} into a float`);
  return new Float(Number(text));
}

export class JsonReader {
  private bytes: Bytes = "";
  private at = 0;
  private hasEnded = false;
  private readonly open: Open[] = [];
  private expected: keyof typeof EXPECTED = "value";
  /** The content so far of a string that is being read, so that a long one is searched only once. */
  private partialString: Bytes | undefined;

  /** Takes more bytes, or none for the end, and gives the documents that they complete. */
  *push(chunk: Bytes): Generator<Value> {
    this.bytes = this.bytes.slice(this.at) + chunk;
    this.at = 0;
    this.hasEnded = chunk === "";
    for (let value = this.readValue(); value !== undefined; value = this.readValue()) {
      const parent = this.open.at(-1);
      if (parent) parent.items.push(value);
      if (!parent) this.expected = "value";
      else if (parent.closer === "]") this.expected = "afterElement";
      else this.expected = this.expected === "key" ? "colon" : "afterPair";
      if (!parent) yield value;
    }
    const isInDocument = this.open.length > 0 || this.at < this.bytes.length || this.partialString !== undefined;
    if (this.hasEnded && isInDocument) throw new Error("unexpected EOF");
  }

  /** Reads up to the end of the next key, scalar or container; or gives `undefined` when the bytes run out. */
  private readValue(): Value | undefined {
    if (this.partialString !== undefined) return this.readString();
    for (;;) {
      this.at += this.match(BLANKS).length;
      const char = this.bytes[this.at];
      if (char === undefined) return undefined;
      const parent = this.open.at(-1);
      if (char === parent?.closer && (parent.items.length === 0 || this.expected.startsWith("after"))) {
        this.at++;
        this.open.pop();
        this.expected = "value";
        return close(parent);
      }
      if (!this.acceptPunctuation(char)) return this.readScalar(char);
      this.at++;
    }
  }

  private acceptPunctuation(char: string): boolean {
    const { expected } = this;
    if (expected === "value" && (char === "[" || char === "{")) {
      this.open.push({ closer: char === "[" ? "]" : "}", items: [] });
      this.expected = char === "[" ? "value" : "key";
    } else if (char === ":" && expected === "colon") this.expected = "value";
    else if (char === "," && expected.startsWith("after")) this.expected = expected === "afterPair" ? "key" : "value";
    else return false;
    return true;
  }

  private readScalar(char: string): Value | undefined {
    if (char === '"' && (this.expected === "value" || this.expected === "key")) {
      this.at++;
      this.partialString = "";
      return this.readString();
    }
    const literal = LITERALS.get(char);
    if (this.expected === "value" && literal) return this.readLiteral(...literal);
    if (this.expected === "value" && /[-\d]/.test(char)) return this.readNumber();
    return this.refuse(this.at, EXPECTED[this.expected]);
  }

  private readLiteral(text: string, value: Value): Value | undefined {
    const wrong = [...text].findIndex((char, i) => this.bytes[this.at + i] !== char);
    if (wrong >= 0) return this.refuse(this.at + wrong, `in literal ${text} (expecting '${text[wrong]}')`);
    this.at += text.length;
    return value;
  }

  private readNumber(): Value | undefined {
    const text = this.match(NUMBER);
    const end = this.at + text.length;
    if (text === "-") return this.refuse(end, "in numeric literal");
    if (text.endsWith(".")) return this.refuse(end, "after decimal point in numeric literal");
    if (!/\d$/.test(text)) return this.refuse(end, "in exponent of numeric literal");
    if (end === this.bytes.length && !this.hasEnded) return undefined;
    this.at = end;
    return numberFrom(text);
  }

  private readString(): string | undefined {
    for (;;) {
      STRING_STOP.lastIndex = this.at;
      const stop = STRING_STOP.exec(this.bytes)?.index ?? this.bytes.length;
      this.partialString += this.bytes.slice(this.at, stop);
      this.at = stop;
      if (this.bytes[stop] === '"') break;
      if (this.bytes[stop] !== "\\") return this.refuse(stop, "in string literal");
      const sequence = this.match(ESCAPE);
      if (sequence === "\\") return this.refuse(stop + 1, "in string escape code");
      const isCutShort = sequence[1] === "u" && sequence.length < 6;
      if (isCutShort) return this.refuse(stop + sequence.length, "in \\u hexadecimal character escape");
      this.partialString += sequence;
      this.at += sequence.length;
    }
    const content = wellFormed(decode(this.partialString as Bytes));
    this.partialString = undefined;
    this.at++;
    return content.includes("\\") ? wellFormed(JSON.parse(`"${content}"`)) : content;
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.exec(this.bytes)?.[0] ?? "";
  }

  /** Throws for the byte at `position`, unless that has not arrived yet. */
  private refuse(position: number, context: string): undefined {
    const char = this.bytes[position];
    if (char === undefined) return undefined;
    const shown =
      char === "'" ? "\\'" : char === '"' ? char : JSON.stringify(char).slice(1, -1).replace("\\u00", "\\x");
    throw new Error(`invalid character '${shown}' ${context}`);
  }
}
