import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const qplc = process.env.QPLC ?? join(root, "bin", "qplc");

const temporary = mkdtempSync(join(tmpdir(), "qplc-"));
process.on("exit", () => rmSync(temporary, { recursive: true, force: true }));

/** A new folder outside the checkout, with a space and an accent in its name. It goes when the process ends. */
export const scratch = () => mkdtempSync(join(temporary, "a tést "));

/** Runs a command line with qplc on the PATH. Standard error is mixed into the output, as on a terminal. */
export function shell(line, cwd, variables = {}) {
  const env = { ...process.env, CLICOLOR_FORCE: "", PATH: dirname(qplc) + delimiter + process.env.PATH, ...variables };
  const { status, stdout } = spawnSync("bash", ["-c", `exec 2>&1\n${line}`], { cwd, env, input: "", encoding: "utf8", timeout: 600_000 });
  return { status, output: stdout };
}

export function succeeding(line, cwd, variables) {
  const { status, output } = shell(line, cwd, variables);
  assert.equal(status, 0, `${line}\n${output}`);
  return output;
}
