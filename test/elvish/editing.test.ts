import { describe, expect, test } from "vitest";
import { complete } from "../../src/elvish/command/editing/completion.js";
import { describeAt } from "../../src/elvish/command/lsp/hover.js";
import { SPECIAL_FORMS } from "../../src/elvish/compile/special/index.js";
import { createInterpreter } from "../../src/elvish/embed/interpreter.js";
import { nodeFiles } from "../../src/elvish/host/node/file-system.js";
import { createEnvironment } from "../../src/elvish/host/sandbox.js";
import { PREDEFINED } from "../../src/elvish/modules/predefined.js";
import { temporaryFolder } from "./support.js";

describe("completion", () => {
  test.each([
    ["ech", "ech", ["echo"]],
    ["put a | whi", "whi", ["while"]],
    ["fn mine { }; put (mi", "mi", ["mine"]],
    ["use str s; s:to-u", "s:to-u", ["s:to-upper", "s:to-utf8-bytes"]],
    ["{|long-name| echo $@long", "long", ["long-name"]],
    ["echo $E:HO", "E:HO", ["E:HOME"]],
    ["cat ~/", "~/", ["~/'a b'", "~/dir/"]],
    ["cat > $E:HOME/.h", "$E:HOME/.h", ["$E:HOME/.hidden"]],
    ["cat ~/'a", "~/'a", ["~/'a b'"]],
    ["cat (put ~)/", "(put ~)/", []],
  ])("%s", async (code, replaced, texts) => {
    const interpreter = createInterpreter({
      host: { files: nodeFiles, env: createEnvironment({ HOME: temporaryFolder() }) },
    });
    await interpreter.eval("use os; os:mkdir ~/dir; echo > ~/'a b'; echo > ~/.hidden");
    const { from, candidates } = await complete(interpreter, code);
    expect([code.slice(from), candidates.map(({ text }) => text)]).toEqual([replaced, texts]);
  });

  test("offers nothing in a comment", async () => {
    expect(await complete(createInterpreter(), "# ec")).toBeUndefined();
  });
});

describe("hover", () => {
  const atEnd = (code: string) => describeAt(code, code.length);

  test("describes every special form, builtin and member of a predefined module", async () => {
    const words = [...SPECIAL_FORMS];
    for (const module of PREDEFINED.keys()) {
      const { values } = await createInterpreter().eval(`keys (use-mod ${module})`);
      words.push(
        ...values.map((name) => (name.endsWith("~") ? `${module}:${name.slice(0, -1)}` : `$${module}:${name}`)),
      );
    }
    expect(words.length).toBeGreaterThan(250);
    expect(words.filter((word) => !atEnd(word))).toEqual([]);
  });

  test("follows a module's other name", () => {
    expect(atEnd("use math m; put $m:pi")).toBe("`$m:pi`: The ratio of a circle's circumference to its diameter.");
  });

  test.each(["fn put { }; put", "nop echo", "ls", "constructor", "$str:missing"])("says nothing of %s", (code) => {
    expect(atEnd(code)).toBeUndefined();
  });
});
