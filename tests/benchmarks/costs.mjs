// Prints the table of the examples' costs in docs/performance.md: qubits / gates on two or more qubits / all gates, with --measure.
import { readdirSync } from "node:fs";
import { run } from "./measure.mjs";

// Qubits / gates on two or more qubits of the same program as it is usually drawn: a wire for each qubit made, and loops taken once.
const TEXTBOOK = {
  "bernstein-vazirani": "5 / 3",
  "cluster-state": "4 / 3",
  "coin-toss": "1 / 0",
  distillation: "12 / 12",
  ghz: "3 / 2",
  "ghz-feed-forward": "7 / 6",
  grover: "3 / 4",
  "long-range-cnot": "7 / 6",
  "order-finding": "7 / 53",
  "phase-estimation": "4 / 7",
  "qubit-tree": "7 / 3",
  "repeat-until-success": "3 / 2",
  "repetition-code": "13 / 10",
  teleport: "3 / 2",
};

function cost(name, level) {
  const estimate = JSON.parse(run("bin/qplc", "estimate", `examples/${name}.qpl`, "--measure", "--optimize", level, "--json").stdout);
  return `${estimate.qubits} / ${estimate.twoQubitGates} / ${estimate.gates}`;
}

console.log("\n| Example | Textbook | `none` | `gates` | `qubits` |\n| --- | --- | --- | --- | --- |");
for (const name of readdirSync("examples").filter((file) => file.endsWith(".qpl")).map((file) => file.slice(0, -4)).sort()) {
  console.log(`| ${name} | ${TEXTBOOK[name] ?? "none"} | ${["none", "gates", "qubits"].map((level) => cost(name, level)).join(" | ")} |`);
}
