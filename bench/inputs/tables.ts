/** Eight tables of 2,000 records, each with its own names and width. */
export function otherTables(): string[] {
  return ["order", "user", "sensor", "invoice", "flight", "track", "city", "stock"].map((subject, table) => {
    const names = Array.from({ length: 3 + table }, (_, column) => `${subject}_${column}`);
    const records = Array.from({ length: 2000 }, (_, row) =>
      names.map((_, column) => (column % 2 ? `${subject} ${row % 97}` : row * (column + 7))).join(","),
    );
    return `${[names.join(","), ...records].join("\n")}\n`;
  });
}

/** Sixteen tables of about 1 kB, cut from the start of `text`, each under its header line. */
export function smallTables(text: string): string[] {
  const header = text.slice(0, text.indexOf("\n") + 1);
  const tables: string[] = [];
  for (let from = header.length, to = 0; tables.length < 16 && from < text.length; from = to) {
    to = text.indexOf("\n", from + 1000 - header.length) + 1 || text.length;
    tables.push(header + text.slice(from, to));
  }
  return tables;
}
