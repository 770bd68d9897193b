/**
 * `list` with `item` added; use the result in its place. Most lists in a syntax tree stay short, and V8's first
 * `push` reserves sixteen spare slots, which would be most of the tree's memory and of the time to collect it.
 */
export function append<Item>(list: Item[], item: Item): Item[] {
  switch (list.length) {
    case 0:
      return [item];
    case 1:
      return [list[0], item];
    case 2:
      return [list[0], list[1], item];
    case 3:
      return [list[0], list[1], list[2], item];
    default:
      list.push(item);
      return list;
  }
}
