// The language server, as an editor uses it. A § marks the cursor.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { applyEdits, Editor, lsp, positionAt } from "./editor.mjs";
import { qplc, root, succeeding } from "./support.mjs";

const editor = new Editor();
const save = (name, text) => writeFileSync(join(editor.folder, name), text);
const remove = (name) => rmSync(join(editor.folder, name));
const example = (name) => readFileSync(join(root, "examples", name), "utf8");

describe("the language server", { timeout: 300_000 }, () => {
  before(() => editor.start());
  after(() => editor.stop());

  test("announces what it does", () => {
    const features = "hover definition references rename completion signatureHelp documentSymbol codeAction codeLens documentFormatting";
    for (const feature of features.split(" ")) assert.ok(editor.capabilities[`${feature}Provider`], feature);
    assert.ok(editor.capabilities.renameProvider.prepareProvider);
    assert.equal(editor.capabilities.textDocumentSync.change, lsp.TextDocumentSyncKind.Full);
  });

  test("shows errors while typing, and takes them back", async () => {
    const { diagnostics, position } = await editor.type("new qbit 𝜓;\r\nb = measure 𝜓; §𝜓 *= H;\r\nx = ");
    assert.deepEqual(diagnostics.map((each) => each.code), ["QPL0204", "QPL0001"]);
    assert.deepEqual(diagnostics[0].range, { start: position, end: { line: 1, character: position.character + 2 } });
    assert.equal(diagnostics[0].relatedInformation[0].message, "it was moved here");
    assert.deepEqual((await editor.type("new qbit q")).diagnostics, []);
  });

  describe("hover", () => {
    const hover = async (marked) => (await editor.ask(lsp.HoverRequest, marked))?.contents.value;

    test("gives an inferred type and the live variables", async () => {
      const text = await hover("l = []; n = 3; gone = tt; discard gone; k = §l; l = new qbit :: k; later = ff");
      assert.equal(text, "```qpl\nl : List(qbit)\n```\n\nLive here: `l : List(qbit)`, `n : Nat`");
    });

    test("works beside an error, and on the standard library", async () => {
      assert.match(await hover("import std; x = ; l = gh§z(3)"), /proc ghz :: n : Nat -> l : ListQ/);
      assert.equal(await hover("skip // § nothing"), undefined);
    });

    test("shows a declaration's comment as text", async () => {
      assert.match(await hover("// Is <b>*it*.\nproc f :: () -> u : I { u = () }\n§f()"), /Is \\<b\\>\\\*it\\\*\./);
    });
  });

  describe("definitions", () => {
    const definition = async (marked) => [await editor.ask(lsp.DefinitionRequest, marked)].flat()[0];

    test("of each kind of name", async () => {
      const declarations = "data T = a | b;\ngate G q { q *= H }\nproc f :: () -> t : T { t = a }\nnew qbit q;\n";
      const uses = [["x : §T = a", 0, 5], ["x = §b", 0, 13], ["q *= §G", 1, 5], ["x = §f()", 2, 5], ["§q *= G", 3, 9]];
      for (const [use, line, character] of uses) {
        assert.deepEqual((await definition(declarations + use)).range.start, { line, character }, use);
        assert.deepEqual((await definition(`${declarations}${use} ? }`)).range.start, { line, character }, `${use}, broken`);
      }
    });

    test("inside the standard library, whose file has no errors", async () => {
      for (const name of ["reverse", "qft"]) {
        const { uri, range } = await definition(`import std; l = §${name}(new qbit[2])`);
        const library = readFileSync(fileURLToPath(uri), "utf8");
        assert.ok(library.split("\n")[range.start.line].slice(range.start.character).startsWith(name));
        assert.match(library.split("\n")[range.start.line], /^proc /);
        assert.deepEqual((await editor.type(library)).diagnostics, []);
      }
    });

    test("in an imported file", async () => {
      save("lib.qpl", "\nproc one :: () -> n : Nat { n = tt }");
      const found = await definition('import "lib.qpl"; n = §one()');
      assert.deepEqual([fileURLToPath(found.uri), found.range.start.line], [join(editor.folder, "lib.qpl"), 1]);
      assert.match((await editor.type('import "lib.qpl"')).diagnostics[0].message, /^in lib.qpl: expected Nat/);
      remove("lib.qpl");
    });
  });

  test("an import reads the editor's buffer, until that is closed", async () => {
    save("lib.qpl", "proc old :: () -> u : I { u = () }");
    assert.equal((await editor.type('import "./lib.qpl"; fresh()')).diagnostics[0].code, "QPL0101");
    let rechecked = editor.nextDiagnostics("main.qpl");
    await editor.type("proc fresh :: () -> u : I { u = () }", "lib.qpl");
    assert.deepEqual(await rechecked, []);
    rechecked = editor.nextDiagnostics("main.qpl");
    await editor.close("lib.qpl");
    assert.equal((await rechecked)[0].code, "QPL0101");
    remove("lib.qpl");
    assert.equal((await editor.type('import "./main.qpl"')).diagnostics[0].code, "QPL0105");
  });

  describe("completion", () => {
    const items = async (marked) => (await editor.ask(lsp.CompletionRequest, marked)) ?? [];
    const labels = async (marked) => (await items(marked)).map((item) => item.label);
    const variables = async (marked) =>
      (await items(marked)).filter((item) => item.kind === lsp.CompletionItemKind.Variable).map((item) => item.label);

    for (const [marked, expected] of [
      ["new qbit a, b; m = measure a; §", ["b", "m"]],
      ["new qbit a; n = 1; k = n; discard k; x = §; later = 2", ["a", "n"]],
      ["new qbit a; ab§", ["a"]],
      ["new qbit outer; proc f :: q : qbit -> q : qbit { § }", ["q"]],
      ["l = [1]; case l of nil -> n = 0 | x :: rest -> n = §", ["l", "rest", "x"]],
      ["l = [1]; k = [§ for x in l]", ["l", "x"]],
      ["for i in 0..3 do { skip }\n§", []],
      ["gate G(t) a, b { § }", ["a", "b", "t"]],
      ["new qbit a; a *= ; b = tt; §", ["a", "b"]],
      ["proc f :: q : qbit -> q : qbit {\n  if tt then {\n    n = 1;\n    §\n}\nnew qbit r", ["n", "q"]],
      ["new qbit r;\nproc f :: q : qbit, n : Nat {\n  §\n}", ["q", "n"]],
    ]) {
      test(`has the usable variables in ${JSON.stringify(marked)}`, async () => assert.deepEqual(await variables(marked), expected));
    }

    test("has procedures and constructors, the program's own first", async () => {
      const found = await items("import std; data T = leaf | node(T, T);\n// Does it.\nproc work :: () -> u : I { u = () }\nx = §");
      const details = Object.fromEntries(found.map((item) => [item.label, item.detail]));
      assert.equal(details.node, "node(T, T) : T");
      assert.match(details.qft, /^proc qft/);
      assert.deepEqual([found[0].label, found[0].documentation], ["work", "Does it."]);
      assert.equal(details.CNOT, undefined);
    });

    test("has gates after '*=', and types after ':'", async () => {
      const gates = await labels("gate G q { q *= H }\nnew qbit a, b; a, b *= ctrl §");
      assert.ok(gates[0] === "G" && gates.includes("Rz") && !gates.includes("a"));
      const types = await labels("proc f<A> :: q : qbit, l : List(§) -> u : I { abort }");
      assert.ok(types[0] === "A" && types.includes("Nat") && !types.includes("H") && !types.includes("q"));
    });

    test("has nothing in a comment, or for a new name", async () => {
      for (const marked of ["n = 1 // §", "n = 1 /* n§", "n = 1; new qbit §"]) assert.deepEqual(await labels(marked), [], marked);
    });

    test("imports the library with one of its procedures", async () => {
      const item = (await items("l = gh§(3)")).find((each) => each.label === "ghz");
      assert.deepEqual((await editor.type(applyEdits("l = ghz(3)", item.additionalTextEdits))).diagnostics, []);
    });
  });

  describe("signature help", () => {
    const declarations = "import std; data T = leaf | node(T, Nat, T); gate G(s, t) q { q *= Rz(s + t) }\n" +
      "proc f :: len : Nat, n : Nat, q : qbit -> q : qbit { skip }\nnew qbit q, c;\n";
    for (const [call, parameter] of [
      ["f(§", "len : Nat"],
      ["f(1, §)", "n : Nat"],
      ["f(#[1, 2, 3], (1 + §", "n : Nat"],
      ["f(length([1]), 2, &§q)", "q : qbit"],
      ["ctrl f(&c, 1, §", "n : Nat"],
      ["f(length(§", "l : List(A)"],
      ["x = node(leaf, §", "Nat"],
      ["q *= G(0.5, §", "t"],
      ["if tt then {\n  q *= inv Rz(§", "angle"],
      ["proc g<h : proc(&qbit, Real)> :: q : qbit -> q : qbit { h(&q, §) }", "Real"],
      ["proc g<h : proc(&qbit)> :: k : Nat -> u : I { u = () }\ng<h>(§", "k : Nat"],
      ["f(1 :: (§", "len : Nat"],
      ["f(1, 2, &q)§", undefined],
    ]) {
      test(call, async () => {
        const help = await editor.ask(lsp.SignatureHelpRequest, declarations + call);
        const signature = help?.signatures[0];
        assert.equal(signature?.label.slice(...signature.parameters[help.activeParameter].label), parameter);
      });
    }
  });

  describe("references and renaming", () => {
    const rename = (marked, newName, name) => editor.ask(lsp.RenameRequest, marked, { newName }, name);

    // Each @ stands for the name of one symbol, which the other words of that spelling do not name.
    for (const [name, template] of [
      ["q", "proc f :: §@ : qbit -> @ : qbit { @ *= H }\nnew qbit q; f(&q)"],
      ["q", "proc f :: @ : qbit -> §@ : qbit { abort }\nnew qbit q"],
      ["n", "if tt then { @ = 1 } else { @ = 2 }\nfor n in 0..§@ do { k = n }\noutput @"],
      ["i", "i = 1; for §@ in 0..3 do { k = @ }\nfor i in 0..2 do { k = i }"],
      ["f", "proc §@ :: () -> u : I { u = @() }\nproc g<h : proc() -> I> :: () -> u : I { proc f :: () -> u : I { u = () } u = f() }\ng<@>(); f = 1"],
      ["T", "data §@ = a | b(@); new qbit q; q *= T; x : List(@) = [a]; proc f<T> :: t : T -> t : T { skip }"],
      ["T", "data T = a; proc f<§@> :: t : @ -> t : @ { skip }\nnew qbit q; q *= T"],
      ["X", "type N = mu §@. I + @; new qbit q; q *= X"],
      ["b", "data T = a | @(T); x = §@(a); case x of a -> skip | @(y) -> skip"],
      ["t", "gate G(§@) q { q *= Rz(@) }\nt = 1"],
      ["G", "gate @ q { q *= H }\nnew qbit a, b; a, b *= ctrl §@; G = 1"],
      ["dt", "§@ = 100; new qbit q; delay(@ dt) q"],
      ["std", "import std; §@ = 1"],
      ["sin", "proc §@ :: x : Real -> x : Real { skip }\nnew qbit q; q *= Rz(sin(1)); y = @(1)"],
      ["pi", "§@ = 1.0; x = @; new qbit q; q *= Rz(pi)"],
      ["q", "new qbit §@; @ *= ; if @ { @ *= H } // q\n@ *= X"],
      ["q", "proc f :: @ : qbit -> @ : qbit {\n  §@ *= H;\n\nproc g :: q : qbit -> q : qbit { q *= X }"],
    ]) {
      test(JSON.stringify(template), async () => {
        const [marked, text] = [template.replaceAll("@", name), template.replaceAll("@", name).replace("§", "")];
        const references = await editor.ask(lsp.ReferencesRequest, marked, { context: { includeDeclaration: true } });
        assert.equal(applyEdits(text, references.map(({ range }) => ({ range, newText: "@" }))), template.replace("§", ""));
        const [edits] = Object.values((await rename(marked, "fresh")).changes);
        assert.equal(applyEdits(text, edits), template.replace("§", "").replaceAll("@", "fresh"));
      });
    }

    test("reach the files that import a declaration, open or not", async () => {
      save("closed.qpl", 'import "lib.qpl"; n = one()');
      save("other.qpl", "proc one :: () -> u : I { u = () }\none()");
      await editor.type('import "lib.qpl"; a = one(); b = one()');
      const { changes } = await rename("proc §one :: () -> n : Nat { n = 1 }", "unity", "lib.qpl");
      const counts = Object.entries(changes).map(([uri, edits]) => [basename(uri), edits.length]);
      assert.deepEqual(Object.fromEntries(counts), { "closed.qpl": 1, "lib.qpl": 1, "main.qpl": 2 });
      await editor.close("lib.qpl");
      ["closed.qpl", "other.qpl"].forEach(remove);
    });

    test("leave a variable alone that has a procedure's name in an imported file", async () => {
      save("lib.qpl", "proc one :: () -> n : Nat { n = 1 }\none = 2");
      const { changes } = await rename('import "lib.qpl"; a = §one()', "unity");
      assert.deepEqual(Object.values(changes).map((edits) => edits.length), [1, 1]);
      remove("lib.qpl");
    });

    test("refuse a name that an importer uses for something else", async () => {
      save("closed.qpl", 'import "main.qpl"; new qbit q; q *= H');
      await assert.rejects(rename("gate §Flip q { q *= X }", "H"), /already means something else in closed.qpl/);
      remove("closed.qpl");
    });

    for (const [marked, newName, reason] of [
      ["§a = 1; b = 2; c = a", "b", /already means/],
      ["k = 1; for §i in 0..3 do { x = i + k }", "k", /already means/],
      ["import std; proc §f :: () -> b : bit { b = tt }\nx = f(); y = toss()", "toss", /already means/],
      ["§a = 1.0; new qbit q; q *= Rz(pi)", "pi", /already means/],
      ["§a = 1.0; x = a; new qbit q; q *= Rz(a)", "pi", /already means/],
      ["proc §f :: x : Real -> x : Real { skip }\nnew qbit q; q *= Rz(f(2))", "sqrt", /already means/],
      ["x = §sqrt(2)", "root", /built in/],
      ["§a = 1", "while", /reserved/],
      ["§a = 1", "a b", /not a name/],
      ["import std; b = §toss()", "flip", /built in/],
      ["§skip", "x", /no name here/],
    ]) {
      test(`refuse ${marked} to ${newName}`, () => assert.rejects(rename(marked, newName), reason));
    }

    test("leave out the declaration when asked, and highlight in the file", async () => {
      const marked = "proc f :: () -> u : I { u = () }\n§f(); f()";
      assert.equal((await editor.ask(lsp.ReferencesRequest, marked, { context: { includeDeclaration: false } })).length, 2);
      assert.equal((await editor.ask(lsp.DocumentHighlightRequest, marked)).length, 3);
      assert.deepEqual((await editor.ask(lsp.PrepareRenameRequest, marked)).end, { line: 1, character: 1 });
    });
  });

  test("outlines a file that has errors", async () => {
    const text = "data T = a | b;\ninput n : Nat = 1;\nproc f :: () -> u : I {\n  proc g :: () -> u : I { ? }\n\ngate G q { q *= H }\nproc h ::";
    const show = (symbols) => symbols.map(({ name, children }) => (children?.length ? `${name}(${show(children)})` : name)).join(" ");
    assert.equal(show(await editor.ask(lsp.DocumentSymbolRequest, text)), "T(a b) n f(g) G h");
  });

  describe("a quick fix takes its error away", () => {
    const flip = "proc f :: q : qbit -> q : qbit { q *= X }\n";
    const use = "proc f :: q : qbit -> b : bit { b = measure q }\n";

    // Each row has the text before and after the first of the fixes.
    for (const [before, after] of [
      ["a = 1\nb = 2", "a = 1;\nb = 2"],
      ["count = 1; b = cuont", "count = 1; b = count"],
      ["b = true", "b = tt"],
      ["new qbit q; q *= Hadamard", "new qbit q; q *= H"],
      ["// Title\n\n// About b\nb = toss()", "// Title\n\nimport std;\n// About b\nb = toss()"],
      ["/* Title\n\n*/ b = toss()", "import std;\n/* Title\n\n*/ b = toss()"],
      ['import "std"', "import std"],
      ["import std; b = toss", "import std; b = toss()"],
      ["new qbit q; h(q)", "new qbit q; q *= H"],
      ["l = new qbit[2]; rz(pi / 2, l[0 + 1])", "l = new qbit[2]; l[0 + 1] *= Rz(pi / 2)"],
      ["new qbit a, b; cnot a, b;", "new qbit a, b; a, b *= CNOT;"],
      [`${flip}new qbit q; q *= inv f`, `${flip}new qbit q; inv f(&q)`],
      ["new qbit q; b = M(q)", "new qbit q; b = measure q"],
      ["new qbit q; measure q", "new qbit q; outcome = measure q"],
      ["new qbit a, b; outcome = measure a; measure b", "new qbit a, b; outcome = measure a; outcome2 = measure b"],
      ["l = [1]; n = len(0 :: l)", "l = [1]; n = #(0 :: l)"],
      ["l = [1]; n = len(l)", "l = [1]; n = #l"],
      ["for i in range(3) do { skip }", "for i in 0..3 do { skip }"],
      ["new qbit q; reset(q)", "new qbit q; reset q"],
      ["use q = Qubit();", "new qbit q;"],
      ["use l = Qubit[2];", "l = new qbit[2];"],
      ["new qbit l[2]", "l = new qbit[2]"],
      ["qubit q", "new qbit q"],
      ["new qubit q", "new qbit q"],
      ["let n = 1", "n = 1"],
      ["# note\nskip", "// note\nskip"],
      ["n = 1; n += 2 * n", "n = 1; n = n + 2 * n"],
      ["n = 1; n *= 2", "n = 1; n = n * 2"],
      ["n = 2 ** 3", "n = 2 ^ 3"],
      ["b = tt and ff", "b = tt && ff"],
      ["b = tt ^ ff", "b = tt != ff"],
      ["a, b = (1, 2)", "(a, b) = (1, 2)"],
      ["if (tt) { skip }", "if (tt) then { skip }"],
      ["while ff { skip }", "while ff do { skip }"],
      ["n = 1; if n = 1 then { skip }", "n = 1; if n == 1 then { skip }"],
      ["if tt then { skip }; else { skip }", "if tt then { skip } else { skip }"],
      ["if tt then { skip } elif ff then { skip }", "if tt then { skip } else if ff then { skip }"],
      ["new qbit q; q *= Rz(0,5)", "new qbit q; q *= Rz(0.5)"],
      ["new qbit q; if q then { skip }", "new qbit q; if measure q then { skip }"],
      ["b : bit = 1", "b : bit = tt"],
      [`${use}new qbit q; b = f(&q)`, `${use}new qbit q; b = f(q)`],
      [`${use}new qbit q; f(q)`, `${use}new qbit q; result = f(q)`],
      [`${use}new qbit q; result = 1; f(q)`, `${use}new qbit q; result = 1; result2 = f(q)`],
      [`${flip}new qbit c, q; ctrl f(c, &q)`, `${flip}new qbit c, q; ctrl f(&c, &q)`],
      ["l = [1]; for x in l do { x = 2; l = [] }", "l = [1]; for x in copy l do { x = 2; l = [] }"],
      ["proc f<A> :: a : A -> a : A, b : A { b = copy a }", "proc f<A : classical> :: a : A -> a : A, b : A { b = copy a }"],
      ["new qbit q;\r\nnew qbit q", "new qbit q;\r\ndiscard q;\r\nnew qbit q"],
      ["new qbit q; b = tt; output b", "new qbit q; b = tt; discard q; output b"],
      ["repeat 2 do {\n  new qbit q // q\n}", "repeat 2 do {\n  new qbit q;\n  discard q // q\n}"],
      ["proc f :: q : qbit, n : Nat -> n : Nat { }", "proc f :: q : qbit, n : Nat -> n : Nat { discard q }"],
      ["new qbit q; if tt then { b = measure q }", "new qbit q; if tt then { b = measure q } else { discard q }"],
      [
        "new qbit q; if tt then { discard q } else if ff then { abort } else { q *= H; }",
        "new qbit q; if tt then { discard q } else if ff then { abort } else { q *= H; discard q; }",
      ],
      [
        "proc f :: q : qbit, b : bit -> b : bit { case b of ff -> skip | tt -> q *= H }",
        "proc f :: q : qbit, b : bit -> b : bit { case b of ff -> skip; discard q | tt -> q *= H; discard q }",
      ],
      [
        "case 2 of {\n    0 -> skip\n  | s(s(n)) -> skip\n}",
        "case 2 of {\n    0 -> skip\n  | s(s(n)) -> skip\n  | 1 -> abort\n}",
      ],
      ["case tt of ff -> skip;\ntype T = bit", "case tt of ff -> skip; | tt -> abort;\ntype T = bit"],
      ["case tt of ff -> case tt of b -> skip", "case tt of tt -> abort | ff -> case tt of b -> skip"],
    ]) {
      test(JSON.stringify(before), async () => {
        const { diagnostics } = await editor.type(before);
        const [action] = await editor.request(lsp.CodeActionRequest, { range: diagnostics[0].range, context: { diagnostics } });
        assert.equal(action?.kind, "quickfix", diagnostics[0].message);
        assert.equal(applyEdits(before, Object.values(action.edit.changes)[0]), after);
        assert.deepEqual((await editor.type(after)).diagnostics, []);
      });
    }
  });

  test("offers no quick fix that would regroup an expression", async () => {
    const { diagnostics } = await editor.type("n = 9; n -= 1\n  + 2");
    assert.deepEqual(await editor.request(lsp.CodeActionRequest, { range: diagnostics[0].range, context: { diagnostics } }), []);
  });

  describe("above a program", () => {
    const lenses = async (text) => (await editor.ask(lsp.CodeLensRequest, text)).map((lens) => [lens.range.start.line, lens.command.title]);

    test("stands its cost, which stays while it has errors", async () => {
      const text = "// GHZ\ngate Bell a, b { a *= H; a, b *= CNOT }\nnew qbit a, b, c;\na, b *= Bell;\nb, c *= CNOT";
      assert.deepEqual(await lenses(text), [[2, "3 qubits, 2 two-qubit gates, depth 3"]]);
      assert.deepEqual(await lenses(`${text}; {`), [[2, "3 qubits, 2 two-qubit gates, depth 3 (before the errors)"]]);
    });

    test("stands the reason if it cannot be compiled, and above a library nothing", async () => {
      assert.match((await lenses("l = new qbit[2]; l[2] *= H"))[0][1], /^Does not compile: .*\(QPL1\d+\)$/);
      assert.deepEqual(await lenses("proc f :: () -> u : I { u = () }"), []);
    });
  });

  test("renaming a real program's names leaves its circuit as it was", async () => {
    let text = example("qubit-tree.qpl");
    const gates = () => succeeding("qplc estimate tree.qpl", editor.folder);
    save("tree.qpl", text);
    const original = gates();
    let renamed = 0;
    for (let word = 0; ; word++) {
      const found = [...text.matchAll(/\/\/.*|[A-Za-z]\w*/g)].filter(([match]) => !match.startsWith("//"))[word];
      if (!found) break;
      if (found[0].startsWith("fresh")) continue;
      await editor.type(text);
      const position = positionAt(text, found.index);
      if (!(await editor.request(lsp.PrepareRenameRequest, { position }).catch(() => null))) continue;
      const { changes } = await editor.request(lsp.RenameRequest, { position, newName: `fresh${renamed++}` });
      text = applyEdits(text, Object.values(changes)[0]);
    }
    save("tree.qpl", text);
    assert.ok(renamed > 8);
    assert.equal(gates(), original);
    remove("tree.qpl");
  });

  test("answers every request in a damaged text", async () => {
    let seed = 1;
    const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
    const texts = ["qubit-tree.qpl", "teleport.qpl", "steane-code.qpl", "grover.qpl"].map(example);
    for (let trial = 0; trial < Number(process.env.TRIALS ?? 40); trial++) {
      const whole = texts[trial % texts.length];
      const cut = random(whole.length);
      const text = whole.slice(0, cut) + ["", "{", "}", "(", "/*", '"', "|"][random(7)] + whole.slice(cut + random(trial % 2 ? 12 : 900));
      await editor.type(text);
      const range = { start: positionAt(text, 0), end: positionAt(text, text.length) };
      const params = { position: positionAt(text, cut), range, context: { includeDeclaration: true, diagnostics: [], triggerKind: 1 } };
      for (const request of ["Completion", "SignatureHelp", "Hover", "References", "DocumentSymbol", "CodeAction"]) {
        await assert.doesNotReject(editor.request(lsp[`${request}Request`], params), `${request} at ${cut} in\n${text}`);
      }
    }
  });

  test("formats", async () => {
    const edits = await editor.ask(lsp.DocumentFormattingRequest, "new qbit q;\n  q*=H", { options: { tabSize: 2, insertSpaces: true } });
    const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 6 } };
    assert.deepEqual(edits, [{ range, newText: "new qbit q;\nq *= H\n" }]);
  });

  test("ends when told to", async () => {
    const ended = once(editor.server, "exit");
    await editor.client.sendRequest(lsp.ShutdownRequest.type);
    await editor.client.sendNotification(lsp.ExitNotification.type);
    assert.equal((await ended)[0], 0);
  });
});

test("the language server ends when its editor is gone", () => {
  assert.equal(spawnSync(qplc, ["lsp"], { input: "", timeout: 60_000 }).status, 0);
});
