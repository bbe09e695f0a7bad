// Prints the table of speed and memory in docs/performance.md. A wrong answer fails the run.
// docs/internals/benchmarks.md explains the method.
// Usage, from the root of the project: node tests/benchmarks/table.mjs [WORD...]
// With words, it runs only the rows whose names contain one of them.
import { cpus, loadavg } from "node:os";
import { Skipped, formatMeasurement } from "./comparison.mjs";
import { printHeader, printRow } from "./markdown.mjs";
import { TimedOut, runQplc } from "./measure.mjs";
import { denseRows } from "./rows/dense.mjs";
import { growthRows } from "./rows/growth.mjs";
import { qdkRows } from "./rows/qdk.mjs";
import { stimRows } from "./rows/stim.mjs";
import { verifyRows } from "./rows/verify.mjs";

// The rows that use the QDK come last. Once it has run, its WebAssembly engine keeps optimising in
// the background, which would slow the others.
const ROWS = [...verifyRows, ...stimRows, ...denseRows, ...growthRows, ...qdkRows];

function chooseRows(words) {
  const matches = (row, word) => row.name.toLowerCase().includes(word.toLowerCase());
  const unknown = words.find((word) => !ROWS.some((row) => matches(row, word)));
  if (unknown !== undefined) {
    console.error(`No row's name contains '${unknown}'. The rows are:`);
    for (const row of ROWS) console.error(`  ${row.name}`);
    process.exit(2);
  }
  return ROWS.filter((row) => words.length === 0 || words.some((word) => matches(row, word)));
}

function printMachine() {
  const cores = cpus();
  const load = loadavg()[0].toFixed(1);
  console.log(`${cores.length} cores of ${cores[0].model}, with a load of ${load} before starting`);

  const log = runQplc("run", "examples/coin-toss.qpl", "-v").stderr;
  console.log(log.match(/\d+-bit vectors/)[0]);
}

function describeGoal(goal, ratio) {
  if (!goal) return "";
  return goal.isMet(ratio) ? goal.text : `${goal.text}: missed`;
}

async function printResults(row) {
  try {
    for (const { figure, ours, against, ratio, goal } of await row.run()) {
      const work = figure ? `${row.name}: ${figure}` : row.name;
      printRow(work, formatMeasurement(ours), against, ratio.toFixed(2), describeGoal(goal, ratio));
    }
  } catch (failure) {
    const isExpected = failure instanceof Skipped || failure instanceof TimedOut;
    printRow(row.name, isExpected ? failure.message : "failed", "", "", "");
    if (isExpected) return;
    console.error(failure.message);
    process.exitCode = 1;
  }
}

const chosen = chooseRows(process.argv.slice(2));
printMachine();
printHeader("Work", "qplc", "Against", "Ratio", "Goal");
for (const row of chosen) {
  await printResults(row);
}
