// The TextMate grammar, through VS Code's own tokeniser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "./support.mjs";

const require = createRequire(import.meta.url);
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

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
