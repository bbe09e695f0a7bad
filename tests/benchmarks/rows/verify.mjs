// Exact verdicts at the size of a device, against only compiling the same program.
import { atMost, checkVerdict, timeRatio } from "../comparison.mjs";
import { measureQplc } from "../measure.mjs";

const GOAL = atMost(10);
const TARGETS = ["openqasm3", "ibm"];

const WORKLOADS = [
  ["ghz-const", "n=500"],
  ["lrcnot", "pairs=499"],
  ["surface", "d=15"],
  ["qaoa", "n=100"],
  ["ising", "n=100"],
];

const ROUTED = [
  ["qaoa", 100],
  ["ising", 20],
];

function programFlags(workload, inputs, target) {
  const inputFlags = inputs.flatMap((input) => ["--input", input]);
  return [`tests/workloads/${workload}.qpl`, ...inputFlags, "--measure", "--target", target];
}

function againstCompiling(name, command, program, verdict) {
  return {
    name,
    async run() {
      const checked = await measureQplc(...command, "--json");
      checkVerdict(checked, verdict);
      return [timeRatio(checked, "compile", await measureQplc("compile", ...program), GOAL)];
    },
  };
}

function verify(workload, inputs, target, verdict = "equal") {
  const program = programFlags(workload, inputs, target);
  const name = `Verify ${workload} (${inputs.join(", ")}) on ${target}`;
  return againstCompiling(name, ["verify", ...program], program, verdict);
}

function equiv([workload, size]) {
  const stem = `tests/benchmarks/routed/${workload}-${size}`;
  const command = ["equiv", `${stem}.qasm`, `${stem}.routed.qasm`];
  const program = programFlags(workload, [`n=${size}`], "openqasm3");
  return againstCompiling(`Equiv of ${workload}-${size} and its routed form`, command, program, "equal");
}

export const verifyRows = [
  ...WORKLOADS.flatMap(([workload, input]) => TARGETS.map((target) => verify(workload, [input], target))),
  // Its loop is unrolled for this target, so some runs overflow.
  verify("qrng", ["n=5", "width=3"], "ibm", "bounded"),
  ...ROUTED.map(equiv),
];
