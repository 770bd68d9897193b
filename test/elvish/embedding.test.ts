import { describe, expect, test } from "vitest";
import * as elvish from "../../src/elvish/index.js";
import { outcomeOf, testRows } from "./support.js";

const { createInterpreter, hostFunction, asInteger, asString, asCallable, ports, variables } = elvish;

describe("the default host", () => {
  testRows([
    ["has-env PATH; put $E:constructor $pid; has-external sh", "$false '' 0 $false"],
    [
      "slurp < /etc/passwd",
      "! failed to open file /etc/passwd: open /etc/passwd: this interpreter's host has no files",
    ],
    ["/bin/sh", '! exec: "/bin/sh": stat /bin/sh: this interpreter\'s host has no files'],
    ["put /*", "! wildcard has no match"],
    ["use platform; platform:hostname", "! this interpreter's host has no host name"],
    ...["[&]", "(ns [&])", "{ }", "$ok", "(styled-segment a)"].map((value) => [
      `put ${value}[constructor]`,
      "! no such key: constructor",
    ]),
    ["echo &__proto__=a", "! unknown option: __proto__"],
    ["use constructor", "! no such module: constructor"],
  ]);

  test("interpreters share nothing", async () => {
    await createInterpreter().eval("var x; set E:X = 1; set value-out-indicator = a; -override-wcwidth a 9");
    expect(await outcomeOf("has-env X; put $value-out-indicator; wcswidth a")).toBe("$false '▶ ' (num 1)");
  });
});

describe("eval", () => {
  test("gives values, output and error output", async () => {
    expect(await createInterpreter().eval("put a (num 1); echo out; echo err >&2")).toEqual({
      values: ["a", 1],
      output: "out\n",
      errorOutput: "err\n",
    });
  });

  test.each([
    ["text", "a\nb", "a b"],
    ["bytes", Uint8Array.of(255, 10), '"\\xff"'],
    ["values", [1, { k: [true] }], "(num 1) [&k=[$true]]"],
    ["a stream", new Blob(["a\nb"]).stream(), "a b"],
  ])("takes %s as input", async (_, input, outcome) => {
    expect(await outcomeOf("all", undefined, { input })).toBe(outcome);
  });

  test("lets go of an endless input, and fails with one that fails", async () => {
    let isReleased = false;
    function* endless() {
      try {
        for (;;) yield 1;
      } finally {
        isReleased = true;
      }
    }
    await createInterpreter().eval("nop", { input: endless() });
    await expect.poll(() => isReleased).toBe(true);
    await expect(createInterpreter().eval("all", { input: [Symbol()] })).rejects.toThrow("has no Elvish form");
  });

  test("tells its three failures apart", async () => {
    const failure = (code) =>
      createInterpreter()
        .eval(code, { name: "/a.elv" })
        .catch((error) => error);
    const [compile, script, exit] = await Promise.all(
      ["put $x", "put a; fail b", "try { exit 3 } finally { put no }"].map(failure),
    );
    expect([
      compile instanceof elvish.CompileError,
      script.reason instanceof elvish.FailReason,
      exit instanceof elvish.ExitError,
    ]).toEqual([true, true, true]);
    expect(compile.diagnostics).toMatchObject([{ kind: "compilation", from: 4, to: 6 }]);
    expect(script).toMatchObject({
      message: "b",
      written: { values: ["a"] },
      trace: [{ source: { name: "/a.elv" }, from: 7 }],
    });
    expect(exit).toMatchObject({ status: 3, written: { values: [] } });
  });

  test("runs in another global namespace, and calls a function value", async () => {
    const [interpreter, global] = [createInterpreter(), new elvish.Namespace()];
    await interpreter.eval("fn f {|a &max-size=0| put $a $max-size }", { global });
    expect(interpreter.global.hasKey("f~")).toBe(false);
    expect((await interpreter.call(global.index("f~"), ["x"], { options: { maxSize: 2 } })).values).toEqual(["x", 2]);
  });

  test("waits for a port's callback", async () => {
    const seen = [];
    const slow = ports.fromCallbacks({
      onValue: (value) => new Promise((done) => setTimeout(() => done(seen.push(value)))),
      onBytes: (bytes) => seen.push([...bytes]),
    });
    await createInterpreter().eval("put a; print b", { ports: [undefined, slow] });
    expect(seen).toEqual(["a", [98]]);
  });
});

describe("a signal stops", () => {
  test.each([
    "while $true { }",
    "while $true { try { while $true { } } catch { } }",
    "range 1e18 | count",
    "nop [(repeat 1000000000000 x | only-bytes)]",
    "sleep 1h",
    "use file; slurp < (file:pipe)",
    "peach {|_| sleep 1h } [a b]",
    "while $true { instant }",
    "never",
    "benchmark &min-time=1h $nop~",
  ])("%s", async (code) => {
    const interpreter = createInterpreter({ globals: { instant: async () => {}, never: () => new Promise(() => {}) } });
    const signal = AbortSignal.timeout(20);
    const error = await interpreter.eval(code, { signal }).catch((error) => error);
    expect([error.message, error.cause]).toEqual(["interrupted", signal.reason]);
    expect(await outcomeOf("put usable", interpreter)).toBe("usable");
  });

  test("code before it starts", async () => {
    expect(await outcomeOf("put ran", undefined, { signal: AbortSignal.abort() })).toBe("! interrupted");
  });

  test.each([
    ["a background job too", false, "0"],
    ["no background job if it is Ctrl-C, but close does", true, "1"],
  ])("%s", async (_, isCtrlC, jobsLeft) => {
    const [interpreter, controller] = [createInterpreter(), new AbortController()];
    await interpreter.eval("set before-exit = [{ put bye }]; while $true { } &", {
      signal: controller.signal,
      isCtrlC,
    });
    controller.abort();
    expect(await outcomeOf("sleep 0.05; put $num-bg-jobs", interpreter)).toBe(jobsLeft);
    expect((await interpreter.close()).values).toEqual(["bye"]);
    await expect.poll(() => outcomeOf("put $num-bg-jobs", interpreter)).toBe("0");
  });
});

