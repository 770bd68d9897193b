// Backslash escapes -> cuts.
import { addCut } from "./cuts";
import { BACKSLASH, byteAt, find } from "./input";

/** `escapes` is as `Head.Escapes` says. A backslash before anything else is content. */
export function cutEscapes(escapes: usize, at: i32, end: i32): void {
  for (at = find(at, end, BACKSLASH, BACKSLASH); at + 1 < end; at = find(at + 2, end, BACKSLASH, BACKSLASH)) {
    let entry = escapes;
    while (load<i32>(entry) && load<i32>(entry) != byteAt(at + 1)) entry += 8;
    if (load<i32>(entry)) addCut(at, at + 2, load<i32>(entry, 4));
  }
}
