// Lexes SQL: keywords in any case, comments that end at a terminator, and literals that carry their values.
import { createLexer } from "runecut/lexer";

const KEYWORDS =
  "and as by from group having in insert into is join like limit not null on or order select values where";

const unquote = (text) => text.slice(1, -1).replaceAll(text[0].repeat(2), text[0]);

const sql = createLexer({
  space: { match: [/\s+/, /--.*/, /\/\*.*?\*\//s], skip: true },
  name: [
    { match: /[a-z_]\w*/i, keywords: { keyword: KEYWORDS.split(" ") }, value: (text) => text.toLowerCase() },
    { match: /"(?:[^"]|"")+"/, value: unquote },
  ],
  string: { match: /'(?:[^']|'')*'/, value: unquote },
  // The lookahead makes `12abc` an error, where it would be a number and a name.
  number: { match: /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![\w.])/i, value: Number },
  parameter: /\?|\$\d+\b|:[a-z_]\w*/i,
  operator: ["=", "<>", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "||"],
  punctuation: ["(", ")", ",", ";", "."],
});

const query = `Select Count(*), "Ship To" /* a * note */ FROM orders
where total >= 1.5e3 and note <> 'it''s late' -- for now
LIMIT $1;`;

for (const { kind, text, value = text } of sql.tokens(query)) console.log(`${kind} ${JSON.stringify(value)}`);
