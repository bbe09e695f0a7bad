// What a row of the table gives: qplc's measurement, what it was compared with, and their ratio.
import assert from "node:assert/strict";

/** A row cannot run, for want of another tool. */
export class Skipped extends Error {}

export function formatMs(ms) {
  const decimals = ms < 100 ? 1 : 0;
  return `${ms.toFixed(decimals)} ms`;
}

export function formatMeasurement({ ms, cpuMs, mebibytes }) {
  return `${formatMs(ms)} (CPU ${formatMs(cpuMs)}, ${mebibytes.toFixed(0)} MiB)`;
}

export const atMost = (limit) => ({ text: `at most ${limit}`, isMet: (ratio) => ratio <= limit });

export const atLeast = (limit) => ({ text: `at least ${limit}`, isMet: (ratio) => ratio >= limit });

/** The time of qplc, over that of another whole process. */
export function timeRatio(ours, name, theirs, goal) {
  return { ours, against: `${name} ${formatMeasurement(theirs)}`, ratio: ours.ms / theirs.ms, goal };
}

/** The path of another tool, from the variable that `make bench` passes on. */
export function pathOfPeer(variable, description) {
  const path = process.env[variable];
  if (!path) throw new Skipped(`skipped: set ${variable} to the path of ${description}`);
  return path;
}

export function countMatches(text, pattern) {
  return text.match(pattern)?.length ?? 0;
}

export function checkVerdict({ output }, expected) {
  const { verdict } = JSON.parse(output);
  assert.equal(verdict, expected, `the verdict is ${verdict}, not ${expected}`);
}
