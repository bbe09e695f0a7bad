// Prints the table of the examples' costs in docs/performance.md.
// Usage, from the root of the project: node tests/benchmarks/costs.mjs
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { printHeader, printRow } from "./markdown.mjs";
import { runQplc } from "./measure.mjs";

const LEVELS = ["device", "none", "gates", "qubits"];

// The cost of each program as it is usually drawn, as "qubits / gates on two or more qubits".
// Such a drawing reuses no qubit, and shows the body of a loop once.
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
  qaoa: "4 / 8",
  "qubit-tree": "7 / 3",
  "repeat-until-success": "3 / 2",
  "repetition-code": "13 / 10",
  "repetition-memory": "25 / 40",
  shor: "7 / 19",
  "steane-code": "13 / 33",
  "surface-code": "33 / 72",
  teleport: "3 / 2",
};

/** The compiled circuit's cost, as "qubits / gates on two or more qubits / all gates". */
function cost(example, level) {
  const path = `examples/${example}.qpl`;
  const { stdout } = runQplc("estimate", path, "--measure", "--optimize", level, "--json");
  const { qubits, multiQubitGates, gates } = JSON.parse(stdout);
  return `${qubits} / ${multiQubitGates} / ${gates}`;
}

const examples = readdirSync("examples")
  .filter((file) => file.endsWith(".qpl"))
  .map((file) => basename(file, ".qpl"))
  .sort();

printHeader("Example", "Textbook", ...LEVELS.map((level) => `\`${level}\``));
for (const example of examples) {
  const costs = LEVELS.map((level) => cost(example, level));
  printRow(example, TEXTBOOK[example] ?? "none", ...costs);
}
