import type { Locator } from "../input/locator.js";
import type { TokenTable } from "../lexer-types.js";
import type { Recipes } from "../rules/recipes.js";
import type { Scanner } from "../scanner/scanner.js";
import type { Token } from "../token.js";
import type { OffsetList } from "./offset-list.js";

function inBytes(
  starts: Uint32Array,
  ends: Uint32Array,
  locator: Locator,
  base: number,
): Pick<TokenTable, "starts" | "ends"> {
  const bytes = { starts: new Uint32Array(starts.length), ends: new Uint32Array(ends.length) };
  for (let i = 0; i < starts.length; i++) {
    bytes.starts[i] = locator.visit(starts[i]).index - base;
    bytes.ends[i] = locator.visit(ends[i]).index - base;
  }
  return bytes;
}

/** Makes a table of the tokens gathered in the scanner's buffer, and empties the list. */
export function takeTable<K extends string>(list: OffsetList, scanner: Scanner, recipes: Recipes): TokenTable<K> {
  const { recipes: numbers, starts, ends } = list.take();
  const { length } = numbers;
  const base = scanner.bufferOrigin.index;
  const locator = scanner.locate();
  const token = (index: number): Token<K> => {
    if (numbers[index] === undefined) throw new RangeError(`there is no token ${index} among ${length}`);
    return recipes.make(numbers[index], locator, starts[index], ends[index]);
  };
  const kinds = recipes.hasCallbacks ? numbers.map((recipe) => recipes.kindIndices[recipe]) : numbers;
  const inInput = scanner.inputDecoder?.isWide ? inBytes(starts, ends, locator, base) : { starts, ends };
  return { length, kinds, ...inInput, base, token };
}
