// Runs and times whole processes, for the benchmark scripts beside this file.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";

const QPLC = "bin/qplc";
const SCRATCH = "artifacts/benchmarks";
const RUNS = Number(process.env.RUNS || 5);
const TIMEOUT_SECONDS = Number(process.env.TIMEOUT || 15);
const TIMED_OUT_STATUS = 124;
const MAX_OUTPUT_BYTES = 2 ** 30;

/** Slow work is repeated less often: no run starts once this much time has gone into it. */
const REPEATING_MS = 4000;

export class TimedOut extends Error {
  constructor() {
    super(`timed out after ${TIMEOUT_SECONDS} s`);
  }
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)];
}

/** The median time that a function takes, in milliseconds. What `prepare` takes is not counted. */
export async function medianMs(work, { runs = RUNS, prepare } = {}) {
  const times = [];
  const deadline = performance.now() + REPEATING_MS;
  while (times.length < runs && performance.now() < deadline) {
    prepare?.();
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

function spawn(command, args) {
  return spawnSync(command, args, { encoding: "utf8", maxBuffer: MAX_OUTPUT_BYTES });
}

function requireSuccess({ status, stdout, stderr, error }, words) {
  if (status === 0) return;
  const cause = error?.message ?? stderr + stdout;
  throw new Error(`${words.join(" ")}: ${cause.slice(0, 1000)}`);
}

/** Runs a command to its end, and throws if it fails. */
export function run(command, ...args) {
  const result = spawn(command, args);
  requireSuccess(result, [command, ...args]);
  return result;
}

export const runQplc = (...args) => run(QPLC, ...args);

/**
 * Runs a command once, within the time limit. Node cannot see a child's CPU time or peak memory, so
 * those come from GNU time.
 */
export function profile(command, ...args) {
  const limited = ["timeout", `${TIMEOUT_SECONDS}`, command, ...args];
  const result = spawn("/usr/bin/time", ["-f", "%e %U %S %M", ...limited]);
  if (result.status === TIMED_OUT_STATUS) throw new TimedOut();
  requireSuccess(result, [command, ...args]);

  const usage = result.stderr.trim().split("\n").at(-1);
  const [seconds, userSeconds, systemSeconds, kibibytes] = usage.split(" ").map(Number);
  return {
    ms: 1000 * seconds,
    cpuMs: 1000 * (userSeconds + systemSeconds),
    mebibytes: kibibytes / 1024,
    output: result.stdout,
  };
}

/** Profiles a command, and then times it by itself. `prepare` is called before each timed run. */
export async function measure([command, ...args], prepare) {
  const usage = profile(command, ...args);
  return { ...usage, ms: await medianMs(() => run(command, ...args), { prepare }) };
}

export const qplcCommand = (...args) => [QPLC, ...args];

export const measureQplc = (...args) => measure(qplcCommand(...args));

export function scratchPath(name) {
  mkdirSync(SCRATCH, { recursive: true });
  return `${SCRATCH}/${name}`;
}

/** Saves a generated file, and returns its path. */
export function saveScratch(name, text) {
  const path = scratchPath(name);
  writeFileSync(path, text);
  return path;
}
