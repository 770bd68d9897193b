export function cellsOf(table) {
  const columns = table.names.map((name) => [name, table.column(name)]);
  return Array.from({ length: table.length }, (_, row) =>
    columns.map(([name, { type, get }]) => [name, type, get(row)]),
  );
}

/** `toEqual` compares little more of two errors than their messages. */
export function fieldsOf(error) {
  return { ...error, message: error.message, class: error.constructor };
}
