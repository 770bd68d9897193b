import { concatStrings } from "./bytes.js";
import { placeOf } from "./indices.js";
import { combineHashes, FIRST_HASH, hash, joinsAsText } from "./operations.js";
import { repr, toText } from "./repr.js";
import { ATTRIBUTES, DEFAULT_COLOR, PLAIN, type Style, sgrOf } from "./style.js";
import { ElvishObject, type Value } from "./value.js";

/** A run of text in one style. */
export class Segment extends ElvishObject {
  constructor(
    readonly text: string,
    readonly style: Style = PLAIN,
    /** Off under `NO_COLOR`: the colours can still be read, but are not written. */
    readonly showsColor = true,
  ) {
    super();
  }

  get kind(): string {
    return "ui:text-segment";
  }

  hasStyleOf(other: Segment): boolean {
    return sgrOf(this.style, true) === sgrOf(other.style, true);
  }

  override equals(other: unknown): boolean {
    return other instanceof Segment && other.text === this.text && this.hasStyleOf(other);
  }

  override hashCode(): number {
    return hash(this.text);
  }

  override keys(): string[] {
    return ["text", ...Object.keys(PLAIN)];
  }

  override index(key: Value): Value | undefined {
    if (key === "text") return this.text;
    return typeof key === "string" && Object.hasOwn(PLAIN, key) ? this.style[key as keyof Style] : undefined;
  }

  override concat(right: Value): Value | undefined {
    const after = segmentsOf(right);
    return after && new StyledText([this, ...after]);
  }

  override concatAfter(left: Value): Value | undefined {
    return joinsAsText(left) ? new StyledText([new Segment(toText(left)), this]) : undefined;
  }

  override repr(): string {
    const { style } = this;
    const colors = (["fg-color", "bg-color"] as const).filter((name) => style[name] !== DEFAULT_COLOR);
    const options = [
      ...colors.map((name) => `&${name}=${style[name]}`),
      ...ATTRIBUTES.filter((name) => style[name]).map((name) => `&${name}`),
    ];
    return options.length === 0 ? repr(this.text) : `(styled-segment ${repr(this.text)} ${options.join(" ")})`;
  }

  override toString(): string {
    return new StyledText([this]).toString();
  }
}

/** Text for a terminal: what `styled` outputs. */
export class StyledText extends ElvishObject {
  constructor(readonly segments: readonly Segment[]) {
    super();
  }

  get kind(): string {
    return "ui:text";
  }

  override hashCode(): number {
    return this.segments.map(hash).reduce(combineHashes, FIRST_HASH);
  }

  override keys(): string[] {
    return this.segments.map((_, i) => String(i));
  }

  override index(key: Value): Value {
    const place = placeOf(key, this.segments.length);
    return typeof place === "number" ? this.segments[place] : new StyledText(this.segments.slice(...place));
  }

  override concat(right: Value): Value | undefined {
    const after = segmentsOf(right);
    return after && joinSegments(this.segments, after);
  }

  override concatAfter(left: Value): Value | undefined {
    const before = segmentsOf(left);
    return before && joinSegments(before, this.segments);
  }

  override repr(): string {
    return `[^styled ${this.segments.map((segment) => segment.repr()).join(" ")}]`;
  }

  override toString(): string {
    let written = "";
    let followsPlain = false;
    for (const { text, style, showsColor } of this.segments) {
      const sgr = sgrOf(style, showsColor);
      if (sgr !== "") written += followsPlain ? `\x1b[${sgr}m` : `\x1b[;${sgr}m`;
      else if (!followsPlain) written += "\x1b[m";
      written = concatStrings(written, text);
      followsPlain = sgr === "";
    }
    return followsPlain ? written : `${written}\x1b[m`;
  }
}

function segmentsOf(value: Value): readonly Segment[] | undefined {
  if (value instanceof StyledText) return value.segments;
  if (value instanceof Segment) return [value];
  if (!joinsAsText(value)) return undefined;
  return value === "" ? [] : [new Segment(toText(value))];
}

/** Adds a segment, and merges it into the last if their styles match. */
export function appendSegment(segments: Segment[], next: Segment): void {
  const last = segments.at(-1);
  if (!last?.hasStyleOf(next)) segments.push(next);
  else segments[segments.length - 1] = new Segment(concatStrings(last.text, next.text), last.style, last.showsColor);
}

function joinSegments(before: readonly Segment[], after: readonly Segment[]): StyledText {
  const segments = [...before];
  if (after.length > 0) appendSegment(segments, after[0]);
  return new StyledText([...segments, ...after.slice(1)]);
}
