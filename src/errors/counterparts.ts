// What to write in place of PapaParse's options.

/** For each of its names, the option that must exist for the advice to hold, and the advice if it is more than that. */
function counterparts(): Record<string, readonly [option: string, advice?: string]> {
  const loop = ["signal", "write for await (const rows of streamRows(source)) instead"] as const;
  return {
    comments: ["comment"],
    quoteChar: ["quote"],
    escapeChar: ["escape", "use escape instead, or nothing for doubled quotes"],
    delimitersToGuess: ["signal", "leave it out, or set delimiter"],
    dynamicTyping: ["types", 'write types: "infer" instead'],
    transform: ["process"],
    transformHeader: ["onHeader", "give that function as header instead"],
    preview: ["maxRows"],
    skipFirstNLines: ["skipLines"],
    step: loop,
    chunk: loop,
    complete: loop,
    error: ["onError"],
    download: ["signal", "write streamRows(await fetch(url)) instead"],
    worker: ["signal", 'import from "runecut/worker" instead'],
    quotes: ["quoting", 'write quoting: "all" instead'],
    columns: ["quoting", "use select instead"],
    escapeFormulae: ["escapeFormulas"],
  };
}

/** Unset where `name` is none of PapaParse's, or `known`, the options of this call, have nothing like it. */
export function counterpartOf(name: string, known: object): string | undefined {
  const table = counterparts();
  if (!Object.hasOwn(table, name)) return undefined;
  const [option, advice = `use ${option} instead`] = table[name];
  return option in known ? advice : undefined;
}
