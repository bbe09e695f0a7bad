// Compiling and sampling, against the WebAssembly build of Microsoft's QDK.
import assert from "node:assert/strict";
import { atLeast, countMatches, formatMs } from "../comparison.mjs";
import { measureQplc, medianMs, run, runQplc, saveScratch } from "../measure.mjs";

const QDK = new URL("../../conformance/qdk.mjs", import.meta.url);
const PROFILE = "adaptive_ri";
const SHOTS = 100_000;
const QDK_SHOTS = 10_000;

function speedUp(ours, peer, peerMs, goal) {
  return { figure: "speed-up", ours, against: `${peer} ${formatMs(peerMs)}`, ratio: peerMs / ours.ms, goal };
}

/** The measured GHZ circuit as an OpenQASM loop, for the QDK to compile. */
function ghzQasm(size) {
  return `OPENQASM 3.0;
include "stdgates.inc";
qubit[${size}] q;
output bit[${size}] result;
h q[0];
for int i in [1:${size - 1}] { cx q[i - 1], q[i]; }
result = measure q;
`;
}

function checkGhz(text, size, cnots, measurements) {
  assert.equal(countMatches(text, cnots), size - 1, "the number of CNOT gates is wrong");
  assert.equal(countMatches(text, measurements), size, "the number of measurements is wrong");
}

const checkQir = (qir, size) => checkGhz(qir, size, /call void @__quantum__qis__cx__/g, /call void @__quantum__qis__m/g);

async function compileGhz(size) {
  const compiled = await measureQplc("compile", "examples/ghz.qpl", "--input", `n=${size}`, "--measure");
  checkGhz(compiled.output, size, /^cx /gm, /= measure /g);
  return compiled;
}

/** The QDK runs as a new process, so that its start-up counts, as qplc's does. */
const coldCompile = {
  name: "Compile GHZ(3) with its measurements against the QDK",
  async run() {
    const ours = await compileGhz(3);
    const script = `import { lower } from "${QDK}";
console.log(await lower(${JSON.stringify(ghzQasm(3))}, "${PROFILE}"));
`;
    const path = saveScratch("qdk-once.mjs", script);
    const compileOnce = () => run(process.execPath, path).stdout;
    checkQir(compileOnce(), 3);
    return [speedUp(ours, "QDK", await medianMs(compileOnce))];
  },
};

/** The QDK runs in this process, after it has compiled the same text once. */
const warmCompile = {
  name: "Compile GHZ(10,000) with its measurements against the QDK",
  async run() {
    const ours = await compileGhz(10_000);
    const { lower } = await import(QDK);
    const compileOnce = () => lower(ghzQasm(10_000), PROFILE);
    checkQir(await compileOnce(), 10_000);
    return [speedUp(ours, "QDK warm", await medianMs(compileOnce), atLeast(30))];
  },
};

/** The QDK would take too long over all the shots, so it runs fewer and its time is scaled up. */
const sampling = {
  name: "100,000 shots of repeat-until-success against the QDK",
  async run() {
    const qasm = runQplc("compile", "examples/repeat-until-success.qpl", "--measure").stdout;
    const path = saveScratch("repeat-until-success.qasm", qasm);
    const ours = await measureQplc("simulate", path, "--shots", `${SHOTS}`, "--seed", "1", "--json");
    const [likeliest] = JSON.parse(ours.output).outcomes;
    assert.ok(Math.abs(likeliest.probability - 4 / 5) < 0.01);

    const { sample } = await import(QDK);
    await sample(qasm, 100);
    let counts;
    const ms = await medianMs(async () => (counts = await sample(qasm, QDK_SHOTS)), { runs: 1 });
    assert.ok(Math.abs(Math.max(...Object.values(counts)) / QDK_SHOTS - 4 / 5) < 0.03);
    return [speedUp(ours, "QDK warm", ms * (SHOTS / QDK_SHOTS))];
  },
};

export const qdkRows = [coldCompile, warmCompile, sampling];
