// Rewrites esbuild's output in ways that a user's minifier will not, to keep the main entry within its size budget.
// The patterns rely on that output's layout: a top-level statement starts a line, and all else is indented.

const KERNELS = [/^function fallback\d*\(.*?^\}\n/gms, /^function binary\d*\(.*?^\}\n/gms];
const FUNCTION = /^function (\w+)(\(.*\)) \{\n((?: .*\n|\n)*?)\}$/gm;
/** Only names of several words, which no message holds. */
const NAMED_NUMBER = /^var ([A-Z]+_[A-Z_\d]+) = ([\d.e]+(?: \*\* \d+)?)(?: \/\*.*)?;$/gm;

/** Keeps the declarations, which another chunk may import. */
function withPlainNumbers(code: string): string {
  const numbers = new Map([...code.matchAll(NAMED_NUMBER)].map(([, name, value]) => [name, `(${value})`]));
  const exports = code.lastIndexOf("\nexport {") >>> 0;
  const inlined = code.slice(0, exports).replace(/(?<!^var |\.)\b[A-Z]+_\w+/gm, (name) => numbers.get(name) ?? name);
  return inlined + code.slice(exports);
}

/** A function that is used before its line then fails at import, so no test can miss that. */
function withArrows(code: string): string {
  return code.replace(FUNCTION, (whole, name, parameters, body) =>
    /\b(this|arguments)\b(?!:|")/.test(body) ? whole : `const ${name} = ${parameters} => {\n${body}};`,
  );
}

/** gzip does best with like beside like, so the kernels go last. They are hoisted, so they can go anywhere. */
export function shrinkable(code: string): string {
  const rest = KERNELS.reduce((left, kind) => left.replace(kind, ""), code);
  return withArrows(withPlainNumbers(rest)) + KERNELS.flatMap((kind) => code.match(kind) ?? []).join("");
}
