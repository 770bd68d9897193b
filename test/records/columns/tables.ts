export function cellsOf(column) {
  return Array.from({ length: column.length }, (_, row) => column.get(row));
}

/** Each column as its type and then its cells. */
export function contentOf(table) {
  return Object.fromEntries(
    table.names.map((name) => [name, [table.column(name).type, ...cellsOf(table.column(name))]]),
  );
}

export async function listOf(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

/** A file of one column, `x`, with a second so that an empty cell is no empty line. */
export function fileOf(cells, delimiter = ",") {
  return ["x", ...cells].map((cell, i) => `${cell}${delimiter}${i ? "-" : "y"}\n`).join("");
}
