// The rules of real toolchains that can be read off a compiled file's text.
import { DIALECTS } from "./dialects.mjs";

const BANNED_EVERYWHERE = ["pragma", "end", "switch"];
const BANNED_FOR_QISKIT = ["def", "output", "input", "const", "bool", "int", "uint", "float", "angle", "array", "for", "let"];

const MAX_OPERAND_BITS = 32;
const BIT = /[\p{L}\d_]+\[\d+\]/gu;

export const withoutComments = (text) => text.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, "");

/** The simple statements, and the heads of compound ones, each with the keywords that enclose it. */
function statements(text) {
  const tokens = withoutComments(text).match(/"[^"]*"|[\p{L}\d_.]+|[=!<>]=|&&|\|\||\S/gu);
  const found = [];
  let at = 0;
  function statement(inside) {
    if (at >= tokens.length) throw new Error("the file ends inside a statement");
    if (tokens[at] === "{") {
      for (at++; tokens[at] !== "}"; ) statement(inside);
      at++;
      return;
    }
    const start = at;
    const head = tokens[start];
    if (head === "if" || head === "while") {
      let depth = 0;
      do depth += { "(": 1, ")": -1 }[tokens[++at]] ?? 0;
      while (depth > 0 && at < tokens.length);
      found.push({ words: tokens.slice(start, ++at), inside });
      statement([...inside, head]);
      if (head === "if" && tokens[at] === "else") at++, statement([...inside, head]);
      return;
    }
    while (at < tokens.length && tokens[at] !== ";" && tokens[at] !== "{") at++;
    found.push({ words: tokens.slice(start, at), inside });
    if (tokens[at] === "{") statement([...inside, head]);
    else at++;
  }
  while (at < tokens.length) statement([]);
  return found;
}

const hasCondition = (words) => words[0] === "if" || words[0] === "while";
const isStore = (words) => words.includes("=") && words[words.indexOf("=") + 1] !== "measure";

function declarationFault({ words, inside }) {
  if (words.slice(0, 2).join(" ") === "input float") return;
  const banned = words.find((word) => BANNED_FOR_QISKIT.includes(word));
  if (banned) return `Qiskit cannot import '${banned}' here`;
  if (words[0] === "bit" && (inside.length > 0 || words.includes("="))) return "a bit must be global, with no initial value";
}

/** What Qiskit's importer takes: one bit, or a whole register against a number that fits it. */
function importerFault({ words }, widths) {
  if (isStore(words)) return "only measure may write a bit";
  if (!hasCondition(words)) return;
  const condition = words.slice(2, -1).join("");
  if (/^!?[\p{L}\d_]+\[\d+\]$/u.test(condition)) return;
  const [, register, value] = condition.match(/^([\p{L}\d_]+)==(\d+)$/u) ?? [];
  if (!widths.has(register)) return "a condition must be one bit, or compare a register with a number";
  if (widths.get(register) > MAX_OPERAND_BITS) return `an operand has more than ${MAX_OPERAND_BITS} bits`;
  if (Number(value) >= 2 ** widths.get(register)) return "the number does not fit the register";
}

/** What IBM's devices evaluate: logic on bits, with no arithmetic. A stored bit is not returned. */
function expressionFault({ words }) {
  if (isStore(words) && words[0] === "result") return "a stored bit is not returned";
  if (!isStore(words) && !hasCondition(words)) return;
  const expression = words.slice(isStore(words) ? words.indexOf("=") + 1 : 1).join("");
  if (!/^(&&|\|\||[\^!()])*$/.test(expression.replace(BIT, ""))) return "an expression must be logic on bits";
  if (expression.match(BIT).length > MAX_OPERAND_BITS) return `an operand has more than ${MAX_OPERAND_BITS} bits`;
}

/** The size of each bit register, by its name. */
export function registerWidths(text) {
  const declarations = withoutComments(text).matchAll(/\bbit\[(\d+)\]\s+(\w+)\s*;/g);
  return new Map([...declarations].map(([, width, name]) => [name, Number(width)]));
}

function ibmFault({ words, inside }) {
  if (words[0] === "while") return "IBM's devices run no loop";
  const guarded = inside.includes("if") && ["if", "measure", "reset"].find((word) => words.includes(word));
  if (guarded) return `IBM's devices run no '${guarded}' inside an 'if'`;
}

const RULES = {
  qiskit: [declarationFault, importerFault],
  ibm: [declarationFault, importerFault, ibmFault],
  "ibm-expr": [declarationFault, expressionFault, ibmFault],
};

export function enforce(text, target) {
  if (target in DIALECTS) return DIALECTS[target].enforce(text);
  const code = withoutComments(text).trim();
  if (!/^OPENQASM 3(\.\d)?;/.test(code)) throw new Error("the file does not start with OPENQASM 3");
  const banned = BANNED_EVERYWHERE.find((word) => new RegExp(`\\b${word}\\b`).test(code));
  if (banned) throw new Error(`'${banned}' is not portable`);
  if (code.match(/\bqubit(\[\d+\])?\s+\w+\s*;/g)?.length > 1) throw new Error("there is more than one qubit register");
  if (target === "openqasm3" || target === "qdk") return;
  if (/\bbit\[\d+\]\s+result\s*;[\s\S]*\bbit\b/.test(code)) throw new Error("result is not the last register");
  const rules = RULES[target];
  const widths = registerWidths(text);
  for (const statement of statements(text)) {
    const fault = rules.map((rule) => rule(statement, widths)).find(Boolean);
    if (fault) throw new Error(`${fault}: ${statement.words.join(" ")}`);
  }
}
