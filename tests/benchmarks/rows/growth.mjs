// How time and memory grow when the work is ten times as large.
import assert from "node:assert/strict";
import { atMost, checkVerdict, countMatches, formatMeasurement } from "../comparison.mjs";
import { measureQplc, saveScratch } from "../measure.mjs";

const GOAL = atMost(15);
const HADAMARDS = /^\s*h /gm;
const CNOTS = /^\s*cx /gm;

/** `measureAt` takes a size, and measures and checks the work at that size. */
function growth(work, size, measureAt) {
  const [smaller, larger] = [size, 10 * size].map((number) => number.toLocaleString("en"));
  return {
    name: `Growth of ${work} from ${smaller} to ${larger}`,
    async run() {
      const small = await measureAt(size);
      const ours = await measureAt(10 * size);
      const common = { ours, against: formatMeasurement(small), goal: GOAL };
      return [
        { ...common, figure: "time", ratio: ours.ms / small.ms },
        { ...common, figure: "memory", ratio: ours.mebibytes / small.mebibytes },
      ];
    },
  };
}

/** Measures compiling, and checks that the circuit has at least so many of some gate. */
async function compile(args, gates, count) {
  const compiled = await measureQplc("compile", ...args);
  const found = countMatches(compiled.output, gates);
  assert.ok(found >= count, `the circuit has ${found} of ${gates}, not ${count}`);
  return compiled;
}

const compileGhz = (size) => compile(["examples/ghz.qpl", "--input", `n=${size}`], CNOTS, size - 1);

/** A long program whose gates the optimiser cannot cancel or merge. */
function compileStatements(count) {
  const cycle = ["a *= H", "a, b *= CNOT", "b *= T", "b, c *= CNOT", "c *= H", "c, a *= CNOT", "a *= T"];
  const gates = Array.from({ length: count - 1 }, (_, i) => cycle[i % cycle.length]);
  const source = ["new qbit a, b, c", ...gates].join(";\n");
  const cnots = countMatches(source, /CNOT/g);
  return compile([saveScratch(`statements-${count}.qpl`, source)], CNOTS, cnots);
}

function compileBranches(count) {
  const line = (n) => `new qbit q${n}, m${n}; m${n} *= H; if measure m${n} then { q${n} *= X }`;
  const source = Array.from({ length: count }, (_, n) => line(n)).join(";\n");
  return compile([saveScratch(`branches-${count}.qpl`, source), "--target", "ibm"], HADAMARDS, count);
}

function compileUnrolled(example, bound, gates, count) {
  return compile([`examples/${example}.qpl`, "--target", "ibm", "--bound", `${bound}`], gates, count);
}

async function verifyCluster(size) {
  const verified = await measureQplc("verify", "examples/cluster-state.qpl", "--input", `n=${size}`, "--json");
  checkVerdict(verified, "equal");
  return verified;
}

export const growthRows = [
  growth("compiling GHZ", 10_000, compileGhz),
  growth("compiling statements", 10_000, compileStatements),
  growth("compiling branches for ibm", 1000, compileBranches),
  growth("compiling coin-toss for ibm, with bounds", 100, (bound) =>
    compileUnrolled("coin-toss", bound, HADAMARDS, bound),
  ),
  growth("compiling measured-ghz for ibm, with bounds", 30, (bound) =>
    compileUnrolled("measured-ghz", bound, CNOTS, bound - 1),
  ),
  growth("verifying cluster-state", 1000, verifyCluster),
];
