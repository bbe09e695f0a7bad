// Times whole processes. GNU time gives their CPU time and peak memory, which Node cannot.
import { spawnSync } from "node:child_process";

const RUNS = Number(process.env.RUNS ?? 5);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of a function, in milliseconds. */
export async function time(work, runs = RUNS) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

export function run(command, ...words) {
  const { status, stdout, stderr, error } = spawnSync(command, words, { encoding: "utf8", maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(`${command} ${words.join(" ")}: ${error?.message ?? stderr + stdout}`);
  return { stdout, stderr };
}

/** The median wall time of qplc, and from one more run its CPU time, peak memory and output. */
export async function qplc(...words) {
  const { stdout, stderr } = run("/usr/bin/time", "-f", "%U %S %M", "bin/qplc", ...words);
  const [user, system, kibibytes] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { ms: await time(() => run("bin/qplc", ...words)), cpuMs: 1000 * (user + system), mebibytes: kibibytes / 1024, output: stdout };
}
