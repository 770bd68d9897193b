import { expect, test } from "vitest";
import { parseElvish, printParseTree, printSyntaxTree } from "../../../src/grammars/elvish/index.js";

const treeOf = (source) => parseElvish(source).tree;

test("prints the syntax tree in source order, with roles, kinds, values and flags", () => {
  expect(printSyntaxTree(treeOf('a 2>&1 &k $x["\\xff"] [] &'))).toBe(`Chunk/Pipeline background
  forms: Form
    head: Compound/Indexing/Primary Bareword "a"
    redirs: Redir Write rightIsFd
      left: Compound/Indexing/Primary Bareword "2"
      right: Compound/Indexing/Primary Bareword "1"
    opts: MapPair/Compound/Indexing/Primary Bareword "k"
    args: Compound/Indexing
      head: Primary Variable "x"
      indices: Array/Compound/Indexing/Primary DoubleQuoted bytes ff
    args: Compound/Indexing/Primary List
`);
});

test("prints the parse tree with its Sep leaves", () => {
  expect(printParseTree(treeOf("a (b)\nc"))).toBe(`Chunk 0-7 "a (b)\\nc"
  Pipeline/Form 0-5 "a (b)"
    Compound/Indexing/Primary 0-1 "a"
    Sep 1-2 " "
    Compound/Indexing/Primary 2-5 "(b)"
      Sep 2-3 "("
      Chunk/Pipeline/Form/Compound/Indexing/Primary 3-4 "b"
      Sep 4-5 ")"
  Sep 5-6 "\\n"
  Pipeline/Form/Compound/Indexing/Primary 6-7 "c"
`);
});

test("prints part of a tree", () => {
  const [word] = treeOf("a b").pipelines[0].forms[0].args;
  expect(printParseTree(word)).toBe('Compound/Indexing/Primary 2-3 "b"\n');
  expect(printSyntaxTree(word)).toBe('Compound/Indexing/Primary Bareword "b"\n');
});

test("shortens long text between characters", () => {
  expect(printParseTree(treeOf(`#${"😀".repeat(30)}`))).toBe(`Chunk/Sep 0-61 "#${"😀".repeat(19)}"…\n`);
});

test.each([printParseTree, printSyntaxTree])("%o spells out what a terminal would obey", (print) => {
  expect(print(treeOf("'\x1b[2J\u202e'"))).toContain(String.raw`\e[2J\u202e`);
});
