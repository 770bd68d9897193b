// Finds the paths that a pattern matches.
import type { Task } from "../fibers/pending.js";
import { pace } from "../fibers/scheduler.js";
import { namesIn, statusIfAny } from "../host/files.js";
import type { FileSystem } from "../host/host.js";
import { compareStrings } from "../values/bytes.js";
import type { GlobPattern, Wildcard } from "./pattern.js";

/** One character, or one wildcard. */
type Token = string | Wildcard;

const isLiteral = (token: Token): token is string => typeof token === "string";
const crossesSlashes = (token: Token): boolean => !isLiteral(token) && token.sign === "**";

function accepts(token: Token, char: string): boolean {
  return isLiteral(token) ? token === char : token.tests.length === 0 || token.tests.some((test) => test(char));
}

/** Follows every way to match at once, so that many wildcards cost no more than their number. */
function matchesName(tokens: readonly Token[], name: string): boolean {
  const [first] = tokens;
  if (name.startsWith(".") && typeof first === "object" && !first.matchesHidden) return false;
  const chars = [...name];
  // reached[n] says that the tokens so far can match the first n characters.
  let reached = [true, ...chars.map(() => false)];
  for (const token of tokens) {
    const repeats = !isLiteral(token) && token.sign !== "?";
    const next = [repeats && reached[0]];
    for (const [n, char] of chars.entries()) {
      next.push((repeats && reached[n + 1]) || ((repeats ? next : reached)[n] && accepts(token, char)));
    }
    reached = next;
  }
  return reached[chars.length];
}

/** `directory` is empty, or ends in a slash. */
function* walk(files: FileSystem, tokens: readonly Token[], directory: string, found: string[]): Task {
  yield pace();
  const wildcardAt = tokens.findIndex((token) => !isLiteral(token));
  if (wildcardAt < 0) {
    const path = directory + tokens.join("");
    if (statusIfAny(files, path, false)) found.push(path);
    return;
  }
  const literalEnd = tokens.lastIndexOf("/", wildcardAt) + 1;
  const here = directory + tokens.slice(0, literalEnd).join("");
  const rest = tokens.slice(literalEnd);
  const names = namesIn(files, here || ".").sort(compareStrings);
  // The first slash of a path stands at a slash of the pattern, or inside a `**` before that.
  for (const [i, token] of rest.entries()) {
    const isSlash = token === "/";
    if (!isSlash && !crossesSlashes(token)) continue;
    const [head, tail] = isSlash ? [rest.slice(0, i), rest.slice(i + 1)] : [rest.slice(0, i + 1), rest.slice(i)];
    for (const name of names) {
      const isEntered = matchesName(head, name) && statusIfAny(files, here + name, false)?.type === "dir";
      if (isEntered) yield* walk(files, tail, `${here}${name}/`, found);
    }
    if (isSlash) return;
  }
  for (const name of names) if (matchesName(rest, name)) found.push(here + name);
}

export function* expandPattern(files: FileSystem, { parts, filter }: GlobPattern): Task<string[]> {
  const tokens = parts
    .flatMap((part): Token[] => (typeof part === "string" ? [...part] : [part]))
    .filter((token, i, all) => token !== "/" || all[i - 1] !== "/");
  const found: string[] = [];
  yield* walk(files, tokens, "", found);
  const paths = found.filter(
    (path) =>
      !filter.excluded.includes(path) && (!filter.type || statusIfAny(files, path, false)?.type === filter.type),
  );
  if (paths.length === 0 && !filter.allowsNoMatch) throw new Error("wildcard has no match");
  return paths;
}
