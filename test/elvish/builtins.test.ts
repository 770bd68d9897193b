import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createEnvironment, createInterpreter, toJs } from "../../src/elvish/index.js";
import { outcomeOf, testRows } from "./support.js";

describe("printf", () =>
  testRows([
    [
      "printf '%5s|%-5s|%.1s|%05d|%+d|%#x|%O|%c|%U' é b 世界 -42 1 255 8 0x4e16 65",
      "    é|b    |世|-0042|+1|0xff|0o10|世|U+0041",
    ],
    ["printf '%.0f %.0f %.2f %.1e %f' 0.5 1.5 2.675 99999 1e21", "0 2 2.67 1.0e+05 1000000000000000000000.000000"],
    [
      "printf '%g %g %.3g %G %08.2f %f' 100000 1e8 1234.5 1e-10 -3.14159 inf",
      "100000 1e+08 1.23e+03 1E-10 -0003.14 +Inf",
    ],
    ["printf '%[2]s %[1]q %%' 'a b' c", "c 'a b' %"],
    ["printf '%s %s %' a", "a %!s(MISSING) %!(NOVERB)"],
    ["printf %s a b", "a%!(EXTRA eval.formatter=b)"],
  ]));

describe("JSON", () => {
  testRows([
    [
      'put [&k=[(num 1) (num 1.0) (num 1/2) $nil]] "<\\xff\\u2028\\\\ud800" | to-json',
      '{"k":[1,1,"1/2",null]}\n"\\u003c\\ufffd\\u2028\\\\ud800"\n',
    ],
    ["put (num nan) | to-json", "! json: unsupported value: NaN"],
    ["put [&[]=a] | to-json", "! json: unsupported key type: list"],
    ["print '9007199254740993 1e2\"a\"{}[]' | from-json", "(num 9007199254740993) (num 100.0) a [&] []"],
    ["print '1 [2' | from-json", "(num 1) ! unexpected EOF"],
    ["print '[1,]' | from-json", "! invalid character ']' looking for beginning of value"],
    ["print '{\"a\":}' | from-json", "! invalid character '}' looking for beginning of value"],
    ["print '{\"a\" 1}' | from-json", "! invalid character '1' after object key"],
    ["print nul1 | from-json", "! invalid character '1' in literal null (expecting 'l')"],
  ]);

  test("from-json reads what JSON.parse reads, a byte at a time", async () => {
    const interpreter = createInterpreter();
    const holds = async (data) => {
      const text = JSON.stringify(data, null, 1);
      async function* bytes() {
        for (const byte of Buffer.from(text)) yield Uint8Array.of(byte);
      }
      const { values } = await interpreter
        .eval("from-json | to-json", { input: bytes() })
        .then(({ output }) => interpreter.eval("from-json", { input: output }));
      expect(
        JSON.parse(JSON.stringify(toJs(values[0]), (_, value) => (typeof value === "bigint" ? Number(value) : value))),
      ).toEqual(JSON.parse(text));
    };
    await fc.assert(fc.asyncProperty(fc.jsonValue({ stringUnit: "grapheme", maxDepth: 2 }), holds), {
      seed: 18,
      numRuns: 60,
    });
  });
});

describe("streams", () =>
  testRows([
    ["print 世界 | { read-bytes 4; read-bytes 9; read-bytes 1 }", '"世\\xe7" "\\x95\\x8c" \'\''],
    ["compact [a a b a]; count abc; put a b | count", "a b a (num 3) (num 2)"],
    ["order &reverse &key={|s| count $s } [b aa a cc]", "aa cc b a"],
    ["order &reverse &less-than={|x y| < (count $x) (count $y) } [b aa a cc]", "aa cc b a"],
    [
      "order [a (num 1)]",
      '! bad value: inputs to "compare" or "order" must be comparable values, but is uncomparable values',
    ],
    ["range 1/2 2; range 1 0 &step=-0.5", "(num 1/2) (num 3/2) (num 1.0) (num 0.5)"],
    ["range 9007199254740991.0 1e16 | count", "(num 2)"],
    [
      "call {|a &k=1| put $a $k } [x] [&k=y]; call $nop~ [] [&[]=a]",
      "x y ! bad value: option key must be string, but is list",
    ],
    ["-randseed 1; var a = [(rand) (randint 1000)]; -randseed 1; eq $a [(rand) (randint 1000)]", "$true"],
    ["range 300 | each {|_| randint -1 2 } | order | compact", "(num -1) (num 0) (num 1)"],
  ]));

describe("time", () =>
  testRows([
    ["time &on-end={|t| >= $t 0.02 } { sleep 0m0.01s10ms }", "$true"],
    ["time &on-end={|_| put reported } { fail x }", "reported ! x"],
    ["benchmark &min-runs=3 &min-time=0s &on-end={|m| put $m[runs]; keys $m | count } { }", "(num 3) (num 5)"],
    ["use re; re:match '^[\\d.]+(ns|µs|ms|s)$' (time { })", "$true"],
    ["sleep 1d", "! invalid sleep duration"],
    ["sleep -1s", "! sleep duration must be >= zero"],
  ]));

describe("styled text", () => {
  testRows([
    [
      "print (styled a bold 'bg-color7 #ff0080')b(styled c bright-red)",
      "\x1b[;1;38;2;255;0;128;48;5;7ma\x1b[mb\x1b[91mc\x1b[m",
    ],
    ["put (styled a red)(styled b red)c", "[^styled (styled-segment ab &fg-color=red) c]"],
    ["eq (styled a bold toggle-bold red fg-default) (styled a)", "$true"],
    ["styled a no-red", "! no-red is not a valid style transformer"],
    [
      'render-styledown "a世\\n*rr\\n\\nr red\\nno-eol"',
      "[^styled (styled-segment a &bold) (styled-segment 世 &fg-color=red)]",
    ],
    ['render-styledown "ab\\n*"', "! line 1: text line must be matched by a style line"],
    [
      'wcswidth "a\\u0301世😀\\t"; -override-wcwidth a 5; wcswidth a; -override-wcwidth a -1; wcswidth a',
      "(num 5) (num 5) (num 1)",
    ],
  ]);

  test("NO_COLOR drops the colours and keeps the attributes", async () => {
    const interpreter = createInterpreter({ host: { env: createEnvironment({ NO_COLOR: "1" }) } });
    expect(await outcomeOf("print (styled a red bold)", interpreter)).toBe("\x1b[;1ma\x1b[m");
  });
});

describe("what JavaScript cannot do is refused", () =>
  testRows([
    ["fg 1", "! fg is not supported: JavaScript cannot hand the terminal to a stopped process"],
    [
      "use unix; set unix:rlimits = [&]",
      "! setting $unix:rlimits is not supported: JavaScript has no setrlimit; use ulimit or prlimit",
    ],
  ]));
