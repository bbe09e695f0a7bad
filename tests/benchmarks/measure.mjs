// Runs and times whole processes, for the benchmark scripts beside this file.
import { spawnSync } from "node:child_process";

const QPLC = "bin/qplc";
const RUNS = Number(process.env.RUNS ?? 5);
const MAX_OUTPUT_BYTES = 2 ** 30;

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)];
}

/** The median time that a function takes, in milliseconds. */
export async function medianMs(work, runs = RUNS) {
  const times = [];
  for (let i = 0; i < runs; i++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

/** Runs a command to its end, and throws if it fails. */
export function run(command, ...args) {
  const options = { encoding: "utf8", maxBuffer: MAX_OUTPUT_BYTES };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (status !== 0) {
    const cause = error?.message ?? stderr + stdout;
    throw new Error(`${command} ${args.join(" ")}: ${cause}`);
  }
  return { stdout, stderr };
}

export const runQplc = (...args) => run(QPLC, ...args);

/**
 * Measures one qplc command. Node cannot see a child's CPU time or peak memory, so those come from
 * one extra run under GNU time, which also gives the output.
 */
export async function measureQplc(...args) {
  const { stdout, stderr } = run("/usr/bin/time", "-f", "%U %S %M", QPLC, ...args);
  const usage = stderr.trim().split("\n").at(-1);
  const [userSeconds, systemSeconds, kibibytes] = usage.split(" ").map(Number);
  return {
    ms: await medianMs(() => runQplc(...args)),
    cpuMs: 1000 * (userSeconds + systemSeconds),
    mebibytes: kibibytes / 1024,
    output: stdout,
  };
}
