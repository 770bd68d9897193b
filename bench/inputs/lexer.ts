import { readFileSync } from "node:fs";

/** A JSON file of the vega-datasets package, laid out anew with this indent. */
export function jsonText(name: string, indent: number): string {
  const text = readFileSync(new URL(`../node_modules/vega-datasets/data/${name}`, import.meta.url), "utf8");
  // Through bytes, so that it is one flat string, as a file's text is.
  return Buffer.from(JSON.stringify(JSON.parse(text), undefined, indent)).toString();
}

const NAMES = "i n total index width items result iffy letter returned next_node maxDepth userName onChange".split(" ");
const OPERATORS = "+ - * / % == != < <= > >= && ||".split(" ");
const WORDS = "the value is out of range check before use try again later".split(" ");

function seeded(): (limit: number) => number {
  let seed = 7;
  return (limit) => {
    seed = (seed * 48271) % 0x7fffffff;
    return seed % limit;
  };
}

/** Different words of 3 to 9 letters. */
export function keywordList(count: number): string[] {
  const below = seeded();
  const words = new Set<string>();
  while (words.size < count)
    words.add(String.fromCharCode(...Array.from({ length: 3 + below(7) }, () => 97 + below(26))));
  return [...words];
}

/** A seeded program in a small language of functions, loops, strings and comments. */
export function programText(size: number): string {
  const below = seeded();
  const pick = <T>(items: readonly T[]): T => items[below(items.length)];
  const several = (most: number, make: () => string): string[] => Array.from({ length: 1 + below(most) }, make);
  const words = (): string => several(6, () => pick(WORDS)).join(" ");
  const name = (): string => pick(NAMES);
  const operand = (): string =>
    pick([
      name,
      name,
      name,
      () => `${below(100)}`,
      () => `${below(1000) / 8}`,
      () => `"${words()}\\n"`,
      () => "true",
    ])();
  const expression = (depth: number): string => {
    if (depth === 0) return operand();
    const inner = (): string => expression(below(depth));
    return pick([
      () => `${inner()} ${pick(OPERATORS)} ${inner()}`,
      () => `${name()}.${name()}(${several(3, inner).join(", ")})`,
      () => `${name()}[${inner()}]`,
      () => `!(${inner()})`,
    ])();
  };
  const block = (indent: string): string => `{\n${several(5, () => statement(`${indent}  `)).join("")}${indent}}`;
  const statement = (indent: string): string => {
    const simple = [
      () => `let ${name()} = ${expression(3)};`,
      () => `${name()} = ${expression(2)};`,
      () => `return ${expression(2)};`,
      () => `// ${words()}`,
    ];
    const nested = [
      () => `if (${expression(2)}) ${block(indent)} else ${block(indent)}`,
      () => `while (${expression(2)}) ${block(indent)}`,
    ];
    return `${indent}${pick(indent.length < 6 ? [...simple, ...nested] : simple)()}\n`;
  };
  let text = "";
  while (text.length < size)
    text += `/* ${words()} */\nfunction ${name()}(${several(3, name).join(", ")}) ${block("")}\n\n`;
  return Buffer.from(text).toString();
}
