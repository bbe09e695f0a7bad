// Prints the table of speed and memory in docs/performance.md. A wrong answer fails the run.
// docs/internals/benchmarks.md explains the method.
// Usage, from the root of the project:
//   node tests/benchmarks/table.mjs [growth|dense|clifford|compile|shots]...
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { lower, sample } from "../conformance/qdk.mjs";
import { printHeader, printRow } from "./markdown.mjs";
import { measureQplc, medianMs, run, runQplc } from "./measure.mjs";

const SCRATCH = "artifacts/benchmarks";
const KERNEL_BENCHMARKS = "artifacts/bin/Qplc.Benchmarks/release/Qplc.Benchmarks.dll";
const STATE_MEBIBYTES = 256;
const SHOTS = 100_000;
const QDK_SHOTS = 10_000;

// Each state takes STATE_MEBIBYTES. The probabilities of these outcomes were computed with NumPy.
const DENSE_CIRCUITS = [
  {
    name: "mixed-12",
    gates: 295,
    probabilities: { "000000000000": 0.0004737163, "000110110000": 0.0039831969 },
  },
  {
    name: "pure-24",
    gates: 595,
    probabilities: { "00000000": 0.0046503621, "10100001": 0.0066178499 },
  },
];

const CLIFFORD_EXAMPLES = [
  { example: "ghz", size: 1000 },
  { example: "cluster-state", size: 300 },
];

function formatMs(ms) {
  const decimals = ms < 100 ? 1 : 0;
  return `${ms.toFixed(decimals)} ms`;
}

function formatMeasurement({ ms, cpuMs, mebibytes }) {
  return `${formatMs(ms)} (CPU ${formatMs(cpuMs)}, ${mebibytes.toFixed(0)} MiB)`;
}

function printComparison(work, measurement, against, ratio) {
  printRow(work, formatMeasurement(measurement), against, ratio.toFixed(2));
}

function printGrowth(work, small, large) {
  const against = formatMeasurement(small);
  printComparison(`${work}: time`, large, against, large.ms / small.ms);
  printComparison(`${work}: memory`, large, against, large.mebibytes / small.mebibytes);
}

function printSpeedUp(work, measurement, peer, peerMs) {
  const against = `${peer} ${formatMs(peerMs)}`;
  printComparison(`${work}: speed-up`, measurement, against, peerMs / measurement.ms);
}

/** Saves a generated file, and returns its path. */
function saveScratch(name, text) {
  const path = `${SCRATCH}/${name}`;
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(path, text);
  return path;
}

function measureExample(command, example, size, ...flags) {
  return measureQplc(command, `examples/${example}.qpl`, "--input", `n=${size}`, ...flags);
}

/** Measures compiling a long program whose gates the optimiser cannot cancel or merge. */
function measureLongProgram(statementCount) {
  const cycle = ["a *= H", "a, b *= CNOT", "b *= T", "b, c *= CNOT", "c *= H", "c, a *= CNOT", "a *= T"];
  const gates = Array.from({ length: statementCount - 1 }, (_, i) => cycle[i % cycle.length]);
  const source = ["new qbit a, b, c", ...gates].join(";\n");
  return measureQplc("compile", saveScratch(`long-${statementCount}.qpl`, source));
}

/** The GHZ circuit as an OpenQASM loop, for the QDK to compile. */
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

/** Times the QDK as a new process, so that its start-up counts, as qplc's does. */
function coldQdkCompileMs(qasm) {
  const qdk = new URL("../conformance/qdk.mjs", import.meta.url);
  const script = `import { lower } from "${qdk}";
await lower(${JSON.stringify(qasm)}, "adaptive_ri");
`;
  const path = saveScratch("qdk-once.mjs", script);
  return medianMs(() => run(process.execPath, path));
}

/** Times the QDK in this process, after it has compiled the same text once. */
async function warmQdkCompileMs(qasm) {
  const compileOnce = () => lower(qasm, "adaptive_ri");
  await compileOnce();
  return medianMs(compileOnce);
}

/** The QDK would take too long over all the shots, so it runs fewer and its time is scaled up. */
async function warmQdkSampleMs(qasm) {
  await sample(qasm, 100);
  const ms = await medianMs(() => sample(qasm, QDK_SHOTS), 1);
  return ms * (SHOTS / QDK_SHOTS);
}