describe("host functions", () => {
  const globals = {
    plainSum: (a, b) => Number(a) + Number(b),
    pad: hostFunction([asString, elvish.options({ minWidth: [asInteger, 3] })], (text, { minWidth }) =>
      text.padEnd(minWidth, "."),
    ),
    doubled: hostFunction([elvish.INPUTS], async function* (inputs) {
      for await (const value of inputs) yield [value, value];
    }),
    *naturals() {
      for (let n = 0; ; n++) yield n;
    },
    twice: hostFunction([asCallable], async (callee, context) => {
      await context.call(callee, ["streamed"]);
      await context.write(`${await context.capture(callee, ["captured"])}`);
    }),
    point: hostFunction(
      [elvish.asTuple([asInteger], asString), elvish.asRecord({ isBig: elvish.asBoolean })],
      (tuple, record) => [tuple, record.isBig],
    ),
    broken: () => Promise.reject(new RangeError("too far")),
    limit: variables.typed(1, asInteger),
    tools: elvish.createNamespace({ name: "kit" }),
  };
  const modules = { made: { answer: 42 }, written: "fn hello { put hi }" };
  testRows(
    [
      ["plain-sum 1 (num 2.5); pad a; pad &min-width=2 a", "(num 3.5) a.. a."],
      ["pad", "! arity mismatch: arguments must be 1 value, but is 0 values"],
      ["range 100 | doubled | drop 99; doubled [a]", "[(num 99) (num 99)] [a a]"],
      ["naturals | nop", ""],
      ["twice {|x| put $x }", "streamed captured"],
      ["put ?(twice {|_| fail inner })[reason][content]", "inner"],
      [
        "point [1 a] [&is-big]; point [] [&]",
        "[[(num 1) a] $true] ! wrong type for arg #0: arity mismatch: list elements must be 1 to 2 values, but is 0 values",
      ],
      ["put ?(broken)[reason]", "<unknown too far>"],
      ["set limit = 0x10; put $limit $tools:name; set limit = x", "(num 16) kit ! cannot parse as integer: x"],
      ["use made; use written; put $made:answer; written:hello", "(num 42) hi"],
    ],
    "",
    () => createInterpreter({ globals, modules }),
  );
});

describe("a host's own type", () => {
  class Bare extends elvish.ElvishObject {
    kind = "bare";
    constructor(public parts) {
      super();
    }
  }
  class Pair extends Bare {
    count = () => 2;
    index = (key) => this.parts[key];
    concatAfter = (left) => `${left}!`;
  }
  testRows(
    [
      [
        "put $a; kind-of $a; bool $a; eq $a $same; eq $a $other; put [&$a=found][$same]",
        "<unknown bare> bare $true $true $false found",
      ],
      ["count $a", "! cannot get length of a bare"],
      ["put $a[0]", "! not indexable"],
      ["put $pair[1] x$pair; has-key $pair 1; has-key $pair 2", "b x! $true $false"],
    ],
    "",
    () =>
      createInterpreter({
        globals: { a: new Bare([1]), same: new Bare([1]), other: new Bare([2]), pair: new Pair(["a", "b"]) },
      }),
  );
});

describe("for editors and tests", () => {
  test("check runs nothing, and suggests imports", () => {
    const interpreter = createInterpreter();
    const { errors, fixes } = interpreter.check("var x; str:join; put $math:pi (");
    expect(errors.map(({ kind, from }) => [kind, from])).toEqual([
      ["parse", 31],
      ["compilation", 21],
    ]);
    expect([fixes, interpreter.visibleNames().includes("x")]).toEqual([["use str", "use math"], false]);
  });

  test("evalWord evaluates only what has no effect", async () => {
    const interpreter = createInterpreter();
    await interpreter.eval("set E:HOME = /h; var d = dir");
    expect(["~/$d/'a b", "(put a)", "$d[0]", "$missing", "a b"].map((word) => interpreter.evalWord(word))).toEqual([
      "/h/dir/a b",
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
  });

  test("the assertions pass and fail", async () => {
    await elvish.assertCode("put a; echo b; fail c", { puts: ["a"], prints: "b\n", throws: "c" });
    await expect(elvish.assertCode("put a")).rejects.toThrow("the values of 'put a' should be [], but is [a]");
    elvish.assertValue(elvish.fromJs({ k: 1 }), { kind: "map", keys: ["k"], length: 1 });
    expect(() => elvish.assertValue("a", { repr: "b" })).toThrow("repr of a should be b, but is a");
  });
});
