// `-lsp`: diagnostics, completion and hover, on standard input and output.
import { PassThrough } from "node:stream";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createInterpreter, type Interpreter } from "../../embed/interpreter.js";
import { nodeHost } from "../../host/node/index.js";
import { complete } from "../editing/completion.js";
import { describeAt } from "./hover.js";

const ITEM_KINDS = {
  command: lsp.CompletionItemKind.Function,
  variable: lsp.CompletionItemKind.Variable,
  path: lsp.CompletionItemKind.File,
};
const REST_OF_WORD = /^[^\s;|&()[\]{}<>'"$#]*/;

const rangeIn = (document: TextDocument, from: number, to: number): lsp.Range => ({
  start: document.positionAt(from),
  end: document.positionAt(to),
});

function diagnosticsOf(interpreter: Interpreter, document: TextDocument): lsp.Diagnostic[] {
  const { errors } = interpreter.check(document.getText());
  // Code that does not parse has compilation errors that are only echoes. An rc file for Elvish may use `edit:`.
  const shown = errors.filter(({ kind, message }) => kind === errors[0].kind && !message.includes("$edit:"));
  return shown.map(({ kind, message, from, to }) => ({
    range: rangeIn(document, from, to),
    severity: lsp.DiagnosticSeverity.Error,
    source: kind === "parse" ? "parse" : "compile",
    message,
  }));
}

async function completionsAt(
  interpreter: Interpreter,
  document: TextDocument,
  offset: number,
): Promise<lsp.CompletionItem[]> {
  const code = document.getText();
  const completion = await complete(interpreter, code.slice(0, offset));
  if (!completion) return [];
  const range = rangeIn(document, completion.from, offset + (REST_OF_WORD.exec(code.slice(offset))?.[0].length ?? 0));
  const kind = ITEM_KINDS[completion.kind];
  return completion.candidates.map(({ label, text }) => ({
    label,
    kind,
    filterText: text,
    textEdit: { range, newText: text },
  }));
}

class Documents {
  private readonly open = new Map<string, TextDocument>();

  set(uri: string, version: number, text: string): TextDocument {
    const document = TextDocument.create(uri, "elvish", version, text);
    this.open.set(uri, document);
    return document;
  }

  close(uri: string): void {
    this.open.delete(uri);
  }

  locate(params: Partial<lsp.TextDocumentPositionParams> | undefined): [TextDocument, offset: number] {
    const refusal = (message: string): Error => new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, message);
    if (!lsp.TextDocumentIdentifier.is(params?.textDocument) || !lsp.Position.is(params.position)) {
      throw refusal("invalid params");
    }
    const document = this.open.get(params.textDocument.uri);
    if (!document) throw refusal(`unknown document: ${params.textDocument.uri}`);
    return [document, document.offsetAt(params.position)];
  }
}

/** The library stops sending at the end of its input, with messages still unanswered. So it never sees that end. */
function connect(): lsp.ProtocolConnection {
  const reader = new lsp.StreamMessageReader(process.stdin.pipe(new PassThrough(), { end: false }));
  // This timer would keep the process alive after half a message.
  reader.partialMessageTimeout = 0;
  return lsp.createProtocolConnection(reader, new lsp.StreamMessageWriter(process.stdout));
}

/** Serves until the client says `exit`, or until its input has ended and all of that is answered. */
export function serve(): Promise<number> {
  const connection = connect();
  const interpreter = createInterpreter({ host: nodeHost });
  const documents = new Documents();
  function update({ uri, version }: lsp.VersionedTextDocumentIdentifier, text: string): Promise<void> {
    const diagnostics = diagnosticsOf(interpreter, documents.set(uri, version, text));
    return connection.sendNotification(lsp.PublishDiagnosticsNotification.type, { uri, diagnostics });
  }

  connection.onRequest(
    lsp.InitializeRequest.type,
    (): lsp.InitializeResult => ({
      capabilities: {
        textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Full },
        completionProvider: { triggerCharacters: ["$", ":", "/"] },
        hoverProvider: true,
      },
      serverInfo: { name: "runecut-elvish" },
    }),
  );
  connection.onRequest(lsp.ShutdownRequest.type, () => undefined);
  connection.onNotification(lsp.DidOpenTextDocumentNotification.type, ({ textDocument }) =>
    update(textDocument, textDocument.text),
  );
  connection.onNotification(lsp.DidChangeTextDocumentNotification.type, ({ textDocument, contentChanges }) =>
    update(textDocument, contentChanges[contentChanges.length - 1].text),
  );
  connection.onNotification(lsp.DidCloseTextDocumentNotification.type, ({ textDocument }) =>
    documents.close(textDocument.uri),
  );
  connection.onRequest(lsp.CompletionRequest.type, (params) => completionsAt(interpreter, ...documents.locate(params)));
  connection.onRequest(lsp.HoverRequest.type, (params) => {
    const [document, offset] = documents.locate(params);
    const value = describeAt(document.getText(), offset);
    return value === undefined ? null : { contents: { kind: lsp.MarkupKind.Markdown, value } };
  });
  connection.listen();
  return new Promise((resolve) => {
    connection.onNotification(lsp.ExitNotification.type, () => resolve(0));
    process.once("beforeExit", () => resolve(0));
  });
}
