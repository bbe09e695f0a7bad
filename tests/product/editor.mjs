// An editor for the tests. It talks to the language server through the client library that VS Code uses.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { qplc, scratch } from "./support.mjs";

export const lsp = createRequire(import.meta.url)("vscode-languageserver-protocol/node");

const wishes = {
  textDocument: {
    synchronization: { didSave: true },
    hover: { contentFormat: ["markdown"] },
    completion: {},
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    definition: {},
    references: {},
    documentHighlight: {},
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    codeLens: {},
    formatting: {},
  },
};

export function positionAt(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

const offsetAt = (text, { line, character }) => text.split("\n", line).reduce((sum, each) => sum + each.length + 1, character);

export function applyEdits(text, edits) {
  const changes = edits.map(({ range, newText }) => [offsetAt(text, range.start), offsetAt(text, range.end), newText]);
  for (const [start, end, newText] of changes.sort((a, b) => b[0] - a[0])) text = text.slice(0, start) + newText + text.slice(end);
  return text;
}

export class Editor {
  folder = scratch();
  #versions = new Map();
  #waiting = new Map();

  async start() {
    this.server = spawn(qplc, ["lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
    const [reader, writer] = [new lsp.StreamMessageReader(this.server.stdout), new lsp.StreamMessageWriter(this.server.stdin)];
    this.client = lsp.createProtocolConnection(reader, writer);
    this.client.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, diagnostics }) => {
      this.#waiting.get(decodeURIComponent(uri))?.(diagnostics);
    });
    this.client.listen();
    const rootUri = pathToFileURL(this.folder).href;
    const answer = await this.client.sendRequest(lsp.InitializeRequest.type, { processId: null, rootUri, capabilities: wishes });
    this.capabilities = answer.capabilities;
    await this.client.sendNotification(lsp.InitializedNotification.type, {});
  }

  stop() {
    this.client.dispose();
    this.server.stdin.end();
  }

  uriOf = (name) => pathToFileURL(join(this.folder, name)).href;

  nextDiagnostics = (name) => new Promise((resolve) => this.#waiting.set(decodeURIComponent(this.uriOf(name)), resolve));

  /** Types a text without saving it, and gives its diagnostics and the position of the § in it. */
  async type(marked, name = "main.qpl") {
    const text = marked.replace("§", "");
    const diagnostics = this.nextDiagnostics(name);
    const version = (this.#versions.get(name) ?? 0) + 1;
    this.#versions.set(name, version);
    const textDocument = { uri: this.uriOf(name), version };
    if (version === 1) {
      const opened = { ...textDocument, languageId: "qpl", text };
      await this.client.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument: opened });
    } else {
      await this.client.sendNotification(lsp.DidChangeTextDocumentNotification.type, { textDocument, contentChanges: [{ text }] });
    }
    return { diagnostics: await diagnostics, position: positionAt(marked, Math.max(marked.indexOf("§"), 0)) };
  }

  async close(name) {
    const cleared = this.nextDiagnostics(name);
    this.#versions.delete(name);
    await this.client.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument: { uri: this.uriOf(name) } });
    await cleared;
  }

  request = (request, params, name = "main.qpl") =>
    this.client.sendRequest(request.type, { textDocument: { uri: this.uriOf(name) }, ...params });

  /** Types a text, and asks something at its §. */
  async ask(request, marked, params = {}, name = "main.qpl") {
    const { position } = await this.type(marked, name);
    return this.request(request, { position, ...params }, name);
  }
}
