// Generated code, run by Debian's Elvish and by runecut-elvish. It leaves out what has changed since Elvish 0.19,
// and `defer`, whose success that Elvish takes for an exception in `try` and in loops.
import fc from "fast-check";
import { expect, test } from "vitest";
import { temporaryFolder } from "../elvish/support.js";
import { COMMAND, runAtHome, writeFiles } from "./support/elvish.js";

const SEED = Number(process.env.SEED ?? 18);
const SNIPPETS = 1500;

const oneOf = (words: string) => fc.constantFrom(...words.split(/\s+/));
/** A tag for templates whose holes are arbitraries. */
const code = (texts, ...holes) => fc.tuple(...holes).map((parts) => String.raw({ raw: texts }, ...parts));
const several = (word, maxLength = 3) => fc.array(word, { maxLength }).map((words) => words.join(" "));
const pieces = (words: string, maxLength: number) =>
  several(oneOf(words), maxLength).map((text) => text.replaceAll(" ", ""));

const small = fc.integer({ min: -4, max: 5 });
const number = fc.oneof(
  small,
  fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }),
  code`${small}/${fc.integer({ min: 1, max: 9 })}`,
  fc.double({ noNaN: true }).map((float) => (Number.isFinite(float) ? float.toExponential() : "Inf")),
  fc.integer({ min: -9999, max: 9999 }).map((n) => (n / 8).toFixed(3)),
  oneOf("0 0.0 -0.0 nan -inf 9007199254740991 -9007199254740992 0x1f 010 1_0 1e14 0.00001"),
);
const text = code`"${pieces("a b ab A , - \\x20 é 世 😀 ß Σ \\n \\t \\xff \\xe4 \\xb8\\x96 \\u0085 ' 1", 5)}"`;
const index = fc.oneof(small, code`${small}..${small}`, code`..=${small}`, code`${small}..`, oneOf("x 1.0"));
const pattern = code`'${pieces("a b . * + ? | (a|ab) [^a] \\b ^ $ \\pL (?i) (b)? {2} 世", 4)}'`;

const { value } = fc.letrec((recur) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    code`(num ${number})`,
    oneOf("a b $true $false $nil"),
    code`[${several(recur("value"))}]`,
    code`[&${oneOf("a b")}=${recur("value")}]`,
  ),
}));

const { statement } = fc.letrec((recur) => {
  const block = code`{ ${recur("statement")}; ${recur("statement")} }`;
  const condition = oneOf("$true $false $nil $x ?(nop) (put)");
  return {
    statement: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        "put $x",
        "put a",
        "set x = $x'+'",
        "var x = new",
        "fail $x",
        "break",
        "continue",
        "return",
        "tmp x = t",
      ),
      code`if ${condition} ${block} else ${block}`,
      code`for y [${several(oneOf("p q"))}] ${block} else ${block}`,
      code`try ${block} catch e ${block}`,
      code`try ${block} finally ${block}`,
      code`fn f ${block}; f`,
      code`each {|x| ${recur("statement")} } [1 2]`,
      code`put [(${block})]`,
      code`${oneOf("and or coalesce")} ${several(condition)}`,
    ),
  };
});

const AREAS = {
  numbers: fc.oneof(
    code`${oneOf("+ * - < <= == > >= math:max math:min")} ${number} ${several(number)}`,
    code`/ ${number} ${several(number, 2)}`,
    code`${oneOf("num exact-num inexact-num math:abs math:ceil math:floor math:round math:round-to-even math:trunc")} ${number}`,
    code`num '${pieces("0 1 7 9 _ . e x o b p f / - + inf", 5)}'`,
    code`range ${small} ${small} &step=${oneOf("1 2 -1 1/2 -3/2 0.75 0")}`,
    code`printf '%${pieces("+ - 0 #", 2)}${oneOf("1 7 12")}${fc.constantFrom("", ".0", ".3", ".17")}${oneOf("d x o b e f g G s q")}|' ${number}`,
  ),
  strings: fc.oneof(
    code`str:${oneOf("compare contains contains-any count equal-fold has-prefix has-suffix index index-any last-index trim trim-left trim-right trim-prefix trim-suffix")} ${text} ${text}`,
    code`${oneOf("count all wcswidth str:title str:to-lower str:to-upper str:trim-space str:to-codepoints")} ${text}`,
    code`str:split &max=${small} ${text.filter((separator) => separator !== '""')} ${text}`,
    code`str:replace &max=${small} ${text} ${text} ${text}`,
    code`put ${text}[${index}] ${text}${text}`,
    code`print ${text} | ${oneOf("from-lines slurp read-line")}`,
    code`path:${oneOf("clean base dir ext")} '${pieces("a / / . ..", 6)}'`,
  ),
  patterns: fc.oneof(
    code`re:match ${pattern} ${text}`,
    code`re:find ${fc.constantFrom("", "&longest")} ${pattern} ${text} | each {|m| put $m[start end text] $m[groups][-1][start] }`,
    code`re:replace ${pattern} '<$0$1>' ${text}`,
    code`re:split &max=${small} ${pattern} ${text}`,
  ),
  containers: fc.oneof(
    code`put [${several(value, 4)}][${index}]`,
    code`eq ${value} ${value}`,
    code`compare ${value} ${value}`.filter((snippet) => !/\$nil|&/.test(snippet)),
    code`assoc ${fc.oneof(text, code`[${several(value)}]`)} ${index} ${value}`,
    code`has-key ${value} ${index}`,
    code`order ${fc.constantFrom("", "&reverse")} [${fc.oneof(several(text, 6), several(code`(num ${small})`, 6))}]`,
    code`keys (make-map [${several(code`[${text} v]`, 12)}])`,
    code`${oneOf("kind-of to-string pprint count bool")} ${value}`,
    code`to-json [${value}]`.filter((snippet) => !/nan|inf/i.test(snippet)),
  ),
  control: code`var x = 0; fn main { ${statement}; ${statement} }; main; put $x`,
};

/** Prints one line for each snippet: its output, and then its error's message. */
function scriptFor(snippets: string[]): string {
  const prelude = `use math; use path; use re; use str
    fn run {|code|
      var error = $nil
      var outputs = [(try { eval &ns=(ns [&math:=$math: &path:=$path: &re:=$re: &str:=$str:]) $code } catch e { set error = $e })]
      repr $outputs (if (not-eq $error $nil) { show $error | take 1 })
    }`;
  return [prelude, ...snippets.map((snippet) => `run '${snippet.replaceAll("'", "''")}'`)].join("\n");
}

test.each(Object.entries(AREAS))("%s give what Elvish gives", (_, snippet) => {
  const home = temporaryFolder();
  const snippets = fc.sample(snippet, { seed: SEED, numRuns: SNIPPETS });
  writeFiles(home, { "cases.elv": scriptFor(snippets) });
  const [theirs, ours] = ["elvish", COMMAND].map((program) => runAtHome(home, program, ["cases.elv"]).out.split("\n"));
  expect(theirs).toHaveLength(SNIPPETS + 1);
  const differences = snippets.flatMap((text, i) =>
    ours[i] === theirs[i] ? [] : [`${text}\n${theirs[i]}\n${ours[i]}`],
  );
  expect(differences.slice(0, 10)).toEqual([]);
});
