// Measures how dense the C# source is, and fails if it is denser than the limits.
// Usage: node tests/style/density.mjs [--lines] [FOLDER...]. With --lines it prints each line that counts.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const SOURCE_FOLDERS = ["compiler", "runtime", "verifier", "api", "cli", "editors"];
const TOKEN = /"(?:\\.|[^"\\])*"|\w+|[^\w\s]/g;
const CONDITIONAL = /(^|\s)\? |^\s*: (?!base\(|this\()/;

const isComment = (text) => text.trimStart().startsWith("//");
const countTokens = (text) => text.match(TOKEN).length;

// The limits are the figures of Minsk, a C# compiler that was written to be read.
const MEASURES = [
  { name: "over 100 columns", maxPercent: 6.7, counts: (text) => text.length > 100 },
  { name: "30 tokens or more", maxPercent: 0.2, counts: (text) => !isComment(text) && countTokens(text) >= 30 },
  { name: "with ?:", maxPercent: 0.8, counts: (text) => !isComment(text) && CONDITIONAL.test(text) },
];

/** Blank lines and lone brackets are left out, so that spreading code out does not flatter it. */
function linesOf(path) {
  return readFileSync(path, "utf8")
    .split("\n")
    .map((text, index) => ({ path, number: index + 1, text }))
    .filter((line) => /[^\s{}()[\];,]/.test(line.text));
}

function sourceFiles(folders) {
  const listing = execFileSync("git", ["ls-files", "--cached", "--others", "--exclude-standard", ...folders]);
  return `${listing}`.split("\n").filter((path) => path.endsWith(".cs") && existsSync(path));
}

const showsLines = process.argv.includes("--lines");
const named = process.argv.slice(2).filter((argument) => argument !== "--lines");
const lines = sourceFiles(named.length > 0 ? named : SOURCE_FOLDERS).flatMap(linesOf);

for (const { name, maxPercent, counts } of MEASURES) {
  const found = lines.filter((line) => counts(line.text));
  const percent = (100 * found.length) / lines.length;
  console.log(`Lines ${name}: ${found.length} of ${lines.length}, ${percent.toFixed(2)}% (limit ${maxPercent}%)`);
  if (showsLines) found.forEach((line) => console.log(`  ${line.path}:${line.number}: ${line.text.trim()}`));
  if (percent > maxPercent) process.exitCode = 1;
}
