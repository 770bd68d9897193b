export { ParseError } from "../../errors/parse-error.js";
export type { Visitor } from "../walk.js";
export { ElvishError, type ElvishErrorCode } from "./parser/errors.js";
export { type NodeJson, toJson } from "./parser/json.js";
export type {
  ArrayNode,
  BracedPrimary,
  CapturePrimary,
  Chunk,
  CollectionPrimary,
  Compound,
  Form,
  Indexing,
  LambdaPrimary,
  MapPair,
  Node,
  Pipeline,
  Primary,
  Redir,
  RedirMode,
  Sep,
  TextPrimary,
  Tree,
} from "./parser/nodes.js";
export { type ParseResult, parseElvish } from "./parser/parse.js";
export { printParseTree, printSyntaxTree } from "./print.js";
export { type Quoted, type QuoteKind, quote, quoteAs, quoteCommandName, quoteVariableName } from "./quote.js";
export { sourceText, walk } from "./walk.js";
