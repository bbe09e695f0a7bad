// The rules of real toolchains that can be read off a compiled file's text.
const BANNED_EVERYWHERE = ["pragma", "end", "switch"];
const BANNED_FOR_QISKIT = ["def", "output", "input", "const", "bool", "int", "uint", "float", "angle", "array", "for", "let"];

export const withoutComments = (text) => text.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, "");

/** The simple statements, and the heads of compound ones, each with the keywords that enclose it. */
function statements(text) {
  const tokens = withoutComments(text).match(/"[^"]*"|[\p{L}\d_.]+|[=!<>]=|\S/gu);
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

function qiskitFault({ words, inside }) {
  const banned = words.find((word) => BANNED_FOR_QISKIT.includes(word));
  if (banned) return `Qiskit cannot import '${banned}' here`;
  if (words[0] === "bit" && (inside.length > 0 || words.includes("="))) return "a bit must be global, with no initial value";
  if (words.includes("=") && words[words.indexOf("=") + 1] !== "measure") return "only measure may write a bit";
  if (/^(if|while)$/.test(words[0]) && !/^\w+\(!?[\p{L}\d_]+(\[\d+\])?\)$/u.test(words.join(""))) return "a condition must be one bit";
}

function ibmFault({ words, inside }) {
  if (words[0] === "while") return "IBM's devices run no loop";
  const guarded = inside.includes("if") && ["if", "measure", "reset"].find((word) => words.includes(word));
  if (guarded) return `IBM's devices run no '${guarded}' inside an 'if'`;
}

export function enforce(text, target) {
  const code = withoutComments(text).trim();
  if (!/^OPENQASM 3(\.\d)?;/.test(code)) throw new Error("the file does not start with OPENQASM 3");
  const banned = BANNED_EVERYWHERE.find((word) => new RegExp(`\\b${word}\\b`).test(code));
  if (banned) throw new Error(`'${banned}' is not portable`);
  if (code.match(/\bqubit(\[\d+\])?\s+\w+\s*;/g)?.length > 1) throw new Error("there is more than one qubit register");
  if (target === "openqasm3" || target === "qdk") return;
  if (/\bbit\[\d+\]\s+result\s*;[\s\S]*\bbit\b/.test(code)) throw new Error("result is not the last register");
  for (const statement of statements(text)) {
    const fault = qiskitFault(statement) ?? (target === "ibm" ? ibmFault(statement) : undefined);
    if (fault) throw new Error(`${fault}: ${statement.words.join(" ")}`);
  }
}
