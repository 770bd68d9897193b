import { describe, expect, test } from "vitest";
import { createInterpreter } from "../../src/elvish/index.js";
import { testRows } from "./support.js";

describe("forms run side by side", () =>
  testRows([
    ["while $true { put y } | nop; while $true { echo y } | read-line", "y"],
    ["put a | var x = (one); put $x", "a"],
    ["{ range 32; echo bytes } | { slurp; count }", '"bytes\\n" (num 32)'],
    ["var e; { set e = ?(repeat 100 x) } | nop; put $e[reason]", "<unknown reader gone>"],
    ["range 1000 | { each {|n| if (== $n 3) { break } }; count }", "(num 0)"],
    ["{ put a; fail late } | count", "(num 1) ! late"],
    ["{ range 1000; range 20000 | to-lines } | count", "(num 21000)"],
    ["use str; count (print (str:repeat x 200000) | slurp)", "(num 200000)"],
    ["var done = $false; run-parallel { while (not $done) { } } { set done = $true }; put ended", "ended"],
    ["{ put a; echo b } | only-values; { put c; echo d } | only-bytes", "a d\n"],
  ]));

test.each([
  ["values", "put x", 33],
  ["bytes", "print (repeat 1024 x | str:join '')", 65],
])("a writer of %s waits when the band is full", async (_, write, most) => {
  const code = `use str; var n = 0; while $true { set n = (+ $n 1); ${write} } | { sleep 0.2; put $n }`;
  const [written] = (await createInterpreter().eval(code)).values;
  expect(written).toBeLessThanOrEqual(most);
  expect(written).toBeGreaterThan(0);
});

describe("peach", () =>
  testRows([
    ["use file; var p = (file:pipe); peach {|f| $f } [{ read-line < $p } { echo met > $p }]", "met"],
    [
      "var now most = 0 0; range 9 | peach &num-workers=3 {|_| set now = (+ $now 1); if (> $now $most) { set most = $now }; sleep 0.05; set now = (- $now 1) }; put $most",
      "(num 3)",
    ],
    ["peach &num-workers=1 {|x| put $x; break } [a b]", "a"],
    ["peach {|x| sleep 0; fail same } [a b]", "! multiple errors: same; same"],
    [
      "peach &num-workers=0 $nop~ []",
      "! bad value: peach &num-workers must be exact positive integer or +inf, but is 0",
    ],
  ]));

describe("redirections", () =>
  testRows([
    ["{ put a >&2 } 2>&1 | all", "a"],
    ["{ echo a >&5 } 5>&stdout", "a\n"],
    ["slurp <&-", "! invalid argument"],
    ["echo >&x", "! bad value: redirection source must be fd name or number or '-', but is x"],
    ["echo 99999999999>&1", "! invalid fd: 99999999999"],
    ["use file; echo >> (file:pipe)", "! can only use < or > with maps"],
    ["slurp < [&]", "! bad value: map for input redirection must be map with file in the 'r' field, but is [&]"],
    ["use file; var p = (file:pipe); file:close $p[r]; echo > $p", "! write |1: broken pipe"],
  ]));

test("a background job is counted, and announced when it ends", async () => {
  const notices = [];
  const interpreter = createInterpreter({ hooks: { jobNotice: (notice) => notices.push(notice) } });
  const started = await interpreter.eval("use file; var p = (file:pipe); fail (read-line < $p) &\nput $num-bg-jobs");
  await interpreter.eval("echo late > $p");
  await expect.poll(() => notices).toEqual(["job fail (read-line < $p) & finished, errors = late"]);
  expect([started.values, (await interpreter.eval("put $num-bg-jobs")).values]).toEqual([["1"], ["0"]]);
});
