import { expect, test } from "vitest";
import {
  copyTree,
  errorContext,
  isEmptyTree,
  parseTemplate,
  printTemplate,
  tokenizeTemplate,
  walk,
} from "../../../src/grammars/gotemplate/index.js";

const top = (text, options = {}) => parseTemplate(text, options).get("t");

function objectsIn(data): object[] {
  return typeof data === "object" ? [data, ...Object.values(data).flatMap(objectsIn)] : [];
}

test("walk gives each node with its parent, in source order", () => {
  const seen = [];
  walk(top('{{with $x := (1).A}}a{{else}}{{template "b" .}}{{end}}'), (node, parent) => {
    seen.push(`${parent?.type ?? ""}>${node.type}`);
  });
  expect(seen.join(" ")).toBe(
    ">List List>With With>Pipe Pipe>Variable Pipe>Command Command>Chain Chain>Pipe Pipe>Command Command>Number " +
      "With>List List>Text With>List List>Template Template>Pipe Pipe>Command Command>Dot",
  );
});

test("walk skips the children of a node that gives false", () => {
  const seen = [];
  walk(top("{{.A}}b"), (node) => seen.push(node.type) && node.type !== "Action");
  expect(seen).toEqual(["List", "Action", "Text"]);
});

test("a copy is equal and shares nothing", () => {
  const tree = top("<range $i, $v := .A.B><1+2i><else>x<end>", { left: "<", right: ">" });
  const copy = copyTree(tree);
  expect(copy).toStrictEqual(tree);
  expect(copy.source).toBe(tree.source);
  expect(objectsIn(copy).filter((object) => objectsIn(tree).includes(object))).toEqual([]);
  expect(copyTree(tree.root.nodes[0])).toStrictEqual(tree.root.nodes[0]);
});

test("a tree is JSON data, without its source", () => {
  const tree = top("{{- 18446744073709551615 }}");
  const json = JSON.stringify(tree);
  expect(JSON.parse(json)).toEqual(tree);
  expect(json).not.toContain("{{-");
  expect(printTemplate(JSON.parse(json))).toBe("{{18446744073709551615}}");
});

test("a node prints with the delimiters it is given", () => {
  const tree = top("[[if .]][[end]]", { left: "[[", right: "]]" });
  expect(printTemplate(tree.root.nodes[0], tree)).toBe("[[if .]][[end]]");
  expect(printTemplate(tree.root.nodes[0])).toBe("{{if .}}{{end}}");
  expect([tree].map(printTemplate)).toEqual(["[[if .]][[end]]"]);
});

test("a map of trees is not taken for a tree", () => {
  expect(() => printTemplate(parseTemplate("a"))).toThrow(/get a tree from it/);
});

test.each([
  ["", true],
  [" \n\u0085\u00a0{{/* c */}}", true],
  ['{{define "a"}}x{{end}}', true],
  ["\ufeff", false],
  ['{{""}}', false],
])("%j is empty: %s", (text, isEmpty) => {
  expect(isEmptyTree(top(text, { parseComments: true }))).toBe(isEmpty);
});

test("a node's context has Go's location and an editor's", () => {
  const tree = parseTemplate('\n<define "row">é <.A  1><end>', { name: "page", left: "<", right: ">" }).get("row");
  expect(errorContext(tree, tree.root.nodes[1])).toEqual({
    location: "page:2:18",
    context: "<.A 1>",
    index: 18,
    line: 2,
    column: 18,
    excerpt: `<define "row">é <.A  1><end>\n${" ".repeat(17)}^`,
  });
});

function tokens(text, options = {}) {
  return tokenizeTemplate(text, options).map((token) => {
    expect(text.slice(token.start, token.end)).toBe(token.text);
    return `${token.kind}:${token.text}`;
  });
}

test("tokens cover every kind", () => {
  expect(tokens("a{{if $x:=(f .A.).B|1,2+3i'c'\"s\"`r`=nil,true}}").join("¦")).toBe(
    "text:a¦leftDelim:{{¦keyword:if¦space: ¦variable:$x¦declare::=¦leftParen:(¦identifier:f¦space: ¦field:.A¦dot:.¦" +
      "rightParen:)¦field:.B¦pipe:|¦number:1¦char:,¦complex:2+3i¦charConstant:'c'¦string:\"s\"¦rawString:`r`¦assign:=¦" +
      "nil:nil¦char:,¦bool:true¦rightDelim:}}",
  );
});

test("tokens leave out what is trimmed, and comments unless asked", () => {
  const text = "a {{- 1  -}} b {{- /* c */ -}} d";
  const start = ["text:a", "leftDelim:{{", "number:1", "space: ", "rightDelim:}}", "text:b"];
  expect(tokens(text)).toEqual([...start, "text:d"]);
  expect(tokens(text, { parseComments: true })).toEqual([...start, "comment:/* c */", "text:d"]);
});

test("the last token of broken input holds the rest", () => {
  expect(tokenizeTemplate('\n{{ "a\n}} b').at(-1)).toEqual({
    kind: "error",
    text: '"a\n}} b',
    start: 4,
    end: 11,
    line: 2,
    column: 4,
  });
});
