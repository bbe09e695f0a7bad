// Measures bin/qplc against each goal of docs/performance.md, as a ratio within this run. A wrong answer fails the run.
// Usage, from the root of the project: node tests/benchmarks/table.mjs [compile|growth|dense|clifford|shots]...
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { lower, sample } from "../conformance/qdk.mjs";
import { qplc, run, time } from "./measure.mjs";

const SCRATCH = "artifacts/benchmarks";
const STATE_MEBIBYTES = 256;
const SHOTS = 100_000;

const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
const described = (result) => `${ms(result.ms)} (CPU ${ms(result.cpuMs)}, ${result.mebibytes.toFixed(0)} MiB)`;
const compile = (example, n) => qplc("compile", `examples/${example}.qpl`, "--input", `n=${n}`);

function row(work, result, against, ratio, relation, goal) {
  const isMet = relation === "at most" ? ratio <= goal : ratio >= goal;
  console.log(`| ${work} | ${described(result)} | ${against} | ${ratio.toFixed(2)} | ${relation} ${goal} | ${isMet ? "yes" : "no"} |`);
}

function scratch(name, text) {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/${name}`, text);
  return `${SCRATCH}/${name}`;
}

const ghzLoop = (n) => `OPENQASM 3.0;
include "stdgates.inc";
qubit[${n}] q;
output bit[${n}] result;
h q[0];
for int i in [1:${n - 1}] { cx q[i - 1], q[i]; }
result = measure q;
`;

/** Statements that the optimiser cannot cancel or merge. */
function longSource(statements) {
  const round = ["a *= H", "a, b *= CNOT", "b *= T", "b, c *= CNOT", "c *= H", "c, a *= CNOT", "a *= T"];
  const body = Array.from({ length: statements - 1 }, (_, i) => round[i % round.length]);
  return scratch(`long-${statements}.qpl`, ["new qbit a, b, c", ...body].join(";\n"));
}

function growth(work, small, large) {
  row(`${work}: time`, large, described(small), large.ms / small.ms, "at most", 12);
  row(`${work}: memory`, large, described(small), large.mebibytes / small.mebibytes, "at most", 12);
}

async function dense(name, gates, goal, answers) {
  const sweep = Number(run("dotnet", "artifacts/bin/Qplc.Benchmarks/release/Qplc.Benchmarks.dll", "sweep").stdout);
  const result = await qplc("simulate", `tests/benchmarks/${name}.qasm`, "--json");
  const { outcomes } = JSON.parse(result.output);
  for (const [bits, expected] of Object.entries(answers)) {
    const { probability } = outcomes.find((outcome) => outcome.values.c === bits);
    assert.ok(Math.abs(probability - expected) < 1e-10, `${name}: P(${bits}) is ${probability}, not ${expected}`);
  }
  row(`Simulate ${name}: sweeps a gate`, result, `sweep ${ms(sweep)}`, result.ms / gates / sweep, "at most", goal);
  row(`Simulate ${name}: memory`, result, `state ${STATE_MEBIBYTES} MiB`, result.mebibytes / STATE_MEBIBYTES, "at most", 1.5);
}

// The QDK goes last, as its engine keeps optimising itself in the background, which would slow the other rows.
const sections = {
  async growth() {
    growth("Compile GHZ(100,000) against 10,000", await compile("ghz", 10_000), await compile("ghz", 100_000));
    const statements = (count) => qplc("compile", longSource(count));
    growth("Compile 100,000 statements against 10,000", await statements(10_000), await statements(100_000));
  },

  // The answers are from NumPy.
  async dense() {
    await dense("mixed-12", 295, 0.75, { "000000000000": 0.0004737163, "000110110000": 0.0039831969 });
    await dense("pure-24", 595, 0.5, { "00000000": 0.0046503621, 10100001: 0.0066178499 });
  },

  async clifford() {
    for (const [example, n] of [["ghz", 1000], ["cluster-state", 300]]) {
      const compiled = await compile(example, n);
      const verified = await qplc("verify", `examples/${example}.qpl`, "--input", `n=${n}`, "--json");
      assert.equal(JSON.parse(verified.output).verdict, "equal");
      row(`Verify ${example}(${n})`, verified, `compile ${ms(compiled.ms)}`, verified.ms / compiled.ms, "at most", 100);
    }
  },

  async compile() {
    const [small, large] = [await compile("ghz", 3), await compile("ghz", 10_000)];
    const peer = new URL("../conformance/qdk.mjs", import.meta.url);
    const call = `await lower(${JSON.stringify(ghzLoop(3))}, "adaptive_ri");`;
    const script = scratch("qdk-once.mjs", `import { lower } from "${peer}";\n${call}\n`);
    const cold = await time(() => run(process.execPath, script));
    row("Compile GHZ(3)", small, `QDK ${ms(cold)}`, cold / small.ms, "at least", 30);
    await lower(ghzLoop(10_000), "adaptive_ri");
    const warm = await time(() => lower(ghzLoop(10_000), "adaptive_ri"));
    row("Compile GHZ(10,000)", large, `QDK warm ${ms(warm)}`, warm / large.ms, "at least", 10);
  },

  // Both run the same compiled file. The QDK runs a tenth of the shots, once warm, and its time is scaled up.
  async shots() {
    const text = run("bin/qplc", "compile", "examples/repeat-until-success.qpl", "--measure").stdout;
    const result = await qplc("simulate", scratch("repeat-until-success.qasm", text), "--shots", `${SHOTS}`, "--seed", "1", "--json");
    assert.ok(Math.abs(JSON.parse(result.output).outcomes[0].probability - 4 / 5) < 0.01);
    await sample(text, 100);
    const peer = 10 * (await time(() => sample(text, SHOTS / 10), 1));
    row("100,000 shots of repeat-until-success", result, `QDK warm ${ms(peer)}`, peer / result.ms, "at least", 20);
  },
};

const asked = process.argv.slice(2);
console.log(`${cpus().length} cores of ${cpus()[0].model}, with a load of ${loadavg()[0].toFixed(1)} before starting`);
console.log(`${run("bin/qplc", "run", "examples/coin-toss.qpl", "-v").stderr.match(/\d+-bit vectors/)[0]}\n`);
console.log("| Work | qplc | Against | Ratio | Goal | Met |\n| --- | --- | --- | --- | --- | --- |");
for (const name of asked.length > 0 ? asked : Object.keys(sections)) {
  assert.ok(Object.hasOwn(sections, name), `the sections are ${Object.keys(sections).join(", ")}`);
  await sections[name]();
}
