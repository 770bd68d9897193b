import { describe } from "vitest";
import { testRows } from "./support.js";

describe("str", () =>
  testRows(
    [
      [
        'str:index a世界 界; str:last-index 世a世 世; str:index-any 世ab ba; str:index 世 "\\xb8"',
        "(num 4) (num 4) (num 3) (num 1)",
      ],
      ["str:split '' a😀; str:split &max=2 '' abc; str:split &max=0 , a; str:split , ''", "a 😀 a bc ''"],
      [
        "str:replace '' - ab; str:replace &max=1 a '$&' aa; str:count aaa aa; str:count 世界 ''",
        "-a-b- '$&a' (num 1) (num 3)",
      ],
      [
        'str:to-upper straße; str:to-lower İΣ; str:title "ǆ a_b c-d"; str:equal-fold ſK sk',
        "STRAßE iσ 'ǅ A_b C-D' $true",
      ],
      ['str:trim-space "\\u0085a\\ufeff"; str:trim 😀a😀 😀; str:trim-prefix 世 "\\xe4"', '"a\\ufeff" a "\\xb8\\x96"'],
      ['str:join "\\xb8" ["\\xe4" "\\x96"]', "世"],
      [
        "str:repeat ab 4611686018427387904",
        "! bad value: n must be small enough not to overflow result, but is 4611686018427387904",
      ],
      ["str:to-upper (num 1)", "! wrong type for arg #0: wrong type: need string, got number"],
    ],
    "use str",
  ));

describe("math", () =>
  testRows(
    [
      [
        "math:round -5/2; math:round 0.49999999999999994; math:floor -1/2; math:trunc -0.5",
        "(num -3) (num 0.0) (num -1) (num -0.0)",
      ],
      ["math:pow 2 -2; math:pow 2 64; math:pow 1 nan", "(num 1/4) (num 18446744073709551616) (num 1.0)"],
      ["math:max 1 0.5; math:min 1/2 1", "(num 1.0) (num 1/2)"],
      ["math:pow 0 -1", "! bad value: divisor must be number other than exact 0, but is exact 0"],
    ],
    "use math",
  ));

describe("re", () =>
  testRows(
    [
      [
        "re:find '(x)|界' 世界世界 | each {|m| put $m[start end] $m[groups][1][start] }",
        "(num 3) (num 6) (num -1) (num 9) (num 12) (num -1)",
      ],
      ["re:replace 'a*' X baaac; re:replace '(?P<n>a)(b)' '${n}$2$$$1x' ab", "XbXcX 'ab$'"],
      ["re:replace . {|c| put $c$c } a😀; re:replace b '' \"\\xffb\"", 'aa😀😀 "\\xff"'],
      ["re:split , a,b,; re:split &max=2 , a,b,c; re:split '' ab", "a b '' a 'b,c' a b"],
      ["re:match '^(a+)+$' (repeat 5000 a | str:join '')!", "$false"],
      ["re:match &posix '\\d' 1", "! error parsing regexp: invalid escape sequence: `\\d`"],
      ['re:awk {|line @fields| put $fields } [" a \\tb "]', "[a b]"],
    ],
    "use re; use str",
  ));

describe("path", () =>
  testRows(
    [
      ["each $path:clean~ ['' /../a//b/ ../a/../..]", ". /a/b ../.."],
      [
        "path:join; path:join '' a ../b; path:base a/b//; path:base /; path:dir a/b/; path:ext a.b/.rc",
        "'' b b / a/b .rc",
      ],
    ],
    "use path",
  ));

describe("flag", () =>
  testRows(
    [
      [
        "flag:parse [--n 2 -l=a,b -v -- -x] [[n (num 0) ''] [l [] ''] [v $false '']]",
        "[&l=[a b] &n=(num 2) &v=$true] [-x]",
      ],
      ["flag:parse [-v=yes] [[v $false '']]", '! invalid boolean value "yes" for -v: parse error'],
      ["flag:parse [-s] [[s '' '']]", "! flag needs an argument: -s"],
      ["flag:parse [---s] []", "! bad flag syntax: ---s"],
      ["flag:call {|a| } [-h] &on-parse-error=$put~", "<unknown flag: help requested>"],
      [
        "var found rest = (flag:parse-getopt [-vp1 x --port 2] [[&short=v] [&short=p &long=port &arg-required]]); for f $found { put $f[arg] }; put $rest",
        "'' 1 2 [x]",
      ],
      ["flag:parse-getopt [--port] [[&long=port &arg-required]]", "! missing argument for --port"],
    ],
    "use flag",
  ));

describe("runecut", () =>
  testRows(
    [
      ['print "id,note\\n1,\\"a, b\\"\\n" | runecut:read &types=infer', "[&id=(num 1) &note='a, b']"],
      ["print \"skip\\na;b\\n1;2\\n\" | runecut:read-rows &delimiter=';' &skip-lines=1", "[a b] [1 2]"],
      ['print "n,s\\n1,ab\\n5,ac\\n9,b\\n" | runecut:read &where=[&n=[&gt=1] &s=[&starts-with=a]]', "[&n=5 &s=ac]"],
      [
        "echo '::1 - - [01/Jan/2025:00:00:00 +0000] \"GET / HTTP/1.1\" 404 7' | runecut:read &dialect=clf &select=[status]",
        "[&status=404]",
      ],
      ["while $true { echo a,b } | runecut:read-rows &max-rows=1", "[a b]"],
      ['print "a,b\\n1,\\"2" | runecut:read &dialect=csv &on-error={|e| put $e[code line] }', "unclosed-quote (num 2)"],
      ["put [&b=(num 1.5) &a='x,y'] [&a=$nil] | runecut:write", 'a,b\n"x,y",1.5\n,\n'],
      ["runecut:write &header=[b a] &dialect=tsv [[&a=1 &b=2]]; runecut:write &header=[only] []", "b\ta\n2\t1\nonly\n"],
      ["range 5000 | each {|n| put [&n=$n] } | runecut:write | runecut:read | count", "(num 5000)"],
      ["runecut:write &on-warning={|w| put $w[code] } [[=1]]", "escaped-formulas '=1\n"],
      ["runecut:write [a]", "! bad value: input to runecut:write must be map or list, but is string"],
      ["runecut:read &max-rows=-1", "! max-rows must be a whole number from 0, not -1"],
      ["runecut:read &process=$put~", "! &process cannot be a function; use each on the results"],
      ["runecut:split &dialect=shell (runecut:join &dialect=shell [a 'b c'])", "a 'b c'"],
    ],
    "use runecut",
  ));
