// Runs what the README and the manual show. With REFRESH=1 ('make docs'), writes the output of each command into its page.
//   ```qpl          must pass 'qplc check'. If it starts with '// NAME.qpl', it is saved under that name.
//   ```qpl error    must fail it, and with the code of its section if that has one.
//   ```console      each '$ ' line is run, and must print the lines under it. '...' stands for any lines, or the rest of one.
// Each page has its own folder, which holds the examples.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { root, scratch, shell, succeeding } from "./support.mjs";

const docs = readdirSync(join(root, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...docs.map((name) => `docs/${name}`)];
const read = (path) => readFileSync(join(root, path), "utf8");

/** Rounding differs between processors, so any figure too small to matter stands for any other. */
const withoutNoise = (text) =>
  text.replace(/\b\d(\.\d+)?e-(1\d|[2-9]\d|\d{3})\b/gi, "0").replace(/(\.\d{11})\d+/g, "$1").replace(/ +$/gm, "");

function matches(shown, printed) {
  const literal = withoutNoise(shown).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = literal.replace(/^ *(\\\.){3}\n/gm, "(?:.*\n)*?").replace(/(\\\.){3}$/gm, ".*");
  return new RegExp(`^${pattern}$`).test(withoutNoise(printed));
}

/** Gives the block as it should read. */
function runCommands(block, folder) {
  return block.replace(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm, (whole, command, shown) => {
    const { output, status } = shell(command, folder);
    assert.ok(status <= 3, `${command}\n${output}`);
    if (matches(shown, output)) return whole;
    const kept = shown.split("\n").findIndex((line) => line.trim() === "...");
    return `$ ${command}\n${kept < 0 ? output : [...output.split("\n").slice(0, kept), "...\n"].join("\n")}`;
  });
}

function checkProgram(source, isWrong, code, folder) {
  const name = source.match(/^\/\/ ([\w-]+\.qpl)\b/)?.[1] ?? "shown.qpl";
  writeFileSync(join(folder, name), source);
  if (!isWrong) return succeeding(`qplc check ${name}`, folder);
  const { status, output } = shell(`qplc check ${name}`, folder);
  assert.notEqual(status, 0);
  assert.ok(output.includes(`error ${code ?? "QPL"}`), output);
}

for (const page of pages) {
  describe(page, () => {
    const [text, folder] = [read(page), scratch()];
    cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true, filter: (path) => !/\/(bin|obj)$/.test(path) });
    for (const { 0: whole, 1: kind, 2: block, index } of text.matchAll(/^```(qpl|qpl error|console)\n([^]*?)^```$/gm)) {
      const above = text.slice(0, index);
      test(`line ${above.split("\n").length}`, () => {
        if (kind !== "console") return void checkProgram(block, kind === "qpl error", above.match(/(?<=^## )QPL\d{4}/gm)?.at(-1), folder);
        const actual = runCommands(block, folder);
        if (process.env.REFRESH) writeFileSync(join(root, page), read(page).replace(whole, () => "```console\n" + actual + "```"));
        else assert.equal(actual, block, `${page} is out of date: 'make docs' refreshes it\n${actual}`);
      });
    }
  });
}

test("every link leads to a file", () => {
  for (const page of pages) {
    for (const [, target] of read(page).replace(/```[^]*?```|`[^`]*`/g, "").matchAll(/\]\((?!https?:)([^)#]+)/g))
      assert.ok(existsSync(join(root, dirname(page), target)), `${page} links to ${target}`);
  }
});

test("the README lists every page", () => {
  for (const page of pages.slice(1)) assert.ok(read("README.md").includes(`(${page})`), page);
});

test("the command reference has every command and flag", () => {
  const manual = read("docs/commands.md");
  const verbs = [...succeeding("qplc --help").split("Commands:")[1].matchAll(/^ {2}(\w+)/gm)].map((match) => match[1]);
  assert.ok(verbs.length > 10);
  for (const verb of verbs) {
    assert.ok(manual.includes(`| \`${verb}`), verb);
    for (const [flag] of succeeding(`qplc ${verb} --help`).matchAll(/(?<=^ {2}(-[\w?], )*)--[\w-]+/gm))
      assert.match(manual, new RegExp(`${flag}(?![\\w-])`), `${verb} ${flag}`);
  }
});