function checkProbabilities(name, output, expectedProbabilities) {
  const { outcomes } = JSON.parse(output);
  for (const [bits, expected] of Object.entries(expectedProbabilities)) {
    const { probability } = outcomes.find((outcome) => outcome.values.c === bits);
    const complaint = `${name}: P(${bits}) is ${probability}, not ${expected}`;
    assert.ok(Math.abs(probability - expected) < 1e-10, complaint);
  }
}

/** How the compiler's time and memory grow when the program is ten times as large. */
async function growth() {
  const smallGhz = await measureExample("compile", "ghz", 10_000);
  const largeGhz = await measureExample("compile", "ghz", 100_000);
  printGrowth("Compile GHZ(100,000) against 10,000", smallGhz, largeGhz);

  const shorter = await measureLongProgram(10_000);
  const longer = await measureLongProgram(100_000);
  printGrowth("Compile 100,000 statements against 10,000", shorter, longer);
}

/** Simulating large states, against a sweep: the time to read and write that much memory once. */
async function dense() {
  for (const { name, gates, probabilities } of DENSE_CIRCUITS) {
    const sweepMs = Number(run("dotnet", KERNEL_BENCHMARKS, "sweep").stdout);
    const simulated = await measureQplc("simulate", `tests/benchmarks/${name}.qasm`, "--json");
    checkProbabilities(name, simulated.output, probabilities);

    const work = `Simulate ${name}`;
    const sweepsPerGate = simulated.ms / gates / sweepMs;
    const memoryRatio = simulated.mebibytes / STATE_MEBIBYTES;
    printComparison(`${work}: sweeps per gate`, simulated, `sweep ${formatMs(sweepMs)}`, sweepsPerGate);
    printComparison(`${work}: memory`, simulated, `state ${STATE_MEBIBYTES} MiB`, memoryRatio);
  }
}

/** Verifying large Clifford circuits, against only compiling them. */
async function clifford() {
  for (const { example, size } of CLIFFORD_EXAMPLES) {
    const compiled = await measureExample("compile", example, size);
    const verified = await measureExample("verify", example, size, "--json");
    assert.equal(JSON.parse(verified.output).verdict, "equal");

    const against = `compile ${formatMs(compiled.ms)}`;
    printComparison(`Verify ${example}(${size})`, verified, against, verified.ms / compiled.ms);
  }
}

/** Compiling a GHZ state, against the QDK compiling one to QIR. */
async function compile() {
  const small = await measureExample("compile", "ghz", 3);
  const large = await measureExample("compile", "ghz", 10_000);
  printSpeedUp("Compile GHZ(3)", small, "QDK", await coldQdkCompileMs(ghzQasm(3)));
  printSpeedUp("Compile GHZ(10,000)", large, "QDK warm", await warmQdkCompileMs(ghzQasm(10_000)));
}

/** Sampling a compiled file, against the QDK sampling the same file. */
async function shots() {
  const qasm = runQplc("compile", "examples/repeat-until-success.qpl", "--measure").stdout;
  const path = saveScratch("repeat-until-success.qasm", qasm);
  const sampled = await measureQplc("simulate", path, "--shots", `${SHOTS}`, "--seed", "1", "--json");
  const [likeliest] = JSON.parse(sampled.output).outcomes;
  assert.ok(Math.abs(likeliest.probability - 4 / 5) < 0.01);

  const qdkMs = await warmQdkSampleMs(qasm);
  printSpeedUp("100,000 shots of repeat-until-success", sampled, "QDK warm", qdkMs);
}

function printMachine() {
  const cores = cpus();
  const load = loadavg()[0].toFixed(1);
  console.log(`${cores.length} cores of ${cores[0].model}, with a load of ${load} before starting`);

  const log = runQplc("run", "examples/coin-toss.qpl", "-v").stderr;
  console.log(log.match(/\d+-bit vectors/)[0]);
}

// The sections that use the QDK come last. Once it has run, its WebAssembly engine keeps optimising
// in the background, which would slow the other rows.
const SECTIONS = { growth, dense, clifford, compile, shots };

const known = Object.keys(SECTIONS);
const asked = process.argv.slice(2);
for (const name of asked) {
  assert.ok(known.includes(name), `the sections are ${known.join(", ")}`);
}

printMachine();
printHeader("Work", "qplc", "Against", "Ratio");
const chosen = asked.length > 0 ? asked : known;
for (const name of chosen) {
  await SECTIONS[name]();
}
