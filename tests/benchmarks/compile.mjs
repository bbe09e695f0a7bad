// Times GHZ compiles: qplc as a whole process, beside the QDK's WebAssembly build taking a GHZ loop to QIR once warm.
import { execFileSync } from "node:child_process";
import { lower } from "../conformance/qdk.mjs";

const loop = (n) => `OPENQASM 3.0;
include "stdgates.inc";
qubit[${n}] q;
output bit[${n}] result;
h q[0];
for int i in [1:${n - 1}] { cx q[i - 1], q[i]; }
result = measure q;
`;

async function median(work) {
  const times = [];
  for (let run = 0; run < 5; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[2];
}

await lower(loop(3), "adaptive_ri");
// The QDK's engine goes on optimising its code in the background for a while, which would slow the first rows.
await new Promise((resolve) => setTimeout(resolve, 5000));
const rows = [];
for (const n of [3, 1000, 10_000, 100_000]) {
  const ours = await median(() => execFileSync("bin/qplc", ["compile", "examples/ghz.qpl", "--input", `n=${n}`], { stdio: "ignore" }));
  const theirs = n <= 10_000 ? await median(() => lower(loop(n), "adaptive_ri")) : undefined;
  const peer = theirs ? { "QDK warm, ms": Math.round(theirs), "QDK / qplc": Number((theirs / ours).toFixed(1)) } : {};
  rows.push({ qubits: n, "qplc, ms": Math.round(ours), ...peer });
}
console.table(rows);
