import { describe, expect, test } from "vitest";
import { createInterpreter } from "../../src/elvish/index.js";
import { outcomeOf, testRows } from "./support.js";

describe("scopes", () =>
  testRows([
    ["var x = 1; var f = { put $x }; var x = 2; $f; put $x", "1 2"],
    ["var x = 1; { var x = $x$x; put $x }; put $x", "11 1"],
    ["var x = 1; var f = { put $x }; del x; $f", "1"],
    ["var fs = [(for i [a b] { var own = $i; put { put $own $i } })]; for f $fs { $f }", "a b b b"],
    ["nop (var x = captured); put $x", "captured"],
    ["var x y = a b; { nop $x; eval 'put $x'; eval 'put $y' }", "a ! Compilation error: variable $y not found"],
    ["var f~ = a", "! wrong type: need !!eval.Callable, got string"],
    ["var m: = (ns [&n:=(ns [&x=1])]); set m:n:x = 2; put $m:n:x; set m:y = 1", "2 ! no variable $m:y"],
    ["fn put {|x| echo mine }; put a; use builtin; builtin:put b", "b mine\n"],
    ["set _ = gone; put $_", "$nil"],
    ["resolve if; resolve put; fn f { }; resolve f; resolve cat", "special '$put~' '$f~' '(external cat)'"],
  ]));

describe("expressions", () =>
  testRows([
    ["put {a b}{1 2} x(nop) {,y}", "a1 a2 b1 b2 '' y"],
    ["put [[a b] [c d]][0 1][1]", "b d"],
    ["put [&{a b}={1 2} &c &d=]", "[&a=1 &b=2 &c=$true &d='']"],
    ["put [&{a b}=1]", "! 2 keys but 1 values"],
    ['put [(print "a\\r\\n\\nb")]', "[a '' b]"],
    ["put ?(put passes) ?(break)[reason][name]", "passes $ok break"],
    ["{|a @r z &o=1| put $a $r $z $o } 1 2 3 4 &o=5", "1 [2 3] 4 5"],
    ["set E:HOME = /home/me//; put ~ ~/a '~'", "/home/me /home/me/a '~'"],
  ]));

describe("special forms", () =>
  testRows([
    ["var m = [&]; set m[a] m[b] = x y; put $m", "[&b=y]"],
    ["var a b = 1 2; set a b = $b $a; put $a $b", "2 1"],
    ["var m = [&a=[&b=1 &c=2]]; del m[a][b]; put $m", "[&a=[&c=2]]"],
    ["var x = 1; fn f { tmp x = 2; defer { put $x }; tmp x = 3; put $x }; f; put $x", "3 2 1"],
    ["var x y = 1 2; try { with [x = a] [y = (fail no)] { } } catch { put $x $y }", "1 2"],
    ["with E:X = a { put $E:X }; has-env X", "a $false"],
    ["{ defer { fail later }; fail first }", "! first"],
    ["{ defer { fail older }; defer { fail newer } }", "! newer"],
    ["defer { }", "! defer must be called from within a closure"],
    ["fn f { { return }; put no }; f; { return }", "! return"],
    ["fn stop { break }; for x [a b] { put $x; stop }", "a"],
    [
      "if (nop) { put none-is-true }; if (put $true $nil) { } elif '' { put empty-is-true }",
      "none-is-true empty-is-true",
    ],
    ["and; or; and a $nil (fail x); or $false (put $nil b c); coalesce $nil $false", "$true $false $nil b $false"],
    ["try { put a } catch { put b } else { put c } finally { put d }", "a c d"],
    ["try { fail a } finally { fail b }", "! b"],
    ["try { } catch { put no } else { fail unprotected }", "! unprotected"],
    ["for x [a b] { try { continue } catch e { put $e[reason][name] } }", "continue continue"],
  ]));

describe("compilation errors", () =>
  testRows([
    ["put ran; put $missing", "! variable $missing not found"],
    ["var @a @b = 1", "! at most one rest variable is allowed"],
    ["var a/b", "! lvalue must be valid literal variable names"],
    ["for @x [] { }", "! rest variable not allowed"],
    ["if a b", "! if body must be lambda, found primary expression of type Bareword"],
    ["fn a$nil { }", "! name must be string literal, found compound expression"],
    ["while", "! need condition"],
    ["try { } else { } finally { }", "! try with an else block requires a catch block"],
    ["var x; with [x = 1] x { }", "! argument must be a list"],
    ["var x; { del x }", "! only variables in the local scope or E: can be deleted"],
    ["{|@a @b| }", "! only one argument may have @ prefix"],
    ["pragma unknown-command = disallow; { ls }", "! unknown command disallowed by current pragma"],
    ["put $:x", "! variable $:x not found"],
    ["put (", "! should be ')'"],
  ]));

test("variables of code that threw exist, and those of code that did not compile do not", async () => {
  const interpreter = createInterpreter();
  await outcomeOf("fail early; var declared = 1", interpreter);
  await outcomeOf("var never = $missing", interpreter);
  expect(await outcomeOf("put $declared", interpreter)).toBe("$nil");
  expect(await outcomeOf("put $never", interpreter)).toBe("! variable $never not found");
});

describe("depth", () =>
  testRows([
    ["fn f {|n| if (== $n 0) { num 0 } else { + 1 (f (- $n 1)) } }; f 20000", "(num 20000)"],
    ["fn f { f }; try { f } catch e { put $e[reason] }", "<unknown calls are nested more than 100000 deep>"],
    ["var l = []; range 100000 | each {|_| set l = [$l] }; bool ?(repr $l)", "$false"],
  ]));
