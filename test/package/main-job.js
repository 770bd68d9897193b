// A little work for each kernel, to be run wherever the package must load. Each host imports the package its own way.

export async function mainJob(runecut, { createLexer }) {
  const { split, parseObjects, parseColumns, streamRows, countRows, formatRows, currentEngine } = runecut;
  const long = `id,note\n${'7,"é, ""x""\n😀"\n'.repeat(20000)}`;
  const distinctRows = new Set();
  for await (const rows of streamRows(new Blob([long]))) for (const row of rows) distinctRows.add(row.join("|"));
  const price = parseColumns("zip,price\n00501,1.5\n10001,-2e3\n").column("price");
  const lexer = createLexer({ number: /[0-9]+/, name: /[a-z]+/, sign: /[+=]/ });
  let failure;
  try {
    split('a "b');
  } catch (error) {
    failure = [error instanceof runecut.ParseError, error.code, error.column];
  }
  return {
    engine: currentEngine(),
    fields: split(`cp "my file" 'naïve 😀' a\\ b ${"x".repeat(70)}`, { dialect: "shell" }),
    objects: parseObjects(new TextEncoder().encode('name;city\nZoë;"Köln; Süd"\nAl;Rom\n')),
    windows1252: runecut.parseRows(Uint8Array.of(0x80, 0x35, 0x2c, 0xe9), { dialect: "csv", encoding: "windows-1252" }),
    distinctRows: [...distinctRows],
    count: await countRows(long),
    price: [price.type, ...price.values],
    written: formatRows([["a,b", 1]]),
    kinds: lexer.tokenize("ab=1+22").map((token) => token.kind),
    failure,
  };
}

export function expectedOn(engine) {
  return {
    engine,
    fields: ["cp", "my file", "naïve 😀", "a b", "x".repeat(70)],
    objects: [
      { name: "Zoë", city: "Köln; Süd" },
      { name: "Al", city: "Rom" },
    ],
    windows1252: [["€5", "é"]],
    distinctRows: ["id|note", '7|é, "x"\n😀'],
    count: 20001,
    price: ["number", 1.5, -2000],
    written: '"a,b",1\n',
    kinds: ["name", "sign", "number", "sign", "number"],
    failure: [true, "unclosed-quote", 3],
  };
}
