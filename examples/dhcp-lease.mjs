// Reads DHCP leases with a hand-written lexer and a recursive-descent parser that recovers from errors.
import { charClass, StateLexer, scanQuoted, TokenStream, toDate, toText } from "runecut/lexer";

const space = charClass(/\s/);
const digit = charClass(/\d/);
const letter = charClass(/[a-z-]/);

/** The leading digits are already consumed. */
function lexNumeric(lexer) {
  if (lexer.sees(".")) {
    lexer.acceptRun(/[\d.]/);
    lexer.emit("address");
  } else if (lexer.sees("/")) {
    lexer.acceptRun(/[\d/: ]/);
    lexer.emit("date-time");
  } else {
    lexer.emit("integer");
  }
  return lexAny;
}

function lexAny(lexer) {
  lexer.ignoreRun(space);
  if (lexer.done) return undefined;
  if (lexer.acceptRun(digit)) return lexNumeric;
  if (lexer.acceptRun(letter)) lexer.emit("word");
  else if (scanQuoted(lexer)) lexer.emit("string");
  else if (lexer.accept("{};")) lexer.emit(lexer.text);
  else throw lexer.unexpected("a word, a number or a string");
  return lexAny;
}

function parseSetting(tokens, lease) {
  const name = tokens.expect("word", "a setting").text;
  if (name === "interface") {
    lease.interface = tokens.expectValue("string", toText);
  } else if (name === "fixed-address") {
    lease.address = tokens.expect("address").text;
  } else if (name === "expire") {
    tokens.expect("integer", "a weekday number");
    lease.expires = tokens.expectValue("date-time", (text) => toDate(text.trim().replaceAll("/", "-")));
  } else {
    tokens.exceptRun(";");
  }
  tokens.expect(";");
}

function parseLeases(text) {
  const tokens = new TokenStream(new StateLexer(text, lexAny));
  const leaseWord = { kind: "word", text: "lease" };
  const leases = [];
  const errors = tokens.recoverAll(leaseWord, () => {
    const lease = {};
    tokens.expect(leaseWord);
    tokens.expect("{");
    while (!tokens.match("}")) parseSetting(tokens, lease);
    leases.push(lease);
  });
  return { leases, errors };
}

const { leases, errors } = parseLeases(`lease {
  interface "eth0";
  fixed-address 10.67.21.85;
  option routers 10.67.21.1;
  expire 5 2023/11/03 11:27:26;
}
`);

console.log(JSON.stringify({ leases, errors: errors.map((error) => error.message) }, undefined, 2));
