import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import * as lsp from "vscode-languageserver-protocol/node";
import { temporaryFolder } from "../elvish/support.js";
import { COMMAND, writeFiles } from "./support/elvish.js";

const uri = "file:///script.elv";
const at = (line: number, character: number) => ({ line, character });

async function startServer(files = {}) {
  const folder = temporaryFolder();
  writeFiles(folder, files);
  const server = spawn(COMMAND, ["-lsp"], { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void server.kill());
  const client = lsp.createProtocolConnection(server.stdout, server.stdin);
  client.listen();
  const { capabilities } = await client.sendRequest(lsp.InitializeRequest.type, {
    processId: process.pid,
    rootUri: null,
    capabilities: {},
  });
  await client.sendNotification(lsp.InitializedNotification.type, {});
  let version = 0;
  /** Opens or changes the document, and gives its diagnostics. */
  async function edit(text: string) {
    const published = new Promise((resolve) => client.onNotification(lsp.PublishDiagnosticsNotification.type, resolve));
    const textDocument = { uri, version: ++version, languageId: "elvish", text };
    if (version === 1) await client.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    else
      await client.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
        textDocument,
        contentChanges: [{ text }],
      });
    return (await published).diagnostics;
  }
  const ask = (request, position) => client.sendRequest(request.type, { textDocument: { uri }, position });
  return { server, client, capabilities, edit, ask };
}

test("publishes parse and compilation errors, in UTF-16 units", async () => {
  const { capabilities, edit } = await startServer();
  expect(capabilities).toMatchObject({
    textDocumentSync: { openClose: true, change: 1 },
    hoverProvider: true,
    completionProvider: {},
  });
  expect(await edit("echo (")).toEqual([
    { range: { start: at(0, 6), end: at(0, 6) }, severity: 1, source: "parse", message: "should be ')'" },
  ]);
  expect(await edit("nop\r\necho 😀 $x")).toMatchObject([
    { range: { start: at(1, 8), end: at(1, 10) }, message: "variable $x not found" },
  ]);
  expect(await edit("var x; echo $x")).toEqual([]);
});

test("completes commands, variables and files", async () => {
  const { edit, ask } = await startServer({ "my notes.txt": "" });
  await edit("use str; var mine\nstr:has-prxx $min < my");
  const range = (from, to) => ({ start: at(1, from), end: at(1, to) });
  expect(await ask(lsp.CompletionRequest, at(1, 10))).toMatchObject([
    { label: "str:has-prefix", kind: 3, textEdit: { range: range(0, 12) } },
  ]);
  expect(await ask(lsp.CompletionRequest, at(1, 17))).toMatchObject([
    { label: "mine", kind: 6, textEdit: { range: range(14, 17) } },
  ]);
  expect(await ask(lsp.CompletionRequest, at(1, 22))).toMatchObject([
    { label: "my notes.txt", textEdit: { newText: "'my notes.txt'" } },
  ]);
});

test("describes what is under the cursor", async () => {
  const { edit, ask } = await startServer();
  await edit("put $paths plain");
  expect((await ask(lsp.HoverRequest, at(0, 1))).contents).toEqual({
    kind: "markdown",
    value: "`put`: Outputs its arguments as values.",
  });
  expect((await ask(lsp.HoverRequest, at(0, 6))).contents.value).toContain("$E:PATH");
  expect(await ask(lsp.HoverRequest, at(0, 13))).toBeNull();
});

test("refuses bad requests, and ends with its input", async () => {
  const { server, client, ask } = await startServer();
  await expect(ask(lsp.HoverRequest, at(0, 0))).rejects.toMatchObject({
    code: -32602,
    message: `unknown document: ${uri}`,
  });
  await expect(ask(lsp.CompletionRequest, "nowhere")).rejects.toMatchObject({ code: -32602 });
  await expect(ask(lsp.DefinitionRequest, at(0, 0))).rejects.toMatchObject({ code: -32601 });
  await client.sendRequest(lsp.ShutdownRequest.type);
  server.stdin.end();
  expect(await once(server, "exit")).toEqual([0, null]);
});
