// The language server, through the client library that VS Code uses, and the grammar, through VS Code's own tokeniser.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { qplc, root, scratch } from "./support.mjs";

const require = createRequire(import.meta.url);
const lsp = require("vscode-languageserver-protocol/node");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

describe("the language server", { timeout: 120_000 }, () => {
  const folder = scratch();
  const textDocument = { uri: pathToFileURL(join(folder, "main.qpl")).href };
  const published = new EventEmitter();
  let server, client, capabilities;
  let version = 0;

  /** Types a text, and gives its diagnostics and the position of the § in it. */
  async function type(marked) {
    const lines = marked.split("§")[0].split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    const text = marked.replace("§", "");
    const answer = once(published, "diagnostics");
    const document = { ...textDocument, version: ++version };
    if (version === 1)
      await client.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument: { ...document, languageId: "qpl", text } });
    else await client.sendNotification(lsp.DidChangeTextDocumentNotification.type, { textDocument: document, contentChanges: [{ text }] });
    return { diagnostics: (await answer)[0], position };
  }

  const ask = async (request, marked) => client.sendRequest(request.type, { textDocument, position: (await type(marked)).position });
  const hover = async (marked) => (await ask(lsp.HoverRequest, marked))?.contents.value;

  before(async () => {
    server = spawn(qplc, ["lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
    client = lsp.createProtocolConnection(new lsp.StreamMessageReader(server.stdout), new lsp.StreamMessageWriter(server.stdin));
    client.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => published.emit("diagnostics", params.diagnostics));
    client.listen();
    const wishes = { textDocument: { synchronization: {}, hover: { contentFormat: ["markdown"] }, definition: {}, formatting: {} } };
    ({ capabilities } = await client.sendRequest(lsp.InitializeRequest.type, { processId: null, rootUri: null, capabilities: wishes }));
    await client.sendNotification(lsp.InitializedNotification.type, {});
  });

  after(() => {
    client.dispose();
    server.stdin.end();
  });

  test("announces what it does", () => {
    assert.ok(capabilities.hoverProvider && capabilities.definitionProvider && capabilities.documentFormattingProvider);
    assert.equal(capabilities.textDocumentSync.change, lsp.TextDocumentSyncKind.Full);
  });

  test("shows errors while typing, and takes them back", async () => {
    const { diagnostics, position } = await type("new qbit 𝜓;\r\nb = measure 𝜓; §𝜓 *= H;\r\nx = ");
    assert.deepEqual(diagnostics.map((each) => each.code), ["QPL0204", "QPL0001"]);
    assert.deepEqual(diagnostics[0].range, { start: position, end: { line: 1, character: position.character + 2 } });
    assert.equal(diagnostics[0].relatedInformation[0].message, "it was moved here");
    assert.deepEqual((await type("new qbit q")).diagnostics, []);
  });

  test("hover gives an inferred type and the live variables", async () => {
    const text = await hover("l = []; n = 3; gone = tt; discard gone; k = §l; l = new qbit :: k; later = ff");
    assert.equal(text, "```qpl\nl : List(qbit)\n```\n\nLive here: `l : List(qbit)`, `n : Nat`");
  });

  test("hover works beside an error, and on the standard library", async () => {
    assert.match(await hover("import std; x = ; l = gh§z(3)"), /proc ghz :: n : Nat -> l : ListQ/);
    assert.equal(await hover("skip // § nothing"), undefined);
  });

  test("goes to the definition of each kind of name", async () => {
    const declarations = "data T = a | b;\ngate G q { q *= H }\nproc f :: () -> t : T { t = a }\nnew qbit q;\n";
    const uses = [["x : §T = a", 0, 5], ["x = §b", 0, 13], ["q *= §G", 1, 5], ["x = §f()", 2, 5], ["§q *= G", 3, 9]];
    for (const [use, line, character] of uses) {
      const [found] = [await ask(lsp.DefinitionRequest, declarations + use)].flat();
      assert.deepEqual(found.range.start, { line, character }, use);
    }
  });

  test("follows imports", async () => {
    writeFileSync(join(folder, "lib.qpl"), "\nproc one :: () -> n : Nat { n = tt }");
    const [found] = [await ask(lsp.DefinitionRequest, 'import "lib.qpl"; n = §one()')].flat();
    assert.deepEqual([fileURLToPath(found.uri), found.range.start.line], [join(folder, "lib.qpl"), 1]);
    assert.match((await type('import "lib.qpl"')).diagnostics[0].message, /^in lib.qpl: expected Nat/);
  });

  test("formats", async () => {
    await type("new qbit q;\n  q*=H");
    const options = { tabSize: 2, insertSpaces: true };
    const edits = await client.sendRequest(lsp.DocumentFormattingRequest.type, { textDocument, options });
    const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 6 } };
    assert.deepEqual(edits, [{ range, newText: "new qbit q;\nq *= H\n" }]);
  });

  test("ends when told to", async () => {
    const ended = once(server, "exit");
    await client.sendRequest(lsp.ShutdownRequest.type);
    await client.sendNotification(lsp.ExitNotification.type);
    assert.equal((await ended)[0], 0);
  });
});

test("the language server ends when its editor is gone", () => {
  assert.equal(spawnSync(qplc, ["lsp"], { input: "", timeout: 60_000 }).status, 0);
});

test("the grammar gives each kind of word its scope", async () => {
  await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const path = join(root, "editors/vscode/qpl.tmLanguage.json");
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(readFileSync(path, "utf8"), path),
  });
  const grammar = await registry.loadGrammar("source.qpl");
  function scopes(line) {
    const { tokens } = grammar.tokenizeLine(line, textmate.INITIAL);
    return Object.fromEntries(tokens.map((token) => [line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)]));
  }

  const found = scopes("proc f :: if' : qbit -> renew : bit { q2 *= ctrl Rz(1.5e3) } // do");
  assert.deepEqual(
    ["f", "if'", "qbit", "renew", "q2", "Rz", "1.5e3", "// do"].map((word) => found[word].split(".")[0]),
    ["entity", "variable", "support", "variable", "variable", "support", "constant", "comment"],
  );

  const keywords = {
    "for (a, b) in l do { x = #l div 2 }": ["for", "in", "#", "div"],
    "for i in 0..n do { f(&l[i], i % 2 != 0 && b) }": ["for", "in", "..", "&", "%", "!=", "&&"],
    "within { reset q } do { barrier a, b }": ["within", "reset", "barrier"],
    "delay(2 * n ns) q; output q": ["delay", "ns", "output"],
  };
  for (const [line, words] of Object.entries(keywords)) {
    for (const word of words) assert.match(scopes(line)[word], /^keyword/, `${word} in ${line}`);
  }
  for (const word of ["for", "in", "output", "within", "div", "reset", "barrier", "delay"]) {
    assert.match(scopes(`${word} = 1`)[word], /^variable/, word);
    assert.match(scopes(`if ${word} then { skip }`)[word], /^variable/, word);
  }
  assert.match(scopes("amplify<start, mark>(&l, 2)").amplify, /^entity/);
  assert.match(scopes("input theta : Real").Real, /^support/);

  const reserved = readFileSync(join(root, "docs/language.md"), "utf8").match(/Reserved: `([^`]*)`/)[1];
  for (const word of reserved.split(/\s+/)) assert.doesNotMatch(scopes(word)[word], /^(variable|source)/, word);
});
