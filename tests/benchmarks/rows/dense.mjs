// Simulating large states, against the speed of memory and against Google's qsim.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { atMost, formatMs, pathOfPeer, timeRatio } from "../comparison.mjs";
import { measure, measureQplc, profile, run, saveScratch } from "../measure.mjs";

const KERNEL_BENCHMARKS = "artifacts/bin/Qplc.Benchmarks/release/Qplc.Benchmarks.dll";
const STATE_MEBIBYTES = 256;
const QSIM_FUSED_SIZES = [2, 3, 4, 5];

// Each state takes STATE_MEBIBYTES. The probabilities were computed with NumPy.
const MIXED = {
  name: "mixed-12",
  gates: 295,
  probabilities: { "000000000000": 0.0004737163, "000110110000": 0.0039831969 },
};
const PURE = {
  name: "pure-24",
  gates: 595,
  probabilities: { "00000000": 0.0046503621, "10100001": 0.0066178499 },
  probabilityOfAllZeros: 7.138303e-7,
};

const pathOf = ({ name }) => `tests/benchmarks/${name}.qasm`;

async function simulate(circuit) {
  const simulated = await measureQplc("simulate", pathOf(circuit), "--json");
  const { outcomes } = JSON.parse(simulated.output);
  for (const [bits, expected] of Object.entries(circuit.probabilities)) {
    const { probability } = outcomes.find((outcome) => outcome.values.c === bits);
    assert.ok(Math.abs(probability - expected) < 1e-10, `P(${bits}) is ${probability}, not ${expected}`);
  }
  return simulated;
}

/** A sweep is the time to read and write as much memory as the state, once. */
function againstSweep(circuit) {
  return {
    name: `Simulate ${circuit.name}`,
    async run() {
      const sweepMs = Number(run("dotnet", KERNEL_BENCHMARKS, "sweep").stdout);
      const ours = await simulate(circuit);
      const sweeps = ours.ms / circuit.gates / sweepMs;
      const memory = ours.mebibytes / STATE_MEBIBYTES;
      return [
        { figure: "sweeps per gate", ours, against: `sweep ${formatMs(sweepMs)}`, ratio: sweeps },
        { figure: "memory", ours, against: `state ${STATE_MEBIBYTES} MiB`, ratio: memory },
      ];
    },
  };
}

/** The circuit in qsim's format: its width, and then each gate after its time step. */
function forQsim(circuit) {
  const qasm = readFileSync(pathOf(circuit), "utf8");
  const gates = [...qasm.matchAll(/(r[yz])\((.+?)\) q\[(\d+)\]|cx q\[(\d+)\], q\[(\d+)\]/g)];
  assert.equal(gates.length, circuit.gates);

  const lines = gates.map(([, rotation, angle, qubit, control, target], time) =>
    rotation ? `${time} ${rotation} ${qubit} ${angle}` : `${time} cnot ${control} ${target}`,
  );
  const [, width] = qasm.match(/qubit\[(\d+)\]/);
  return saveScratch(`${circuit.name}.qsim`, [width, ...lines, ""].join("\n"));
}

/** Tries each size of fused gate on all cores, and measures the quickest. */
async function measureQsim(qsim, circuit) {
  const flags = ["-c", forQsim(circuit), "-t", `${availableParallelism()}`, "-z"];
  const trials = QSIM_FUSED_SIZES.map((size) => {
    const command = [qsim, ...flags, "-f", `${size}`];
    return { size, command, ms: profile(...command).ms };
  });
  const [best] = trials.toSorted((a, b) => a.ms - b.ms);
  const measured = await measure(best.command);

  // Its first line is the first amplitude, and ends with that one's probability.
  const probability = Number(measured.output.split("\n")[0].split(/\s+/).at(-1));
  const error = Math.abs(probability / circuit.probabilityOfAllZeros - 1);
  assert.ok(error < 1e-4, `qsim gives ${probability} for all zeros`);
  return { name: `qsim -f ${best.size}`, measured };
}

const againstQsim = {
  name: `Simulate ${PURE.name} against qsim`,
  async run() {
    const { name, measured } = await measureQsim(pathOfPeer("QSIM", "qsim_base.x"), PURE);
    return [timeRatio(await simulate(PURE), name, measured, atMost(1))];
  },
};

export const denseRows = [againstSweep(MIXED), againstSweep(PURE), againstQsim];
