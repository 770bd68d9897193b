import assert from "node:assert/strict";
import { quote, quoteAs, quoteCommandName, quoteVariableName } from "../../../src/grammars/elvish/index.js";

export default function check(vector) {
  assert.equal(quote(vector.input), vector.quote);
  assert.equal(quoteCommandName(vector.input), vector.commandName);
  assert.equal(quoteVariableName(vector.input), vector.variableName);
  for (const kind of ["Bareword", "SingleQuoted", "DoubleQuoted"]) {
    assert.deepEqual(quoteAs(vector.input, kind), vector.quoteAs[kind]);
  }
}
