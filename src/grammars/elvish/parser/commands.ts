// The rules for chunks, pipelines, forms and redirections. Each rule consumes its text and gives a finished node.
import { Char, COMMAND, KEY, NORMAL, REDIR_SIGN } from "./chars.js";
import { NONE } from "./node-stack.js";
import type { Chunk, Compound, Form, Node, Pipeline, Redir, RedirMode } from "./nodes.js";
import { type Draft, PENDING, type Reader } from "./reader.js";
import { parseCompound, parseMapPair } from "./words.js";

export function parseChunk(reader: Reader, parent: Node): Chunk {
  return fillChunk(reader, { type: "Chunk", from: reader.offset, to: 0, parent, children: NONE, pipelines: NONE });
}

export function fillChunk(reader: Reader, chunk: Draft<Chunk>): Chunk {
  const firstChild = reader.children.size;
  const firstItem = reader.items.size;
  skipBetweenPipelines(reader, chunk);
  while (COMMAND.wordStart.has(reader.peek())) {
    reader.items.push(reader.child(parsePipeline(reader, chunk)));
    if (!skipBetweenPipelines(reader, chunk)) break;
  }
  chunk.pipelines = reader.items.takeFrom(firstItem);
  chunk.children = reader.children.takeFrom(firstChild);
  chunk.to = reader.offset;
  return chunk;
}

/** Says whether there was a newline or `;`, without which no further pipeline may follow. */
function skipBetweenPipelines(reader: Reader, chunk: Chunk): boolean {
  for (let isSeparated = false; ; ) {
    const char = reader.peek();
    if (char === Char.LineFeed || char === Char.CarriageReturn || char === Char.Semicolon) {
      isSeparated = reader.acceptSep(chunk, char);
    } else if (char === Char.Space || char === Char.Tab || char === Char.Hash) {
      reader.gap(chunk);
    } else {
      return isSeparated;
    }
  }
}

function parsePipeline(reader: Reader, parent: Chunk): Pipeline {
  const firstChild = reader.children.size;
  const firstItem = reader.items.size;
  const from = reader.offset;
  const pipeline: Draft<Pipeline> = {
    type: "Pipeline",
    from,
    to: 0,
    parent,
    children: NONE,
    forms: NONE,
    background: false,
  };
  if (parseForms(reader, pipeline) && reader.acceptSep(pipeline, Char.Ampersand)) {
    pipeline.background = true;
    reader.gap(pipeline);
  }
  pipeline.forms = reader.items.takeFrom(firstItem);
  pipeline.children = reader.children.takeFromOrShare(firstChild, pipeline.forms);
  pipeline.to = reader.offset;
  return pipeline;
}

/** Says whether a form followed every `|`. */
function parseForms(reader: Reader, pipeline: Pipeline): boolean {
  do {
    reader.items.push(reader.child(parseForm(reader, pipeline)));
    if (!reader.acceptSep(pipeline, Char.Pipe)) return true;
    reader.multilineGap(pipeline);
  } while (COMMAND.wordStart.has(reader.peek()));
  reader.report("missing-form");
  return false;
}

function parseForm(reader: Reader, parent: Pipeline): Form {
  const firstChild = reader.children.size;
  const firstItem = reader.items.size;
  const form: Draft<Form> = {
    type: "Form",
    from: reader.offset,
    to: 0,
    parent,
    children: NONE,
    head: PENDING,
    args: NONE,
    opts: NONE,
    redirs: NONE,
  };
  form.head = reader.child(parseCompound(reader, form, COMMAND));
  do reader.gap(form);
  while (parseFormItem(reader, form));
  form.args = reader.items.takeFrom(firstItem);
  form.children = reader.children.takeFrom(firstChild);
  form.to = reader.offset;
  return form;
}

/** Parses an argument, option or redirection if one comes next. */
function parseFormItem(reader: Reader, form: Draft<Form>): boolean {
  const char = reader.peek();
  if (char === Char.Ampersand) {
    if (!KEY.wordStart.has(reader.peekAt(1))) return false;
    form.opts = reader.items.withItem(form.opts, reader.child(parseMapPair(reader, form)));
    return true;
  }
  const word = NORMAL.wordStart.has(char) ? parseCompound(reader, form, NORMAL) : undefined;
  if (REDIR_SIGN.has(reader.peek()))
    form.redirs = reader.items.withItem(form.redirs, reader.child(parseRedir(reader, form, word)));
  else if (word !== undefined) reader.items.push(reader.child(word));
  else return false;
  return true;
}

/** The left side is already parsed, as an argument of the form. */
function parseRedir(reader: Reader, parent: Form, left: Draft<Compound> | undefined): Redir {
  const firstChild = reader.children.size;
  const redir: Draft<Redir> = {
    type: "Redir",
    from: left?.from ?? reader.offset,
    to: 0,
    parent,
    children: NONE,
    left,
    mode: PENDING,
    rightIsFd: false,
    right: PENDING,
  };
  if (left !== undefined) reader.child(left).parent = redir;

  reader.ignore();
  reader.acceptRun(REDIR_SIGN);
  reader.sep(redir, reader.start);
  redir.mode = modeOf(reader.text);
  if (redir.mode === "BadRedirMode") reader.report("bad-redirection-sign");

  reader.gap(redir);
  redir.rightIsFd = reader.acceptSep(redir, Char.Ampersand);
  redir.right = reader.child(parseCompound(reader, redir, NORMAL));
  if (redir.right.indexings.length === 0) reader.report(redir.rightIsFd ? "missing-fd" : "missing-filename");
  redir.children = reader.children.takeFrom(firstChild);
  redir.to = reader.offset;
  return redir;
}

function modeOf(sign: string): RedirMode {
  if (sign === ">") return "Write";
  if (sign === "<") return "Read";
  if (sign === ">>") return "Append";
  return sign === "<>" ? "ReadWrite" : "BadRedirMode";
}
