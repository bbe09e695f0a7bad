// Tests the README and every page under docs/. The label of a code block says how it is tested:
//   ```qpl          must pass 'qplc check'. If it starts with '// NAME.qpl', it is saved under that name.
//   ```qpl error    must fail 'qplc check', with the code in its section's heading if there is one.
//   ```console      each '$ ' line is run, and must print the lines under it.
//                   '...' stands for any lines, or for the rest of one.
// A picture in docs/pictures must be the file of that name which the page's commands wrote.
// With REFRESH=1 ('make docs'), the output of each command is written into its page or picture instead.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, test } from "node:test";
import { root, scratch, shell, succeeding } from "./support.mjs";

const TESTED_BLOCK = /^```(qpl|qpl error|console)\n([^]*?)^```$/gm;
const COMMAND_AND_OUTPUT = /^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm;
const FENCED_BLOCK = /```[^]*?```/g;
const INLINE_CODE = /`[^`]*`/g;
const PICTURE = /!\[[^\]]*\]\(([^)]+\.svg)\)/g;
const LOCAL_LINK = /\]\((?!https?:)([^)]+)\)/g;

// A page may show a command that fails or reaches a limit, but not one that crashes.
const MAX_ORDINARY_STATUS = 3;

const docs = readdirSync(join(root, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const pages = ["README.md", ...docs];

const read = (path) => readFileSync(join(root, path), "utf8");

/** Rounding differs between processors, so figures and digits too small to matter are dropped. */
function withoutRoundingNoise(text) {
  return text
    .replace(/\b\d(\.\d+)?e-(1\d|[2-9]\d|\d{3})\b/gi, "0")
    .replace(/(\.\d{11})\d+/g, "$1")
    .replace(/ +$/gm, "");
}

function matches(shown, printed) {
  const escaped = withoutRoundingNoise(shown).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = escaped
    .replace(/^ *(\\\.){3}\n/gm, "(?:.*\n)*?") // '...' on a line of its own
    .replace(/(\\\.){3}$/gm, ".*"); // '...' at the end of a line
  return new RegExp(`^${pattern}$`).test(withoutRoundingNoise(printed));
}

/** If the page cut the old output short with '...', cuts the new output at the same line. */
function shortenedLike(shown, printed) {
  const keptLines = shown.split("\n").findIndex((line) => line.trim() === "...");
  if (keptLines < 0) return printed;
  return [...printed.split("\n").slice(0, keptLines), "...\n"].join("\n");
}

/** Runs the commands of a console block, and returns the block as it should read. */
function runCommands(block, folder) {
  return block.replace(COMMAND_AND_OUTPUT, (whole, command, shown) => {
    const { output, status } = shell(command, folder);
    assert.ok(status <= MAX_ORDINARY_STATUS, `${command}\n${output}`);
    if (matches(shown, output)) return whole;
    return `$ ${command}\n${shortenedLike(shown, output)}`;
  });
}

function checkConsole(page, block, folder) {
  const actual = runCommands(block, folder);
  if (!process.env.REFRESH) {
    assert.equal(actual, block, `${page} is out of date: 'make docs' refreshes it\n${actual}`);
    return;
  }

  const fenced = (text) => "```console\n" + text + "```";
  const refreshed = read(page).replace(fenced(block), () => fenced(actual));
  writeFileSync(join(root, page), refreshed);
}

function checkPicture(path, folder) {
  const drawn = readFileSync(join(folder, basename(path)), "utf8");
  if (process.env.REFRESH) writeFileSync(join(root, path), drawn);
  else assert.ok(read(path) === drawn, `${path} is out of date: 'make docs' refreshes it`);
}

/** Saves a program where the page's later commands can use it, and returns its name. */
function saveProgram(source, folder) {
  const name = source.match(/^\/\/ ([\w-]+\.qpl)\b/)?.[1] ?? "shown.qpl";
  writeFileSync(join(folder, name), source);
  return name;
}

function checkValidProgram(source, folder) {
  succeeding(`qplc check ${saveProgram(source, folder)}`, folder);
}

function checkInvalidProgram(source, textAbove, folder) {
  const sectionCode = textAbove.match(/(?<=^## )QPL\d{4}/gm)?.at(-1);
  const { status, output } = shell(`qplc check ${saveProgram(source, folder)}`, folder);
  assert.notEqual(status, 0);
  assert.ok(output.includes(`error ${sectionCode ?? "QPL"}`), output);
}

function folderWithExamples() {
  const folder = scratch();
  const isSource = (path) => !/\/(bin|obj)$/.test(path);
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true, filter: isSource });
  return folder;
}

/** The fragments by which a link can name the page's headings, as GitHub forms them. */
function anchorsOf(page) {
  const headings = read(page).replace(FENCED_BLOCK, "").match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function checkLink(page, link) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? page : join(dirname(page), path);
  assert.ok(existsSync(join(root, target)), `${page} links to ${link}, but there is no such file`);
  if (anchor !== undefined) {
    assert.ok(anchorsOf(target).includes(anchor), `${page} links to ${link}, but there is no such heading`);
  }
}

for (const page of pages) {
  describe(page, () => {
    const text = read(page);
    const folder = folderWithExamples();
    for (const match of text.matchAll(TESTED_BLOCK)) {
      const [, label, block] = match;
      const textAbove = text.slice(0, match.index);
      test(`line ${textAbove.split("\n").length}`, () => {
        if (label === "console") checkConsole(page, block, folder);
        else if (label === "qpl") checkValidProgram(block, folder);
        else checkInvalidProgram(block, textAbove, folder);
      });
    }
    for (const [, link] of text.matchAll(PICTURE)) test(link, () => checkPicture(join(dirname(page), link), folder));
  });
}

test("every link leads to a file, and to a heading if it names one", () => {
  for (const page of pages) {
    const prose = read(page).replace(FENCED_BLOCK, "").replace(INLINE_CODE, "");
    for (const [, link] of prose.matchAll(LOCAL_LINK)) checkLink(page, link);
  }
});

test("the README lists every page", () => {
  const readme = read("README.md");
  for (const page of docs) assert.ok(readme.includes(`(${page})`), page);
});

test("the command reference has every command and flag", () => {
  const manual = read("docs/commands.md");
  const commandList = succeeding("qplc --help").split("Commands:")[1];
  const commands = commandList.match(/(?<=^ {2})\w+/gm);
  assert.ok(commands.length > 10);
  for (const command of commands) {
    assert.ok(manual.includes(`| \`${command}`), command);
    const help = succeeding(`qplc ${command} --help`);
    for (const [flag] of help.matchAll(/(?<=^ {2}(-[\w?], )*)--[\w-]+/gm)) {
      assert.match(manual, new RegExp(`${flag}(?![\\w-])`), `${command} ${flag}`);
    }
  }
});
