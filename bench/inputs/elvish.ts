// Elvish modules made up from common idioms: functions, pipelines, lambdas, maps, strings and comments.
const NAMES = "path dir file name opts line result config prefix entry cache-dir pkg branch status args key".split(" ");
const COMMANDS = "echo put printf str:join path:base str:trim-space re:replace count keys has-key e:git".split(" ");
const PROSE = "the a of for each when is not list value given returns current directory package missing".split(" ");

/** The same valid module of at least `size` characters, every time. */
export function elvishModule(size: number): string {
  let state = 1;
  const below = (limit: number): number => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const pick = <Item>(items: readonly Item[]): Item => items[below(items.length)];
  const some = (most: number, make: () => string, between = " "): string =>
    Array.from({ length: 1 + below(most) }, make).join(between);
  const name = (): string => pick(NAMES);
  const prose = (most: number): string => some(most, () => pick(PROSE));

  const words: readonly (() => string)[] = [
    () => `$${name()}`,
    () => `$${name()}`,
    () => `$${name()}[${name()}]`,
    () => `$${name()}/${name()}.{elv,json}`,
    name,
    () => `--${name()}`,
    () => `'${prose(5)}'`,
    () => `"${prose(5)}\\n"`,
    () => `(${pick(COMMANDS)} $${name()})`,
    () => `[${some(3, name)}]`,
  ];
  const word = (): string => pick(words)();
  const command = (): string => `${pick(COMMANDS)} ${some(3, word)}`;

  function block(indent: string): string {
    const inner = `${indent}  `;
    return `\n${some(4, () => `${inner}${statement(inner)}\n`, "")}${indent}`;
  }

  function statement(indent: string): string {
    const choice = below(indent.length > 4 ? 6 : 9);
    if (choice === 0) return `# ${prose(12)}`;
    if (choice === 1) return `var ${name()} = ${word()}`;
    if (choice === 2) return `set ${name()} = [${some(3, () => `&${name()}=${word()}`)}]`;
    if (choice === 3) return `${command()} ${pick(["2>&1", ">>$file", "&sep=' '"])}`;
    if (choice <= 5) return some(2, command, " | ");
    if (choice === 6) return `if (${command()}) {${block(indent)}} else {${block(indent)}}`;
    if (choice === 7) return `for ${name()} $${name()} {${block(indent)}}`;
    return `${command()} | each {|${name()}|${block(indent)}}`;
  }

  const functions: string[] = [];
  for (let length = 0; length < size; length += functions[functions.length - 1].length) {
    const comment = some(3, () => `# ${prose(14)}\n`, "");
    functions.push(`${comment}fn ${name()}-${functions.length} {|${some(3, name)}|${block("")}}\n\n`);
  }
  return functions.join("");
}
