// A million noisy shots of the surface code, against Stim sampling the same circuit.
import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { atMost, pathOfPeer, timeRatio } from "../comparison.mjs";
import { measure, qplcCommand, runQplc, saveScratch, scratchPath } from "../measure.mjs";

const SHOTS = 1_000_000;
const CHECKED_SHOTS = 50_000;
const TWO_QUBIT_ERROR = 0.003;
const READOUT_ERROR = 0.01;

/** Two right samples differ by more standard deviations in one comparison of 500 million. */
const MAX_DEVIATIONS = 6;

/** Our depolarising draws from all 16 Pauli operators, and Stim's from the 15 that are errors. */
const STIM_GATES = {
  reset: (qubits) => `R ${qubits}`,
  h: (qubits) => `H ${qubits}`,
  cx: (qubits) => `CX ${qubits}\nDEPOLARIZE2(${(TWO_QUBIT_ERROR * 15) / 16}) ${qubits}`,
  measure: (qubits) => `M(${READOUT_ERROR}) ${qubits}`,
};

/** The quantum statements of a straight circuit, each with the earliest layer that it can be in. */
function operationsOf(qasm) {
  const statements = qasm.replace(/\/\/.*/g, "").matchAll(/^(?:(\S+) = )?(.+?) (q\[.*);/gm);
  const depths = [];
  return [...statements].map(([, target, gate, operands]) => {
    assert.ok(gate in STIM_GATES, `Stim cannot be given '${gate}'`);
    const qubits = operands.match(/\d+/g).map(Number);
    const layer = Math.max(...qubits.map((qubit) => depths[qubit] ?? 0));
    for (const qubit of qubits) depths[qubit] = layer + 1;
    return { gate, qubits, layer, bit: target && bitOfResult(target, qasm) };
  });
}

/** A measurement goes to `result`, or to a variable that is later copied there. */
function bitOfResult(target, qasm) {
  const [, index] = target.match(/^result\[(\d+)\]$/) ?? qasm.match(`result\\[(\\d+)\\] = ${target};`);
  return Number(index);
}

/**
 * The circuit for Stim, with one instruction for each kind of gate in a layer, as suits it best.
 * Also gives the bit of `result` that each of its measurements stands for.
 */
function forStim(qasm) {
  const instructions = new Map();
  for (const operation of operationsOf(qasm).toSorted((a, b) => a.layer - b.layer)) {
    const key = `${operation.layer} ${operation.gate}`;
    if (!instructions.has(key)) instructions.set(key, []);
    instructions.get(key).push(operation);
  }

  const groups = [...instructions.values()];
  const lines = groups.map((group) => STIM_GATES[group[0].gate](group.flatMap((each) => each.qubits).join(" ")));
  const measurements = groups.flat().filter((each) => each.gate === "measure");
  return { text: `${lines.join("\n")}\n`, bits: measurements.map((each) => each.bit) };
}

/** Reads a b8 file, and gives a function for how often some of its bits have odd parity. */
function parityFrequencies(path, width) {
  const data = readFileSync(path);
  const shotBytes = Math.ceil(width / 8);
  assert.equal(data.length, SHOTS * shotBytes, `${path} has the wrong size`);
  return (bits) => {
    let odd = 0;
    for (let start = 0; start < CHECKED_SHOTS * shotBytes; start += shotBytes) {
      let parity = 0;
      for (const bit of bits) parity ^= data[start + (bit >> 3)] >> (bit & 7);
      odd += parity & 1;
    }
    return odd / CHECKED_SHOTS;
  };
}

/** Each measured bit by itself, and each check against its value in the round before. */
function paritiesToCompare(measuredBits, distance) {
  const checksPerRound = distance * distance - 1;
  const measured = new Set(measuredBits);
  const pairs = measuredBits.map((bit) => [bit, bit + checksPerRound]);
  return [...measuredBits.map((bit) => [bit]), ...pairs.filter(([, other]) => measured.has(other))];
}

function checkSameFrequencies(parities, ours, theirs) {
  for (const bits of parities) {
    const [first, second] = [ours(bits), theirs(bits)];
    const mean = (first + second) / 2;
    const deviation = Math.sqrt((2 * mean * (1 - mean)) / CHECKED_SHOTS);
    const complaint = `the parity of result[${bits}] is odd in ${first} of our shots, and ${second} of Stim's`;
    assert.ok(Math.abs(first - second) <= MAX_DEVIATIONS * deviation, complaint);
  }
}

function surfaceCode(distance) {
  return {
    name: `A million noisy shots of surface (d=${distance}) against Stim`,
    async run() {
      const stim = pathOfPeer("STIM", "Stim's command line");
      const qasm = runQplc("compile", "tests/workloads/surface.qpl", "--input", `d=${distance}`).stdout;
      const { text, bits } = forStim(qasm);
      const [ourFile, theirFile] = [scratchPath("qplc.b8"), scratchPath("stim.b8")];
      const sampling = ["--shots", `${SHOTS}`, "--seed", "1"];

      const noise = `2q=${TWO_QUBIT_ERROR},readout=${READOUT_ERROR}`;
      const ourFlags = [saveScratch("surface.qasm", qasm), "--noise", noise, "-o", ourFile, "--json"];
      const ours = await measure(qplcCommand("simulate", ...ourFlags, ...sampling), () => rmSync(ourFile));
      const theirFlags = ["--in", saveScratch("surface.stim", text), "--out", theirFile, "--out_format", "b8"];
      const theirs = await measure([stim, "sample", ...theirFlags, ...sampling], () => rmSync(theirFile));

      const inOurs = parityFrequencies(ourFile, JSON.parse(ours.output).bitsPerShot);
      const inTheirs = parityFrequencies(theirFile, bits.length);
      const atSameBits = (parity) => inTheirs(parity.map((bit) => bits.indexOf(bit)));
      checkSameFrequencies(paritiesToCompare(bits, distance), inOurs, atSameBits);
      rmSync(ourFile);
      rmSync(theirFile);
      return [timeRatio(ours, "Stim", theirs, atMost(1.5))];
    },
  };
}

export const stimRows = [surfaceCode(5), surfaceCode(11)];
