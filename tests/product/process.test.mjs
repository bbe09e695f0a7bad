// What only a real process shows: its locale, its streams and its terminal.
import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratch, shell, succeeding } from "./support.mjs";

const folder = scratch();
writeFileSync(join(folder, "angle.qpl"), "input Iı : qbit; Iı *= Ry(0.25); new qbit q; Iı, q *= CNOT; b = measure q");
writeFileSync(join(folder, "long.qpl"), "import std; l = ghz(10000)");

for (const locale of ["de_DE.UTF-8", "tr_TR.UTF-8", "de_DE.ISO-8859-1"]) {
  test(`output is the same bytes in ${locale}`, () => {
    const work = (name) => ["compile", "run", "run --json", "verify"].map((verb) => `LC_ALL=${name} LANG=${name} qplc ${verb} angle.qpl`);
    const bytes = (name) => succeeding(work(name).map((line) => `env ${line}`).join(" && "), folder);
    assert.equal(bytes(locale), bytes("C"));
  });
}

test("a closed pipe is silent", () => {
  assert.equal(succeeding("qplc compile long.qpl | head -c 4 | wc -c", folder).trim(), "4");
});

test("a closed standard output is status 2, unless nothing is written to it", () => {
  const { status, output } = shell("qplc compile angle.qpl >&-", folder);
  assert.equal(status, 2);
  assert.match(output, /^qplc: cannot write the output: .*\n$/);
  assert.equal(succeeding("qplc compile angle.qpl -o closed.qasm >&-", folder), "");
});

test("a full disk is one line", () => {
  assert.deepEqual(shell("qplc compile long.qpl > /dev/full", folder), {
    status: 2,
    output: "qplc: cannot write the output: No space left on device\n",
  });
  assert.deepEqual(shell("echo 'x = y' | qplc check - 2> /dev/full", folder), { status: 1, output: "" });
});

test("a write that fails half way leaves the old file and nothing else", () => {
  const own = scratch();
  const { status, output } = shell(`echo old > out.qasm; trap '' XFSZ; ulimit -f 8; qplc compile '${folder}/long.qpl' -o out.qasm`, own);
  assert.deepEqual([status, readdirSync(own), succeeding("cat out.qasm", own)], [2, ["out.qasm"], "old\n"], output);
});

test("errors have colour on a terminal, unless NO_COLOR is set", () => {
  const onTerminal = (variables) =>
    shell("script -qec 'echo x = y | qplc check -' /dev/null", folder, { TERM: "xterm", ...variables }).output;
  assert.match(onTerminal({ NO_COLOR: "" }), /\x1b\[1;31merror QPL0101/);
  assert.match(onTerminal({ NO_COLOR: "1" }), /:1:5: error QPL0101: /);
  assert.doesNotMatch(shell("echo x = y | qplc check -", folder, { TERM: "xterm", NO_COLOR: "" }).output, /\x1b/);
});

for (const [what, source, flag] of [
  ["200,000 nested parentheses", `x = ${"(".repeat(200_000)}tt${")".repeat(200_000)}`, "--max-nesting"],
  ["a thousand million qubits", "l : ListQ = []; repeat 1000000000 do { l = new qbit :: l }", "--max-"],
]) {
  test(`${what} meet a stated limit within 4 GiB`, () => {
    writeFileSync(join(folder, "huge.qpl"), source);
    const { status, output } = shell("qplc compile huge.qpl", folder, { DOTNET_GCHeapHardLimit: "0x100000000" });
    assert.equal(status, 3, output);
    assert.ok(output.includes(flag), output);
  });
}
